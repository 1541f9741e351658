using MstInterop;
using MstInterop.R;
using MstInterop.Studies;
using MstInterop.Tables;
using Xunit;

public class ValidationTests
{
    private readonly SurvivalData data = SurvivalTable.Read("examples/colon.csv");
    private readonly CompareOptions options = new() { RmstHorizon = 1825 };

    [Fact]
    public void R_gets_the_same_numbers()
    {
        using var r = new RscriptSession();
        Assert.Empty(Crosscheck.Run(data, options, r).Differences);
    }

    [Fact]
    public void A_stored_result_still_holds()
    {
        // In your own suite, this is a file that an earlier release wrote.
        var stored = Mst.Compare(data, options).ToJson();
        Assert.Empty(Mst.Verify(Comparison.FromJson(stored), data).Moved);
    }

    [Fact]
    public void The_planned_trial_has_honest_intervals_and_enough_power()
    {
        var scenario = Scenarios.FromJson(File.ReadAllText("examples/scenario.json"));
        var study = Study.Of(scenario, new() { Sizes = (400, 400) });
        var interval = study.Simulate().GetRow(Quantity.MstDifference, InferenceMethod.Permutation);
        Assert.InRange(interval.Coverage.Value ?? 0, 0.93, 0.97);
        Assert.True(study.Power().GetAnswer(Quantity.CureDifference).Power.Value > 0.8);
    }
}
