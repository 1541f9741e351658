using System.ComponentModel;
using MstInterop.Analysis;
using MstInterop.Core;

namespace MstInterop;

/// <summary>
/// What <see cref="Mst.Fit"/> or <see cref="Mst.SurveyModels"/> fits, as Core's own values, for the cross-check.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PreparedModels
{
    private readonly AnalysisOptions options;

    /// <summary>It fits nothing.</summary>
    /// <param name="data">The subjects.</param>
    /// <param name="options">The options of a model, which ignores any groups, or of a survey.</param>
    /// <exception cref="MstException">An option or a covariate is unusable.</exception>
    public PreparedModels(SurvivalData data, AnalysisOptions options)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(options);
        Refusal.Require(options is not CompareOptions, "These are the options of a comparison.");
        options.Validate();
        Rows = SamplingColumns.Usable(data, options);
        var matrix = new DesignMatrix(Rows, options);
        var groups = (options is SurveyOptions ? Rows.Groups : null)
            ?? Categories.FromCodes([Analyses.Everyone], new int[Rows.Count]);
        (Labels, Groups) = (groups.Levels, groups.Codes);
        (Terms, Columns, LifeStarts) = (matrix.Terms, matrix.Columns(), matrix.Starts);
        Sampling = SamplingColumns.Of(Rows, options);
        Samples = Rows.ToSamples(Groups.AsSpan(), Columns, Sampling).Groups;
        this.options = options = matrix.Settled(options, Samples);
        Targets = matrix.Resolve(this.options).Targets;
        Estimators = options is SurveyOptions
            ? [.. MstInterop.Estimators.Families(options, Terms)]
            : [MstInterop.Estimators.Of(options, Terms)];
    }

    /// <summary>The rows that are used, in their own order.</summary>
    public SurvivalData Rows { get; }

    /// <summary>The groups' labels.</summary>
    public ImmutableArray<string> Labels { get; }

    /// <summary>Each row's place among the labels.</summary>
    public ImmutableArray<int> Groups { get; }

    /// <summary>The covariate columns, and the part of the model that each enters.</summary>
    public ModelTerms Terms { get; }

    /// <summary>Those columns and any background hazard, in the order of the rows.</summary>
    public ImmutableArray<ImmutableArray<double>> Columns { get; }

    /// <summary>With a life table, each row's place among its sexes, age and year, as three columns.</summary>
    public ImmutableArray<ImmutableArray<double>> LifeStarts { get; }

    /// <summary>Any weights, entry times and clusters, in the order of the rows.</summary>
    public Sampling Sampling { get; }

    /// <summary>Each group, sorted. No horizon has cut it.</summary>
    public ImmutableArray<Sample> Samples { get; }

    /// <summary>What is fitted to each group.</summary>
    public ImmutableArray<Estimator> Estimators { get; }

    /// <summary>What is read off each fit.</summary>
    public Targets Targets { get; }

    /// <summary>How each fit's standard errors are found.</summary>
    public VariancePlan Variance => options.ToPlan().VarianceOfOne();

    /// <summary>A group as seen up to any horizon.</summary>
    /// <param name="group">Its place among the labels.</param>
    public Sample Seen(int group) => GroupSummaries.Seen(Labels[group], Samples[group], options);
}
