using MstInterop.Analysis;
using MstInterop.Core;

namespace MstInterop;

/// <summary>
/// Data and options as Core's own values. <see cref="Mst.Compare"/> hands these to <see cref="Contrasts.Compare"/>.
/// </summary>
public sealed class PreparedComparison
{
    private readonly DesignMatrix matrix;

    internal PreparedComparison(SurvivalData data, CompareOptions options)
    {
        var groups = data.Groups ?? throw Refusal.OfData("The data have no groups.", "Add them with WithGroups.");
        Labels = Choose(groups.Levels, options.Groups);
        Rows = groups.Levels.Length == 2 ? data : data.Rows(RowsOf(groups, Labels));
        matrix = new(Rows, options);
        Samples = TwoSamples.Create(Rows.Times.AsSpan(), Rows.Events.AsSpan(), InFirst().AsSpan(), Columns()).OrThrow();
        options = options with { Horizon = options.HorizonFor(Samples.First, Samples.Second) };
        Design = matrix.Resolve(options, Samples.Pooled);
        Options = options with
        {
            Groups = Labels,
            Permutations = options.PermutationCount,
            At = options.IsAdjusted ? Design.Profiles : [],
        };
        Estimator = Estimators.Of(options, Terms);
        Options.Validate();

        // A restricted mean is never adjusted, so beside a model it has a plan of its own.
        var plan = (Options.UsesModel ? Options with { RmstHorizon = null } : Options).ToPlan();
        Plan = plan with { Targets = plan.Targets with { Profiles = Design.Targets.Profiles } };
        if (Options is { UsesModel: true, RmstHorizon: { } horizon })
        {
            UnadjustedPlan = plan with
            {
                Quantities = [Quantity.RmstDifference],
                Targets = new() { RestrictedTo = horizon },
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

    /// <summary>The estimator that the options choose.</summary>
    public Estimator Estimator { get; }

    /// <summary>What that estimator is to compare.</summary>
    public ContrastPlan Plan { get; }

    /// <summary>What Kaplan-Meier is to compare beside a model: the restricted mean, if it was asked for.</summary>
    public ContrastPlan? UnadjustedPlan { get; }

    internal ModelDesign Design { get; }

    /// <summary>
    /// The covariate columns of <see cref="Terms"/> and any background hazard, in the order of <see cref="Rows"/>.
    /// </summary>
    public ImmutableArray<ImmutableArray<double>> Columns() => matrix.Columns();

    /// <summary>For each of <see cref="Rows"/>, whether it is in the first group.</summary>
    public ImmutableArray<bool> InFirst()
    {
        var first = Rows.Groups!.Levels.IndexOf(Labels.First);
        return ImmutableArray.CreateRange(Rows.Groups.Codes, code => code == first);
    }

    internal ImmutableArray<T> Each<T>(Func<string, Sample, T> of) =>
        [of(Labels.First, Samples.First), of(Labels.Second, Samples.Second)];

    internal ContrastSet Run(Estimator estimator, ContrastPlan plan, Execution execution)
    {
        var compared = Contrasts.Compare(Samples, estimator, plan, execution);
        return compared.Failure is { Group: { } group } failure
            ? throw MstException.InGroup(group == 0 ? Labels.First : Labels.Second, failure)
            : compared.OrThrow();
    }

    private static int[] RowsOf(Categories groups, (string First, string Second) labels)
    {
        var isWanted = ImmutableArray.CreateRange(
            groups.Levels,
            label => label == labels.First || label == labels.Second);
        return [.. Enumerable.Range(0, groups.Codes.Length).Where(row => isWanted[groups.Codes[row]])];
    }

    private static (string First, string Second) Choose(
        ImmutableArray<string> labels,
        (string First, string Second)? wanted)
    {
        var listed = Words.QuotedList(labels);
        if (wanted is null)
        {
            return labels.Length switch
            {
                1 => throw Refusal.OfData($"There is one group only, {listed}. A comparison needs two."),
                2 => (labels[0], labels[1]),
                var count => throw Refusal.OfData(
                    $"There are {Words.Count(count)} groups: {listed}.",
                    "Choose two with {groups}."),
            };
        }

        string Find(string label) =>
            MstInterop.Labels.Find(labels, label) is >= 0 and var found
                ? labels[found]
                : throw Refusal.OfOption(
                    $"There is no group {Words.Quote(label)}.{Spelling.Hint(label, labels)} The groups are {listed}.");
        var first = Find(wanted.Value.First);
        var second = Find(wanted.Value.Second);
        Refusal.Require(first != second, $"Both groups are {Words.Quote(first)}.", "Name two different ones.");
        return (first, second);
    }
}
