using FsCheck;
using FsCheck.Fluent;
using MathNet.Numerics.Distributions;
using MstInterop.Core;
using MstInterop.Core.Lanes;

namespace MstInterop.Tests.Core;

public class PermutationTests
{
    private static readonly CompareOptions Everything = new()
    {
        Permutations = 199,
        Utility = new(3, 0.5),
        RmstHorizon = 0.9,
        SmallSample = true,
    };

    [Property]
    public void The_vector_kernel_equals_its_twin_and_gives_the_same_bits_at_every_width(Trial trial, int seed)
    {
        var plan = Everything.ToPlan() with { Permutations = 61, Seed = Seed.Of(seed), SmallSample = false };
        double[] Statistics(Estimator estimator, VectorWidth width)
        {
            var rows = Contrasts.Compare(trial.Samples, estimator, plan, new(2) { Width = width }).Value.Rows;
            return [.. rows.SelectMany(row => row.Inferred.Resampling?.Statistics.ToArray() ?? [])];
        }

        var kernel = Statistics(KaplanMeier.Estimator, VectorWidth.Bits128);
        var twin = Statistics(new RefittedKaplanMeier(), VectorWidth.Bits128);
        Assert.All(
            Enum.GetValues<VectorWidth>(),
            width => Assert.Equal(kernel, Statistics(KaplanMeier.Estimator, width)));
        Assert.Equal(twin.Length, kernel.Length);
        Assert.NotEmpty(twin);
        Assert.All(
            twin.Zip(kernel),
            pair => Close.To(Inferred.Finite(pair.First), Inferred.Finite(pair.Second), 1e-9, 1));
    }

    [Property(MaxTest = 30)]
    public void Row_order_and_threads_change_nothing(Trial trial, int seed)
    {
        var shuffled = trial.Rows.ToArray();
        new Random(seed).Shuffle(shuffled);
        var options = Everything with { Permutations = 70_000, SmallSample = false };
        Assert.Equal(
            Mst.Compare(trial.Data, options with { Threads = 1 }).ToJson(),
            Mst.Compare(new Trial(shuffled).Data, options with { Threads = 3 }).ToJson());
    }

    [Property]
    public void Swapping_the_groups_flips_the_sign(Trial trial)
    {
        var swapped = Mst.Compare(trial.Data, Everything with { Groups = ("B", "A") }).Contrasts;
        foreach (
            var (expected, actual) in Mst.Compare(trial.Data, Everything)
                .Contrasts.Zip(swapped)
                .Where(pair => pair.First.Quantity != Quantity.MstRatio))
        {
            Close.To(-expected.Estimate, actual.Estimate, 1e-12, 1);
            Close.To(-expected.Upper, actual.Lower, 1e-12, 1);
            Close.To(expected.PValue, actual.PValue);
        }
    }

    [Property(MaxTest = 300)]
    public void Test_and_interval_agree(
        Trial trial,
        Alternative alternative,
        TwoSidedRule rule,
        sbyte shift,
        byte levelIndex)
    {
        var level = new[] { 0.8, 0.9, 0.95, 0.99 }[levelIndex % 4];
        var nullValue = shift % 3 == 0 ? 0 : shift / 61.0;
        var result = Mst.Compare(
            trial.Data,
            Everything with
            {
                Alternative = alternative,
                TwoSided = rule,
                NullValue = nullValue,
                Level = level,
            });
        foreach (
            var contrast in result.Contrasts.Where(contrast =>
                contrast.PValue is not null
                && contrast is not { Quantity: Quantity.CureDifference, Method: InferenceMethod.Asymptotic }))
        {
            var tested = contrast.Quantity switch
            {
                Quantity.MstDifference => nullValue,
                Quantity.MstRatio => 1,
                _ => 0,
            };
            Assert.True(
                contrast.PValue <= 1 - level + 1e-12 == (tested < contrast.Lower || tested > contrast.Upper),
                $"{contrast}");
        }
    }

    [Fact]
    public void Label_draws_are_uniform_over_assignments()
    {
        const int Draws = 35_000;
        var assignments = new Assignments(new(3, 4), Draws, false, Seed.Of(1));
        var counts = Enumerable
            .Range(0, Draws)
            .CountBy(index => string.Concat(assignments.Groups(index)))
            .Select(pair => pair.Value)
            .ToList();
        Assert.Equal(35, counts.Count);
        Assert.InRange(ChiSquared.CDF(34, counts.Sum(count => Math.Pow(count - 1000, 2) / 1000)), 0.001, 0.999);
    }

    [Fact]
    public void Few_assignments_are_enumerated_once_each()
    {
        var assignments = Assignments.Of(new Allocation(4, 5), 126, Seed.Of(1));
        var labels = Enumerable.Range(0, assignments.Count).Select(assignments.Groups).ToList();
        Assert.True(assignments.Exact);
        Assert.False(Assignments.Of(new Allocation(4, 5), 125, Seed.Of(1)).Exact);
        Assert.All(labels, drawn => Assert.Equal(4, drawn.Count(group => group == 0)));
        Assert.Equal(126, labels.Select(drawn => string.Concat(drawn)).Distinct().Count());
    }

    [Property(MaxTest = 25)]
    public Property The_test_is_exact_under_exchangeability(Alternative alternative, TwoSidedRule rule) =>
        Prop.ForAll(
            Trial.OfSize(5).ToArbitrary(),
            trial =>
            {
                var results = trial
                    .Relabellings()
                    .Where(relabelled =>
                        relabelled.Rows.Where(row => row.IsEvent).DistinctBy(row => row.Group).Count() == 2)
                    .SelectMany(relabelled =>
                        Mst.Compare(
                            relabelled.Data,
                            new()
                            {
                                Alternative = alternative,
                                TwoSided = rule,
                                Threads = 1,
                            }).Contrasts)
                    .Where(contrast => contrast is { Method: InferenceMethod.Permutation, PValue: not null });
                foreach (var tests in results.GroupBy(contrast => contrast.Quantity, contrast => contrast.PValue))
                {
                    Assert.All(
                        tests,
                        alpha => Assert.True(tests.Count(p => p <= alpha) <= (alpha * tests.Count()) + 1e-9));
                }
            });

    [Fact]
    public void The_most_extreme_of_twenty_assignments_has_p_one_tenth_and_no_bounded_interval()
    {
        var result = Mst.Compare(Trial.Of("7 8 9", "1 2 3").Data);
        var contrast = result.GetContrast(Quantity.MstDifference, InferenceMethod.Permutation);
        Assert.Equal(
            (2 / 20.0, 20, true, null, null),
            (contrast.PValue, contrast.Resampling!.Resamples, contrast.Resampling.Exact, contrast.Lower, contrast.Upper)
        );
        Assert.Contains(result.Warnings, warning => warning.Code == "unbounded_interval");
    }

    [Fact]
    public void Assignments_without_a_statistic_are_dropped_and_counted()
    {
        // Of the 20 assignments, 2 put all three events in one group.
        var result = Mst.Compare(Trial.Of("1 2 9+", "3 9+ 9+").Data);
        Assert.Equal(2, result.GetContrast(Quantity.MstDifference, InferenceMethod.Permutation).Resampling!.Dropped);
        Assert.Contains(result.Warnings, warning => warning.Code == "resamples_dropped");
    }

    [Fact]
    public void Limits_are_the_kth_statistics_and_p_counts_the_observed_one()
    {
        // With T* = −49 … 49 and B + 1 = 100, a 90% interval has k = 5, and T = 47 has (1 + 3) / 100 in its tail.
        double[] statistics = [.. Enumerable.Range(-49, 99).Select(value => (double)value), double.NaN];
        var test = new PermutationDistribution(statistics, Exact: false).Infer(
            new(94, 4),
            Hypothesis.Create(0.9).Value);
        Close.To(0.08, test.PValue);
        Close.To(94 - (2 * 45), test.Lower, 1e-9, 94);
        Close.To(94 + (2 * 45), test.Upper, 1e-9);
        Assert.Equal(1, test.Resampling!.Dropped);
    }

    [Property(MaxTest = 30)]
    public void Order_statistics_are_those_of_a_sort(int seed, bool sorted)
    {
        var random = new Random(seed);
        var values = Enumerable
            .Range(0, 20_001)
            .Select(index => index % 97 == 0 ? double.NaN : Math.Round(random.NextDouble() - 0.4, 3))
            .ToArray();
        values = sorted ? [.. values.Order()] : values;
        var numbers = values.Where(double.IsFinite).ToList();
        var rank = random.Next(1, seed % 2 == 0 ? 600 : 19_000);
        Assert.Equal(numbers.OrderDescending().ElementAt(rank - 1), Tails.Largest(values, rank, Ordering.Value));
        Assert.Equal(-numbers.Order().ElementAt(rank - 1), Tails.Largest(values, rank, Ordering.Negated));
        Assert.Equal(
            numbers.Select(Math.Abs).OrderDescending().ElementAt(rank - 1),
            Tails.Largest(values, rank, Ordering.Magnitude));
    }

    [Property]
    public void Vector_exp_and_log_are_accurate(NormalFloat any)
    {
        var x = Math.IEEERemainder(any.Get, 600);
        var result = new double[2];
        Lanes128.Store(LaneMath<Lanes128>.Exp(Lanes128.Of(x)), ref result[0], 0);
        Close.To(Math.Exp(x), result[1], 1e-15);
        Lanes128.Store(LaneMath<Lanes128>.Log(Lanes128.Of(Math.Exp(x))), ref result[0], 0);
        Close.To(Math.Log(Math.Exp(x)), result[1], 1e-15);
    }

    /// <summary>The same estimator under another name, so that no kernel stands in for its refits.</summary>
    private sealed record RefittedKaplanMeier : Estimator
    {
        public override string Name => "refitted";

        public override Outcome<Fit> Fit(Sample sample, Execution execution) =>
            KaplanMeier.Estimator.Fit(sample, execution);
    }
}
