using System.ComponentModel;
using MstInterop.Analysis;
using MstInterop.Core;

namespace MstInterop;

/// <summary>
/// Data and options as Core's own values. <see cref="Mst.Compare"/> hands these to <see cref="Contrasts.Compare"/>.
/// </summary>
public sealed class PreparedComparison
{
    private readonly DesignMatrix matrix;

    internal PreparedComparison(ChosenGroups chosen, Execution? execution = null)
    {
        execution ??= Execution.Serial;
        var options = chosen.Options;
        Labels = options.Groups ?? throw Refusal.OfData(
            $"There are {Words.Count(chosen.Labels.Length)} groups: {Words.QuotedList(chosen.Labels)}.",
            "Choose two with {groups}.");
        Rows = chosen.Rows;
        matrix = new(Rows, options, chosen.Averaged);
        Adjusting = options.HasPropensity ? new(
            Rows, new FitOptions { Incidence = options.Propensity, References = options.References }) : matrix;
        Sampling = SamplingColumns.Of(Rows, options);
        Samples = TwoSamples
            .Create(Rows.Times.AsSpan(), Rows.Events.AsSpan(), InFirst().AsSpan(), Columns(), Sampling)
            .OrThrow();
        Unweighted = Samples;
        if (options.HasPropensity)
        {
            Adjusting.CheckLevels(
                FailureKind.NotConverged, "the groups do not overlap, and no weight can stand in for it");
            Propensity = Propensity.FitFor(Samples, Adjusting.Terms.Names, options.Target, execution.Inner()).OrThrow();
            Samples = Propensity.Weighted;
        }

        // Reading a group's covariates sorts them, which is worth doing side by side.
        ImmutableArray<Sample> groups = [Samples.First, Samples.Second];
        execution.ForGroups(groups, group => groups[group].Covariates);
        options = matrix.Settled(options, groups);
        Design = matrix.Resolve(options);
        Options = options.Filled(Design.Profiles);
        Estimator = Estimators.Of(options, Terms);
        Options.Validate();

        // A restricted mean is never adjusted, so beside a model it has a plan of its own.
        var plan = (Options.UsesModel ? Options with { RmstHorizon = null } : Options).ToPlan();
        Plan = Design.Completed(plan);
        if (Options is { UsesModel: true, RmstHorizon: { } horizon })
        {
            UnadjustedPlan = plan with
            {
                Quantities = [Quantity.RmstDifference],
                Targets = Options.Targets.IsConditional
                    ? Options.Targets with { Horizon = null, RestrictedTo = horizon }
                    : new() { RestrictedTo = horizon },
                Utility = null,
                Variance = VarianceMethod.Information,
            };
        }
    }

    /// <summary>
    /// The options, with the groups, the profiles, the horizon and the number of permutations filled in.
    /// </summary>
    public CompareOptions Options { get; }

    /// <summary>The labels of the two groups.</summary>
    public (string First, string Second) Labels { get; }

    /// <summary>The rows of those groups, in their own order.</summary>
    public SurvivalData Rows { get; }

    /// <summary>The same subjects, sorted and with factors as indicator columns. No horizon has cut them.</summary>
    public TwoSamples Samples { get; }

    /// <summary>The samples' covariate columns, and the part of the model that each enters.</summary>
    public ModelTerms Terms => matrix.Terms;

    /// <summary>Any given weights and other such columns, in the order of <see cref="Rows"/>.</summary>
    public Sampling Sampling { get; }

    /// <summary>Any propensity. <see cref="Samples"/> then have its weights, and it makes the contrasts.</summary>
    public Propensity? Propensity { get; }

    /// <summary>The estimator that the options choose.</summary>
    public Estimator Estimator { get; }

    /// <summary>What that estimator is to compare.</summary>
    public ContrastPlan Plan { get; }

    /// <summary>What Kaplan-Meier is to compare beside a model: the restricted mean, if it was asked for.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ContrastPlan? UnadjustedPlan { get; }

    /// <summary>
    /// What a <see cref="Standardization"/> of the two fits is to compare: the plan without profiles or life-years.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ContrastPlan AveragedPlan => Plan with
    {
        Targets = Plan.Targets with { Profiles = [[]], Lifetime = null },
        Quantities = Plan.Quantities.Remove(Quantity.LifeYearsDifference),
    };

    /// <summary>With a life table, each row's place among its sexes, age and year, as three columns.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<ImmutableArray<double>> LifeStarts => matrix.Starts;

    /// <summary>
    /// The groups as the estimator sees them. One that extrapolates is fitted to all, whatever the horizon.
    /// </summary>
    internal TwoSamples Fitted =>
        field ??= Estimator.Extrapolates ? Samples : Samples.SeenFor(Options.Targets).Or(Samples);

    internal ModelDesign Design { get; }

    /// <summary>The model's columns, or else the propensity's.</summary>
    internal DesignMatrix Adjusting { get; }

    /// <summary>The samples with those columns, before any propensity has weighted them.</summary>
    internal TwoSamples Unweighted { get; }

    /// <summary>
    /// The covariate columns of <see cref="Terms"/> and any background hazard, or of a propensity, in the order of <see
    /// cref="Rows"/>.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<ImmutableArray<double>> Columns() => Adjusting.Columns();

    /// <summary>For each of <see cref="Rows"/>, whether it is in the first group.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<bool> InFirst()
    {
        var first = Rows.Groups!.Levels.IndexOf(Labels.First);
        return ImmutableArray.CreateRange(Rows.Groups.Codes, code => code == first);
    }

    internal ContrastSet Named(Outcome<ContrastSet> compared) => compared.InGroups([Labels.First, Labels.Second]);
}
