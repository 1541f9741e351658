namespace MstInterop.Tests.Facade;

/// <summary>A stored prediction has only the points of its curve, and no model behind them.</summary>
public class StoredCurveTests
{
    private static readonly Prediction Steps =
        new() { Cure = new() { Value = 0.2 }, Curve = [new(2, 0.6, 0.5), new(6, 0.28, 0.1)] };

    [Theory]
    [InlineData(-1, 1, 1)]
    [InlineData(1, 1, 0.75)]
    [InlineData(2, 0.5, 0.5)]
    [InlineData(5, 0.5, 0.2)]
    [InlineData(6, 0.1, 0.1)]
    public void Steps_are_held_and_a_smooth_curve_is_joined_by_lines(double time, double held, double joined)
    {
        Close.To(held, Steps.SurvivalAt(time)?.UncuredSurvival);
        var point = (Steps with { UncuredBeyondFollowUp = 0.1 }).SurvivalAt(time);
        Close.To(joined, point?.UncuredSurvival);
        Close.To(0.2 + (0.8 * joined), point?.Survival);
    }

    [Fact]
    public void Nothing_is_said_past_a_smooth_curves_end_or_without_a_curve()
    {
        Assert.Null((Steps with { UncuredBeyondFollowUp = 0.1 }).SurvivalAt(6.1));
        Assert.Null((Steps with { Curve = [] }).SurvivalAt(1));
        Assert.Null((Steps with { Cure = new() }).SurvivalAt(1));
    }
}
