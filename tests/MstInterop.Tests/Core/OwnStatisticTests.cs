using FsCheck;
using FsCheck.Fluent;
using MstInterop.Core;

namespace MstInterop.Tests.Core;

/// <summary>
/// The permutation test and the bootstrap of statistics that the product does not have, by the public API.
/// </summary>
public class OwnStatisticTests
{
    [Fact]
    public void The_most_extreme_of_twenty_assignments_has_p_one_twentieth()
    {
        var samples = Trial.Of("7 8 9", "1 2 3").Samples;
        var greater = Hypothesis.Create(alternative: Alternative.Greater).Value;
        var test = Permutation.Test(samples, MeanDifference, 999, Seed.Of(1), greater).Value;
        Assert.Equal((6, 1 / 20.0, null, true), (test.Estimate, test.PValue, test.Lower, test.Resampling!.Exact));
        Assert.Equal(2 / 20.0, Permutation.Test(samples, MeanDifference, 999, Seed.Of(1)).Value.PValue);
    }

    [Theory]
    [InlineData("1 2 9", "3 4")]
    [InlineData("3 4", "1 2 9")]
    public void A_statistic_that_is_not_symmetric_always_gets_the_first_group_first(string first, string second)
    {
        var samples = Trial.Of(first, second).Samples;
        var test = Permutation.Test(samples, (a, _) => a.Times.Sum(), 99, Seed.Of(1)).Value;
        var sums = Permutation.Labels(samples, 99, Seed.Of(1))
            .Select(inFirst => samples.Pooled.Times.Where((_, row) => inFirst[row]).Sum());
        Assert.Equal(sums, test.Resampling!.Statistics.ToArray());

        // Over all assignments, a group's sum has the mean of its share of the total.
        Close.To(19.0 * samples.First.Count / 5, sums.Average());
    }

    [Property(MaxTest = 30)]
    public void Row_order_threads_and_the_time_unit_change_nothing(Trial trial, int seed)
    {
        var shuffled = trial.Rows.ToArray();
        new System.Random(seed).Shuffle(shuffled);
        Inferred Test(Trial rows, int threads) =>
            Permutation.Test(rows.Samples, MedianDifference, 199, Seed.Of(seed), null, new(threads)).Value;

        var expected = Test(trial, 1);
        var actual = Test(new(shuffled), 3);
        Assert.Equal(expected, actual);
        Assert.Equal(expected.Resampling!.Statistics.ToArray(), actual.Resampling!.Statistics.ToArray());
        Assert.Equal(expected.PValue, Test(trial.WithTimes(time => 1e-13 * time), 1).PValue);
    }

    [Property(MaxTest = 30)]
    public void Swapping_the_groups_mirrors_the_test(Trial trial, int seed)
    {
        var swapped = Mst.Prepare(trial.Data, new() { Groups = ("B", "A") }).Samples;
        var expected = Permutation.Test(trial.Samples, MedianDifference, 199, Seed.Of(seed)).Value;
        var actual = Permutation.Test(swapped, MedianDifference, 199, Seed.Of(seed)).Value;
        Assert.Equal((-expected.Estimate, expected.PValue), (actual.Estimate, actual.PValue));
    }

    [Property(MaxTest = 25)]
    public Property Any_statistics_test_is_exact_under_exchangeability(Alternative alternative, TwoSidedRule rule) =>
        Prop.ForAll(Trial.OfSize(5).ToArbitrary(), trial =>
        {
            var hypothesis = Hypothesis.Create(alternative: alternative, rule: rule).Value;
            var pValues = trial.Relabellings()
                .Select(relabelled => Permutation.Test(relabelled.Samples, MedianDifference, 1000, default, hypothesis))
                .Where(test => test.Succeeded)
                .Select(test => test.Value.PValue)
                .ToList();
            Assert.NotEmpty(pValues);
            Assert.All(pValues, alpha => Assert.True(pValues.Count(p => p <= alpha) <= (alpha * pValues.Count) + 1e-9));
        });

    [Property(MaxTest = 50)]
    public void The_studentized_test_of_the_MST_is_the_built_in_one(Trial trial, int seed)
    {
        static Moment Mean(Sample sample) => KaplanMeier.Fit(sample).Map(fit => fit.Mst).Or(Moment.Undetermined);
        var own = Permutation.StudentizedTest(trial.Samples, (a, b) => Mean(a) - Mean(b), 199, Seed.Of(seed)).Value;
        var builtIn = Mst.Compare(trial.Data, new() { Permutations = 199, Seed = seed })
            .GetContrast(Quantity.MstDifference, InferenceMethod.Permutation);
        Assert.Equal((builtIn.PValue, builtIn.Resampling), (own.PValue, own.Resampling));
        Close.To(builtIn.Upper, own.Upper == double.PositiveInfinity ? null : own.Upper, 1e-9, 1);
    }

    [Fact]
    public void The_bootstrap_of_a_mean_has_the_plug_in_variance()
    {
        // Σ (t − mean)² / n² is 50 / 16 and 2 / 9. 20,000 resamples give a standard error to 0.5%.
        var samples = Trial.Of("1 2 3 10", "4 5 6").Samples;
        var plan = new BootstrapPlan(20_000, Seed.Of(1));
        var one = Bootstrap.OneSample(samples.First, sample => sample.Times.Average(), plan).Value;
        var two = Bootstrap.TwoSample(samples, MeanDifference, plan, null, new(2)).Value;
        Close.To(Math.Sqrt(50 / 16.0), one.StandardError, 0.02);
        Close.To(Math.Sqrt((50 / 16.0) + (2 / 9.0)), two.StandardError, 0.02);
        Close.To(-1 + (1.9599639845401 * two.StandardError), two.Upper);
    }

    [Fact]
    public void Resamples_without_a_statistic_are_dropped_and_counted()
    {
        // A resample misses the one event with probability (2/3)³, whose binomial error here is 24.
        var sample = Trial.Of("1 2+ 3+", "1").Samples.First;
        var plan = new BootstrapPlan(2700, Seed.Of(1));
        Assert.InRange(Bootstrap.OneSample(sample, Median, plan).Value.Resampling!.Dropped, 800 - 96, 800 + 96);
        Assert.Equal(
            0,
            Bootstrap
                .OneSample(sample, Median, plan with { Scheme = BootstrapScheme.ByStatus })
                .Value.Resampling!.Dropped);
    }

    private static double MeanDifference(Sample first, Sample second) => first.Times.Average() - second.Times.Average();

    private static double MedianDifference(Sample first, Sample second) => Median(first) - Median(second);

    private static double Median(Sample sample) =>
        KaplanMeier.Fit(sample).Map(fit => fit.Curve().UncuredMedian).Or(double.NaN);
}
