namespace MstInterop.Tests.Facade;

/// <summary>
/// A model is refitted without its last event, unless the group is large and its own curve hardly moves.
/// </summary>
public class TailCheckTests
{
    [Theory]
    [InlineData(5000, 5, null, true)]
    [InlineData(5001, 5, null, false)]
    [InlineData(5001, 5, 1.0, true)]
    [InlineData(5001, 90, null, true)]
    public void A_large_groups_model_is_refitted_only_where_that_may_matter(
        int size,
        double lastEvent,
        double? landmark,
        bool isRefitted)
    {
        // Half have the event at 1 to 4, so the MST's standard error is 0.02. One more at 90 moves it by 0.035.
        var data = SurvivalData.FromRecords(
            Enumerable.Range(0, size),
            row => row == 0 ? lastEvent : row % 2 == 1 ? 100 : 1 + (row / 2 % 4),
            row => row % 2 == 0);
        var result = Mst.Fit(data, new() { Variance = VarianceMethod.Information, Landmark = landmark });
        Assert.Equal(isRefitted, result.Groups[0].Diagnostics.Tail is not null);
    }
}
