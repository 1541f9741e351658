using MstInterop.Core;
using MstInterop.Core.Simulation;

namespace MstInterop.Tests.Core;

/// <summary>Steps that a whole analysis shows only faintly, each on numbers that can be worked by hand.</summary>
public class SmallPartTests
{
    private static readonly TwoSamples Two = Trial.Of("1 2 4 8 9+", "2 3 5 9+ 9+").Samples;

    [Fact]
    public void Times_within_two_per_cent_are_grouped_by_status()
    {
        var grouped = GroupedTimes.Of(Trial.Of("100+ 101 102 101+ 103 200+", "1").Samples.First);
        Assert.Equal([101.5, 101.5, 100.5, 100.5, 103, 200], grouped.Times.ToArray());
        Assert.Equal([true, true, false, false, true, false], grouped.Events.ToArray());
    }

    /// <summary>The window opens at 0.1, though 2 × 0.4 − 0.7 rounds to above it and 2 × 0.3 − 0.5 to below.</summary>
    [Theory]
    [InlineData("0.1 0.2 0.4 0.7+")]
    [InlineData("0.1 0.2 0.3 0.5+")]
    public void An_event_on_the_edge_of_Maller_and_Zhous_window_is_outside_it(string rows) =>
        Close.To(1 / 16.0, KaplanMeier.Fit(Trial.Of(rows, "1").Samples.First).Value.FollowUp().MallerZhou);

    [Fact]
    public void The_thinnest_risk_set_is_found_and_not_the_last_thin_one()
    {
        double[] times = [1, 3, 9, 9, 9, 9, 9, 9, 9, 9];
        var sample = Sample.Create(
            times,
            [.. times.Select(time => time < 9)],
            sampling: new() { Entries = [0, 0, 2, 2, 2, 5, 5, 5, 5, 5] });
        Assert.Equal(new(1, 2, 8), ThinRiskSet.Of(sample.Value));
    }

    [Fact]
    public void The_null_value_moves_the_test_of_the_MST_alone()
    {
        var options = new CompareOptions { Permutations = 0, RmstHorizon = 2, Utility = new(1, 1) };
        IEnumerable<double?> PValues(double nullValue) =>
            Mst.Compare(Generated.Of(1).Data, options with { NullValue = nullValue })
                .Contrasts.Select(row => row.PValue);
        Assert.Equal([false, true, true, true, true], PValues(0).Zip(PValues(1), (one, other) => one == other));
    }

    [Fact]
    public void Each_draw_has_a_variate_for_each_event_and_one_for_the_late_event()
    {
        Assert.Equal([5, 5], SmallSampleInterval.Variates(Two, 0, 2, default).Select(draw => draw.Length));
        Assert.Equal([4], SmallSampleInterval.Variates(Two, 1, 1, default).Select(draw => draw.Length));
    }

    [Fact]
    public void Follow_up_lasts_until_censoring_has_left_a_share_or_until_its_end()
    {
        var arm = new Arm([0], new(Family.Exponential, 1), new(Family.Exponential, 0.5)) { FollowUp = 3 };
        Close.To(2 * Math.Log(2), arm.FollowedBy(0.5));
        Close.To(3, arm.FollowedBy(0.1));
    }

    [Theory]
    [InlineData(Family.Weibull, 1.5, 0.4)]
    [InlineData(Family.Gompertz, 0.3, 0.7)]
    [InlineData(Family.Exponential, 0.6, 0)]
    [InlineData(Family.Lognormal, 0.3, 0.7)]
    [InlineData(Family.Gamma, 2.5, 0.7)]
    [InlineData(Family.Uniform, 2, 5)]
    public void A_law_is_drawn_by_the_inverse_of_its_survival(Family family, double first, double second)
    {
        var law = new Law(family, first, second);
        Close.To(Math.Exp(-1.3), law.Survival(law.AtHazard(1.3)), 1e-9);
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.5)]
    [InlineData(0.999)]
    public void A_smooth_curves_quantile_is_found_before_and_after_its_end(double share) => Close.To(
        -2 * Math.Log(1 - share),
        CureCurve.Smooth(0.3, time => Math.Exp(-time / 2), until: 3).UncuredQuantile(share).Value);

    [Fact]
    public void Correlated_shares_have_a_narrower_interval_and_a_share_of_1_has_none()
    {
        // Two equal intervals reach a below and b above, so the difference's reaches √(a² + b² − 2ρab) either way.
        var share = new Moment(0.4, 0.01);
        var hypothesis = Hypothesis.Create().Value;
        var (lower, upper) = LogLogScale.Interval(share, hypothesis.CriticalValue);
        var (a, b) = (0.4 - lower, upper - 0.4);
        Close.To(Math.Sqrt((a * a) + (b * b) - (a * b)), LogLogScale.Compare(share, share, hypothesis, 0.5).Upper);
        Assert.Equal((1, 1), LogLogScale.Interval(new(1, 0), 2));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(250)]
    [InlineData(9999)]
    public void An_order_statistic_is_found_though_the_first_values_mislead(int rank)
    {
        double[] rising = [.. Enumerable.Range(1, 10_000).Select(value => (double)value)];
        Assert.Equal(10_001 - rank, Tails.Largest(rising, rank, default));
        Assert.Equal(10_001 - rank, Tails.Largest([.. rising.Reverse()], rank, default));
    }
}
