using System.ComponentModel;
using MathNet.Numerics;

namespace MstInterop.Core;

/// <summary>One test that a quantity is the same in all groups.</summary>
/// <param name="Quantity">The difference in MST, in cure, or in the share with an event of interest.</param>
/// <param name="Method">By the chi-squared law, or by permuting all labels.</param>
/// <param name="Profile">The profile's place, from 0.</param>
/// <param name="Inferred">W as the statistic, with its p-value. There is none if a group has no variance.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record GlobalRow(Quantity Quantity, InferenceMethod Method, int Profile, Inferred Inferred);

/// <summary>Several groups compared at once.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record GlobalSet
{
    private readonly Contents<FittedGroup> groups;
    private readonly Contents<GlobalRow> rows;

    /// <summary>Each group's fit and estimates.</summary>
    public ImmutableArray<FittedGroup> Groups { get => groups; init => groups = value; }

    /// <summary>Every test: by profile, then by quantity, then by method.</summary>
    public ImmutableArray<GlobalRow> Rows { get => rows; init => rows = value; }
}

/// <summary>Tests that the MST, and that the cure probability, is the same in any number of groups.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class GlobalTests
{
    /// <summary>
    /// W = Σ (m − m̄)² / v, where m̄ is the mean by inverse variances. For two groups it is z². NaN unless every
    /// variance is above 0.
    /// </summary>
    /// <param name="groups">Each group's estimate m and its variance v.</param>
    public static double Statistic(params IReadOnlyList<Moment> groups)
    {
        var mean = groups.Sum(group => group.Value / group.Variance) / groups.Sum(group => 1 / group.Variance);
        return groups.All(group => group.IsTestable)
            ? groups.Sum(group => (group.Value - mean) * (group.Value - mean) / group.Variance)
            : double.NaN;
    }

    /// <summary>Fits each group, and tests by W on k − 1 degrees of freedom and by any permutations.</summary>
    /// <param name="samples">Two groups or more.</param>
    /// <param name="estimator">What to fit to each.</param>
    /// <param name="plan">The targets, the variance, the permutations and the seed. The rest plays no part.</param>
    /// <param name="execution">How to run it.</param>
    public static Outcome<GlobalSet> Run(
        SeveralSamples samples,
        Estimator estimator,
        ContrastPlan plan,
        Execution? execution = null)
    {
        execution ??= Execution.Serial;
        var failure = plan.CheckFor(samples.Pooled)
            ?? Failure.UnlessData(samples.Groups.Length > 1, "There is one group only.");
        if (failure is not null)
        {
            return failure;
        }

        var seen = estimator.Extrapolates ? samples : samples.SeenFor(plan.Targets);
        return seen.Bind(cut =>
            estimator.FitEach(cut.Groups, plan.Targets, execution).Map(fits => Test(cut, fits, plan, execution)));
    }

    /// <summary>
    /// The assignments that a test with these arguments uses, in order, each made when it is read. Each numbers the
    /// rows of <see cref="SeveralSamples.Pooled"/> by group, from the smallest group to the largest.
    /// </summary>
    /// <param name="samples">The groups.</param>
    /// <param name="permutations">The number asked for.</param>
    /// <param name="seed">The plan's seed.</param>
    public static IEnumerable<ImmutableArray<int>> Labels(SeveralSamples samples, int permutations, Seed seed)
    {
        var assignments = Assignments.Of(new Allocation(samples.Pooled, samples.InOwnOrder), permutations, seed);
        return Enumerable.Range(0, assignments.Count).Select(index => assignments.Groups(index).ToImmutableArray());
    }

    /// <summary>The MST, the cure, and any share with an event of interest.</summary>
    internal static Estimand[] EstimandsOf(ContrastPlan plan) =>
    [
        new(Quantity.MstDifference),
        new(Quantity.CureDifference),
        .. plan.Estimands.Where(estimand => estimand.Quantity == Quantity.EventShareDifference),
    ];

    internal static double Statistic(IEnumerable<Estimates> groups, Estimand estimand, int profile) =>
        Statistic([.. groups.Select(group => estimand.Of(group.Profiles[profile]))]);

    private static GlobalSet Test(SeveralSamples samples, Fit[] fits, ContrastPlan plan, Execution execution)
    {
        var order = samples.InOwnOrder;
        var share = (plan.Permutations > 0 ? 0.1 : 1) / fits.Length;
        FittedGroup Estimate(Fit fit, int group)
        {
            var stream = samples.Pooled.Sampling.IsClustered
                ? 0
                : Array.FindIndex(order, sample => ReferenceEquals(sample, samples.Groups[group]));
            var stage = execution.Stage(group * share, (group + 1) * share);
            var estimates = fit.EstimateUnchecked(plan.Targets, plan.VarianceOfStream(stream), stage);
            return new(fit, BoundaryErrors.Withheld(estimates, fit, plan.Targets));
        }

        ImmutableArray<FittedGroup> groups = [.. fits.Select(Estimate)];
        var permuted = PermutedGlobals.Of(samples, fits[0].Estimator, plan, execution.Stage(fits.Length * share, 1));
        return new() { Groups = groups, Rows = [.. Rows(groups, samples.Pooled, permuted, plan)] };
    }

    private static IEnumerable<GlobalRow> Rows(
        ImmutableArray<FittedGroup> groups,
        Sample pooled,
        Dictionary<ContrastKey, PermutationDistribution> permuted,
        ContrastPlan plan)
    {
        var upperTail = Hypothesis.Create(alternative: Alternative.Greater).Value;
        for (var profile = 0; profile < plan.Targets.Profiles.Length; profile++)
        {
            foreach (var estimand in EstimandsOf(plan))
            {
                var w = Statistic(groups.Select(group => group.Estimates), estimand, profile);
                var asymptotic = pooled.Sampling.IsClustered
                    ? ClusteredGlobals.Test(groups, pooled, estimand, profile)
                    : ByChiSquared(w, groups.Length - 1);
                yield return new(estimand.Quantity, InferenceMethod.Asymptotic, profile, asymptotic);
                if (permuted.TryGetValue(new(estimand.Quantity, profile), out var distribution))
                {
                    var test = distribution.Test(new(), w, 1, upperTail);
                    yield return new(estimand.Quantity, InferenceMethod.Permutation, profile, test);
                }
            }
        }
    }

    private static Inferred ByChiSquared(double w, int freedom) => double.IsNaN(w)
        ? new()
        : new() { Statistic = w, PValue = SpecialFunctions.GammaUpperRegularized(freedom / 2.0, w / 2) };
}
