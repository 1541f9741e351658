using MstInterop.Core;

namespace MstInterop.Tests.Core;

public class SmallSampleTests
{
    [Fact]
    public void The_late_event_follows_its_formula()
    {
        // The latest two of four equal masses exceed the time 2 by e = 3. Five such excesses reach 7 + 15.
        var draws = new CurveDraws(Trial.Of("1 2 3 7 20+ 22+ 30+", "1").Samples.First);
        var variance = (Math.Pow(2.25, 2) + Math.Pow(1.25, 2) + Math.Pow(0.25, 2) + Math.Pow(3.75, 2)) / 3;
        Close.To(22, draws.LateTime);
        Close.To(Math.Min(1, 9 / variance * Math.Sqrt(10 / 4.0)), draws.LateWeight);
        Assert.Equal(10, new CurveDraws(Trial.Of("1 2 3 7 10+", "1").Samples.First).LateTime);
    }

    [Fact]
    public void An_abrupt_end_gives_the_late_event_little_weight()
    {
        // Here e = 1.5. Two of the censored outlast 12 + 7.5, and the late event joins them.
        var draws = new CurveDraws(Trial.Of("0 10 11 12 15+ 20+ 30+", "1").Samples.First);
        var variance = (Math.Pow(8.25, 2) + Math.Pow(1.75, 2) + Math.Pow(2.75, 2) + Math.Pow(3.75, 2)) / 3;
        Close.To(1.5 * 1.5 / variance * Math.Sqrt(10 / 4.0), draws.LateWeight);
        Assert.Equal(3, draws.LateAtRisk);
    }

    [Fact]
    public void Without_early_censoring_the_low_draws_are_a_Dirichlet_mean()
    {
        // Flat Dirichlet weights on d times have the sample mean, and variance Σ (t − mean)² / (d (d + 1)).
        var draws = new CurveDraws(Trial.Of("1 2 3 10 20+ 20+", "1").Samples.First);
        var pairs = Enumerable.Range(0, 40_000).Select(index => draws.Draw(Seed.Of(1).Stream(index))).ToList();
        Close.To(4, pairs.Average(pair => pair.Low), 0.01);
        Close.To(50 / 20.0, pairs.Average(pair => Math.Pow(pair.Low - 4, 2)), 0.03);
        Assert.All(pairs, pair => Assert.InRange(pair.High, pair.Low, 20));
    }
}
