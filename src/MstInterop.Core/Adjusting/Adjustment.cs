using System.ComponentModel;
using System.Runtime.InteropServices;

namespace MstInterop.Core;

/// <summary>
/// A way to compare two groups as if both had everyone's covariates. Each group's estimates then depend on the other's
/// subjects too, and their labels are not exchangeable, so there is no permutation test.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Adjustment
{
    private readonly bool firstLeads;

    private protected Adjustment(Sample first, Sample second)
    {
        firstLeads = CanonicalOrder.Compare(first, second) <= 0;
        Everyone = firstLeads ? [first, second] : [second, first];
    }

    /// <summary>The groups in an order that depends on their subjects alone. A column of everyone follows it.</summary>
    private protected Sample[] Everyone { get; }

    private protected int Count => Everyone[0].Count + Everyone[1].Count;

    private Clustering Clusters => new(Everyone.SelectMany(group => group.Sampling.Clusters).Distinct().Count(), 2);

    /// <summary>Compares the quantities of a plan, with errors that allow for the adjustment being estimated.</summary>
    /// <param name="plan">It has no permutations and no profile. Its bootstrap resamples both groups as one.</param>
    /// <param name="execution">How to run it.</param>
    public Outcome<ContrastSet> Compare(ContrastPlan plan, Execution? execution = null) => Fits(plan).Map(fits =>
    {
        var isRobust = fits[0].IsRobust(plan.VarianceOfOne());
        Linearised Of(int group) => ByCluster(Linearise(fits[group], PlaceOf(group), plan.Targets, isRobust));
        var groups = (execution ?? Execution.Serial).ForGroups(Everyone, Of);
        var joint = plan.Variance == VarianceMethod.Bootstrap
            ? JointEstimates.ByBootstrap(groups, Resampled(fits, plan, execution ?? Execution.Serial), plan.Targets)
            : JointEstimates.ByInfluence(groups, plan.Targets);
        // An average is extrapolated about as far as the fit is at its group's mean covariates.
        FittedGroup Reported(Fit fit, int group)
        {
            var estimates = joint.Of(group, Clustering.Of(fit.Sample).Factor);
            var centre = fit.Sample.Covariates.Take(fit.ProfileLength).Select(column => column.Average());
            var kept = BoundaryErrors.Withheld(estimates.Profiles[0], fit, [.. centre], plan.Targets);
            return new(fit, estimates with { Profiles = [kept] });
        }

        var (first, second) = (Reported(fits[0], 0), Reported(fits[1], 1));
        var clustering = Clusters;
        ProfileEstimates Compared(FittedGroup group) =>
            clustering.Within(group.Estimates.Profiles[0], group.Fit.Sample);
        ContrastRow Row(Estimand estimand)
        {
            var difference = joint.Difference(estimand, Compared(first), Compared(second));
            var inferred = difference.Asymptotic(plan.Hypothesis.Given(clustering), fits[0].Estimator.CureScale);
            return difference.Row(InferenceMethod.Asymptotic, inferred);
        }

        return new ContrastSet(first, second) { Rows = [.. plan.Estimands.Select(Row)] };
    });

    /// <summary>
    /// The values of each of a plan's bootstrap resamples: the first group's cure probability, MST, mean residual time
    /// and restricted mean, and beside competing events its share with an event of interest; then the second's. NaN
    /// marks what a resample lacks, or the plan does not ask for.
    /// </summary>
    /// <param name="plan">The plan.</param>
    /// <param name="execution">How to run it.</param>
    public Outcome<ImmutableArray<ImmutableArray<double>>> Resamples(ContrastPlan plan, Execution? execution = null) =>
        Fits(plan).Map(fits => Resampled(fits, plan, execution ?? Execution.Serial)
            .Select(ImmutableCollectionsMarshal.AsImmutableArray)
            .ToImmutableArray());

    /// <summary>One of those resamples, as how often each row of each group is drawn.</summary>
    /// <param name="seed">The plan's seed.</param>
    /// <param name="index">The resample's number, from 0.</param>
    public (ImmutableArray<int> First, ImmutableArray<int> Second) Counts(Seed seed, int index)
    {
        var counts = Draw(seed, index);
        return ([.. counts.AsSpan(RowsOf(PlaceOf(0)))], [.. counts.AsSpan(RowsOf(PlaceOf(1)))]);
    }

    /// <summary>The place of group 0 or 1 in <see cref="Everyone"/>, and the other way round.</summary>
    private protected int PlaceOf(int group) => firstLeads ? group : 1 - group;

    /// <summary>Where a sample of <see cref="Everyone"/> is in a column of everyone.</summary>
    private protected Range RowsOf(int place) => place == 0 ? ..Everyone[0].Count : Everyone[0].Count..;

    /// <summary>The first group's fit and the second's.</summary>
    private protected abstract Outcome<Fit[]> Fits(Targets targets, VarianceMethod variance);

    private protected abstract Linearised Linearise(Fit fit, int place, Targets targets, bool isRobust);

    /// <summary>For one thread: both groups' values when everyone counts so many times.</summary>
    private protected abstract Func<int[], double[]> NewReader(Fit[] fits, Targets targets, Execution execution);

    private Outcome<Fit[]> Fits(ContrastPlan plan)
    {
        var isPlain = plan is { Permutations: 0, SmallSample: false, BootstrapScheme: BootstrapScheme.Plain };
        var failure = plan.CheckFor(Everyone[0])
            ?? Clusters.Check()
            ?? Failure.UnlessOption(
                isPlain,
                "An adjustment has no permutations, small-sample interval or other scheme.")
            ?? Failure.UnlessOption(plan.Targets.Profiles is [[]], "An adjustment is over everyone, not at a profile.")
            ?? Failure.UnlessOption(plan.Targets.Lifetime is null, "Life-years are over everyone already.");
        return failure is null ? Fits(plan.Targets, plan.Variance) : failure;
    }

    /// <summary>The same with each cluster's influence in place of its subjects', if there are clusters.</summary>
    private Linearised ByCluster(Linearised group)
    {
        double[] Summed(double[]? influence) => influence is not [_, ..] ? [] :
        [
            .. Clustering.Sums(Everyone[0], influence.AsSpan(RowsOf(0)))
                .Zip(Clustering.Sums(Everyone[1], influence.AsSpan(RowsOf(1))), (a, b) => a + b),
        ];
        return Everyone[0]
            .Sampling.IsClustered ? group with { Influences = [.. group.Influences.Select(Summed)] } : group;
    }

    private int[] Draw(Seed seed, int index)
    {
        var stream = seed.For(Purpose.JointBootstrap).Stream(index);
        if (Everyone[0].Sampling.IsClustered)
        {
            return [.. BootstrapDraws.OfClusters(Everyone[0], stream),
                .. BootstrapDraws.OfClusters(Everyone[1], stream)];
        }

        var counts = new int[Count];
        for (var draw = 0; draw < counts.Length; draw++)
        {
            counts[stream.Below(counts.Length)]++;
        }

        return counts;
    }

    private double[][] Resampled(Fit[] fits, ContrastPlan plan, Execution execution)
    {
        var values = new double[plan.Bootstrap][];
        execution.Run(values.Length, 1, () =>
        {
            var read = NewReader(fits, plan.Targets, execution.Inner());
            return (index, _) => values[index] = read(Draw(plan.Seed, index));
        });
        return values;
    }
}
