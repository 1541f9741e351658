using System.Runtime.InteropServices;

namespace MstInterop.Core;

/// <summary>
/// Permutation tests of any statistic of two groups. Where the assignments to the groups number no more than were
/// asked for, all are enumerated. A permuted sample whose statistic is NaN is dropped and counted, which keeps the
/// test exact for exchangeable groups. Subjects keep their weights and entry times, and stay within any strata.
/// </summary>
public static class Permutation
{
    private static Failure NoStatistic =>
        new(FailureKind.InvalidData, "The statistic is not a finite number for the observed groups.");

    /// <summary>
    /// Tests that the groups are exchangeable, by a statistic that is large when the first group's value is. It gives
    /// no interval, and may lose its level if the groups differ in other ways, such as their censoring.
    /// </summary>
    /// <param name="samples">The groups.</param>
    /// <param name="statistic">A function of the first and the second group, or NaN where it does not exist.</param>
    /// <param name="permutations">The number of permutations.</param>
    /// <param name="seed">The seed.</param>
    /// <param name="hypothesis">The alternative and the two-sided rule. Its null value must be 0.</param>
    /// <param name="execution">How to run it.</param>
    public static Outcome<Inferred> Test(
        TwoSamples samples,
        Func<Sample, Sample, double> statistic,
        int permutations,
        Seed seed,
        Hypothesis? hypothesis = null,
        Execution? execution = null)
    {
        hypothesis ??= Hypothesis.Default;
        var failure = Limits.CheckResamples(permutations, 1, "permutations")
            ?? Clustering.CheckPermuted(samples.Pooled)
            ?? Failure.UnlessOption(hypothesis.Null == 0, "A null value other than 0 needs a studentized test.");
        if (failure is not null)
        {
            return failure;
        }

        var observed = statistic(samples.First, samples.Second);
        if (!double.IsFinite(observed))
        {
            return NoStatistic;
        }

        var distribution = Distribution(samples, statistic, permutations, seed, execution);
        var scale = TypicalSize(distribution.Statistics.Span);
        return distribution.Test(new() { Estimate = observed }, observed, scale, hypothesis);
    }

    /// <summary>
    /// Tests a difference divided by its own standard error, and inverts the test for an interval. That keeps the
    /// level in large samples even if the groups are not exchangeable.
    /// </summary>
    /// <param name="samples">The groups.</param>
    /// <param name="difference">The first group's value less the second's, with its variance.</param>
    /// <param name="permutations">The number of permutations.</param>
    /// <param name="seed">The seed.</param>
    /// <param name="hypothesis">The question.</param>
    /// <param name="execution">How to run it.</param>
    public static Outcome<Inferred> StudentizedTest(
        TwoSamples samples,
        Func<Sample, Sample, Moment> difference,
        int permutations,
        Seed seed,
        Hypothesis? hypothesis = null,
        Execution? execution = null)
    {
        var failure = Limits.CheckResamples(permutations, 1, "permutations")
            ?? Clustering.CheckPermuted(samples.Pooled)
            ?? CarryOver.Check(samples);
        if (failure is not null)
        {
            return failure;
        }

        var observed = difference(samples.First, samples.Second);
        if (!double.IsFinite(observed.Value))
        {
            return NoStatistic;
        }

        double Studentized(Sample first, Sample second) => difference(first, second).Studentized;
        var distribution = Distribution(samples, Studentized, permutations, seed, execution);
        return distribution.Infer(observed, hypothesis ?? Hypothesis.Default);
    }

    /// <summary>
    /// The assignments that every test with these arguments uses, in order, each made when it is read. True marks the
    /// rows of <see cref="TwoSamples.Pooled"/> that go to the first group.
    /// </summary>
    /// <param name="samples">The groups.</param>
    /// <param name="permutations">The number of permutations.</param>
    /// <param name="seed">The seed.</param>
    public static IEnumerable<ImmutableArray<bool>> Labels(TwoSamples samples, int permutations, Seed seed)
    {
        var assignments = Assignments.Of(samples, permutations, seed);
        for (var index = 0; index < assignments.Count; index++)
        {
            var inFirst = Array.ConvertAll(assignments.Groups(index), group => group == samples.StreamOf(0));
            yield return ImmutableCollectionsMarshal.AsImmutableArray(inFirst);
        }
    }

    private static PermutationDistribution Distribution(
        TwoSamples samples,
        Func<Sample, Sample, double> statistic,
        int permutations,
        Seed seed,
        Execution? execution)
    {
        var assignments = Assignments.Of(samples, permutations, seed);
        var statistics = new double[assignments.Count];
        (execution ?? Execution.Serial).ForEach(assignments.Count, index =>
        {
            var (first, second) = assignments.Permuted(samples, index);
            statistics[index] = statistic(first, second);
        });
        return new(statistics, assignments.Exact, CarryOver.Of(samples));
    }

    /// <summary>
    /// The upper quartile of |T*|. Unlike a mean, it is not carried away by a ratio's rare huge values.
    /// </summary>
    private static double TypicalSize(ReadOnlySpan<double> statistics)
    {
        var usable = Tails.Count(statistics, 0, 0).Usable;
        return usable == 0 ? 0 : Inferred.Finite(Tails.Largest(statistics, 1 + (usable / 4), Ordering.Magnitude)) ?? 0;
    }
}
