using MstInterop.Tables;

namespace MstInterop.Tests.Tables;

/// <summary>Only events use a background hazard, so a censored subject may lack one.</summary>
public class BackgroundHazardTests : Messy
{
    private static readonly FitOptions Relative =
        new() { Model = LatencyModel.Weibull, BackgroundHazard = "b", Variance = VarianceMethod.Information };

    private static readonly SurvivalData Trial = SurvivalTable.Read(Untidy("clean.csv"));

    [Theory]
    [InlineData("1", "0", null)]
    [InlineData("0", "1", "0")]
    [InlineData("dead", "alive", null)]
    public void A_blank_keeps_a_censored_row_and_drops_an_event(string happened, string censored, string? eventValue)
    {
        var options = new TableOptions { EventValue = eventValue }.For(Relative);
        var table = $"time,status,b\n1,{happened},0.1\n2,{censored},\n3,{censored},NA\n4,{censored},0.2\n";
        Assert.Empty(Read(table, options).Warnings);
        var data = Read(table + $"5,{happened},\n", options);
        Assert.Equal([0.1, 0, 0, 0.2], data.Covariates[0].Numbers.ToArray());
        Assert.StartsWith("1 row with a missing value in 'b' was left out: row 5", data.Warnings.Single().Message);
        Assert.Equal("unused_hazards", data.Source!.Rules.Single().Code);
    }

    [Fact]
    public void NaN_for_the_censored_gives_the_fit_of_any_number()
    {
        var expected = Mst.Fit(WithHazards(ofEvents: 0.01, ofCensored: 0.005), Relative).Fit;
        var records = SurvivalData.FromRecords(
            Trial.Times.Zip(Trial.Events),
            row => row.First,
            row => row.Second,
            null,
            ("b", row => row.Second ? 0.01 : null));
        Assert.Equal(expected, Mst.Fit(WithHazards(0.01, double.NaN), Relative).Fit);
        Assert.Equal(expected, Mst.Fit(records, Relative).Fit);
    }

    [Fact]
    public void NaN_is_refused_for_an_event_and_in_every_other_use()
    {
        Assert.Contains("of 'b' is NaN", Assert.Throws<MstException>(() => WithHazards(double.NaN, 0.01)).Message);
        var data = WithHazards(0.01, double.NaN);
        Action[] uses =
        [
            () => Mst.Fit(data, new() { Covariates = ["b"] }),
            () => Mst.Compare(data, new() { Weights = "b" }),
            () => Mst.Compare(data, new() { Entry = "b" }),
            () => Mst.Compare(data, new() { Strata = ["b"] }),
            () => Mst.Compare(data, new() { Propensity = ["b"] }),
            () => Mst.By(data, "b", part => Mst.Compare(part)),
        ];
        Assert.All(uses, use => Assert.Contains("'b' is missing (NaN)", Assert.Throws<MstException>(use).Message));
    }

    private static SurvivalData WithHazards(double ofEvents, double ofCensored) =>
        Trial.WithCovariate("b", [.. Trial.Events.Select(isEvent => isEvent ? ofEvents : ofCensored)]);
}
