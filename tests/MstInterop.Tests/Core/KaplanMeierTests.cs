using MstInterop.Core;

namespace MstInterop.Tests.Core;

public class KaplanMeierTests
{
    private static readonly CompareOptions Asymptotic = new() { Permutations = 0 };

    // Each row: S and I at the event times, then MST = (I_K − p t_K) / (1 − p) and Σ g (MST − I)² / (1 − p)².
    [Theory]
    [InlineData("1 1 3 5+", 1.0 / 4, 3.0 / 64, 5.0 / 3, 8.0 / 27)] // Ties: S = 1/2, 1/4; I = 1, 2; g = 1/4, 1/2.
    // An event and a censoring at one time: S = 3/4, 3/8; I = 1, 7/4; g = 1/12, 1/2.
    [InlineData("1 1+ 2 3+", 3.0 / 8, 21.0 / 256, 8.0 / 5, 66.0 / 625)]
    [InlineData("0 2 3+", 1.0 / 3, 2.0 / 27, 1, 1.0 / 2)] // Time 0: S = 2/3, 1/3; I = 0, 4/3; g = 1/6, 1/2.
    [InlineData("1 2 6", 0, 0, 3, 14.0 / 9)] // No censoring: the sample mean, and Σ (t − mean)² / n².
    [InlineData("1 2+ 4", 0, 0, 3, 2.0 / 3)] // A curve that ends at 0: S = 2/3, 0; I = 1, 3; g = 1/6, 0.
    [InlineData("1+ 2 3+ 4+", 2.0 / 3, 2.0 / 27, 2, 0)] // A single event: g = 1/6.
    public void Small_cases_solved_by_algebra(
        string rows,
        double cure,
        double cureVariance,
        double mst,
        double mstVariance)
    {
        var estimates = KaplanMeier.Fit(Trial.Of(rows, "1").Samples.First).Value;
        Close.To(cure, estimates.Cure.Value);
        Close.To(cureVariance, estimates.Cure.Variance);
        Close.To(mst, estimates.Mst.Value);
        Close.To(mstVariance, estimates.Mst.Variance);
    }

    [Fact]
    public void The_log_rank_test_and_the_median_by_algebra()
    {
        // At times 1 and 2 the first group has O − E = 1/2 and −1/3, with the variances 1/4 and 2/9.
        var samples = Trial.Of("1 3+", "2 4").Samples;
        Close.To(1.0 / 17, LogRank.Of(samples.First, samples.Second).Value.Statistic);
        Assert.False(LogRank.Of(samples.First).Succeeded);

        // A third of the uncured have the event at each of 1, 2 and 7.
        var groups = Mst.Compare(Trial.Of("1 2 7 8+ 9+ 9+ 9+", "2 4").Data, Asymptotic).Groups;
        Assert.Equal(2, groups[0].MedianTime);
    }

    [Property]
    public void The_closed_form_variance_is_the_papers_double_integral(Trial trial)
    {
        var table = new RiskTable(trial.Samples.First);
        var rows = table.Rows.ToArray();
        var estimates = UncuredMean.Estimate(table);
        var p = estimates.Cure.Value;
        var gap = estimates.Mst.Value - rows[^1].Time;
        double V(int k) => rows.Take(k + 1).Sum(row => row.Greenwood);
        double Area(int k) => rows[k].Survival * (rows[k + 1].Time - rows[k].Time);
        var steps = Enumerable.Range(0, rows.Length - 1).ToList();
        var integral = steps.Sum(u => steps.Sum(t => Area(u) * Area(t) * V(Math.Min(u, t))))
            + (p * p * gap * gap * V(rows.Length - 1))
            + (2 * p * gap * steps.Sum(u => Area(u) * V(u)));
        Close.To(integral / ((1 - p) * (1 - p)), estimates.Mst.Variance, 1e-9, 1e-6);
    }

    [Property]
    public void Scaling_time_scales_the_result(Trial trial)
    {
        var expected = Mst.Compare(trial.Data, new() { Permutations = 99 })
            .GetContrast(Quantity.MstDifference, InferenceMethod.Permutation);
        foreach (var scale in new[] { 1e-9, 1e-3, 7, 1e9 })
        {
            var actual = Mst.Compare(trial.WithTimes(time => scale * time).Data, new() { Permutations = 99 })
                .GetContrast(Quantity.MstDifference, InferenceMethod.Permutation);
            Close.To(scale * expected.Estimate, actual.Estimate, 1e-10, scale);
            Close.To(scale * expected.StandardError, actual.StandardError, 1e-10);
            Assert.Equal(expected.PValue, actual.PValue);
        }
    }

    [Property]
    public void Shifting_time_keeps_the_standard_error(Trial trial)
    {
        var options = new CompareOptions { Permutations = 99 };
        var expected = Mst.Compare(trial.Data, options).Contrasts[1];
        var actual = Mst.Compare(trial.WithTimes(time => time + 1e6).Data, options).Contrasts[1];
        Close.To(expected.StandardError, actual.StandardError);
        Close.To(expected.Estimate, actual.Estimate, 1e-9, 1);
    }

    [Fact]
    public void Times_that_differ_by_rounding_are_tied()
    {
        // The censoring at 0.3 is at risk for the event at 0.1 + 0.2, so S = 2/3 there and not 1/2.
        var trial = new Trial([new(0.1 + 0.2, true, "A"), new(0.3, false, "A"), new(1, false, "A"), new(1, true, "B")]);
        Close.To(2.0 / 3, Mst.Compare(trial.Data, Asymptotic).Groups[0].Cure.Value);
    }

    [Fact]
    public void A_landmark_gives_the_mean_residual_time_and_leaves_the_cure_fractions()
    {
        var data = Trial.Of("1 2 4 8 9+", "2 3 5 9+ 9+").Data;
        var result = Mst.Compare(data, Asymptotic with { Landmark = 2 });
        Close.To(((2 + 6) / 2.0) - ((1 + 3) / 2.0), result.GetContrast(Quantity.MstDifference).Estimate);
        Close.To(2, result.GetContrast(Quantity.MstRatio).Estimate);
        Close.To((1 / 5.0) - (2 / 5.0), result.GetContrast(Quantity.CureDifference).Estimate);
    }

    [Fact]
    public void Without_early_censoring_utility_and_restricted_mean_are_sample_means()
    {
        // With a cure worth 9, each subject's utility is min(T, 9): 1 2 4 8 9 against 2 3 5 9 9.
        var result = Mst.Compare(
            Trial.Of("1 2 4 8 9+", "2 3 5 9+ 9+").Data,
            Asymptotic with
            {
                Utility = new(9, 1),
                RmstHorizon = 9,
            });
        foreach (var quantity in new[] { Quantity.UtilityDifference, Quantity.RmstDifference })
        {
            Close.To(4.8 - 5.6, result.GetContrast(quantity).Estimate);
            Close.To(Math.Sqrt((50.8 + 43.2) / 25), result.GetContrast(quantity).StandardError);
        }

        // (w + 15) / 5 = (2 w + 10) / 5 at w = 5, and above that the second group's extra cure wins.
        Close.To(5, result.BreakEvens[0].Ratio);
        Assert.Equal("B", result.BreakEvens[0].Preferred);
    }

    [Theory]
    [InlineData("1 2 6 9+", 2)]
    [InlineData("1 2 4 8 9+", 3)] // The curve rests at one half from 2 to 4.
    [InlineData("1 2+ 2+ 5 9+", 5)] // S = 4/5, 2/5, so the uncured's curve is 2/3 after the first event.
    public void The_median_of_the_uncured_is_read_off_their_curve(string rows, double median) =>
        Assert.Equal(median, KaplanMeier.Fit(Trial.Of(rows, "1").Samples.First).Value.Curve().UncuredMedian);

    [Fact]
    public void The_curve_and_the_restricted_mean_are_those_of_algebra()
    {
        // S = 3/4 from 1 and 3/8 from 2, so the area to 4 is 1 + 3/4 + 2 × 3/8.
        var fit = KaplanMeier.Fit(Trial.Of("1 1+ 2 3+", "1").Samples.First).Value;
        Assert.Equal(
            [1, 0.75, 0.375],
            new[] { 0.5, 1.5, 9 }.Select(time => Math.Round(fit.Curve().At(time).Survival, 12)));
        Assert.Equal([(4, 1, 1), (2, 1, 0), (1, 0, 1)], fit.Points().Select(at => (at.AtRisk, at.Events, at.Censored)));
        Close.To(2.5, fit.RestrictedMean(4).Value.Value);
    }

    [Fact]
    public void Maller_Zhou_counts_events_only_in_a_window_open_on_the_left()
    {
        // The window is (2 × 6 − 9, 6], which holds the events at 5 and 6 but not that at 3.
        var checks = Mst.Diagnose(Trial.Of("1 3 4+ 5 6 6+ 8+ 9+", "1").Data)[0].Diagnostics;
        Close.To(Math.Pow(1 - (2 / 8.0), 8), checks.MallerZhou);
        Assert.Equal((2, 3.0, 0.5), (checks.Plateau, checks.PlateauLength, checks.CensoredShare));
    }

    [Fact]
    public void One_late_event_makes_a_group_tail_sensitive()
    {
        var checks = Mst.Diagnose(Trial.Of("1 2 3 4+ 4+ 4+ 4+ 40 41+", "1").Data)[0].Diagnostics;
        Close.To(2, checks.MstWithoutLastEvent);
        Close.To(2.0 / 3, checks.CureWithoutLastEvent);
        Assert.True(checks.IsTailSensitive);
    }
}
