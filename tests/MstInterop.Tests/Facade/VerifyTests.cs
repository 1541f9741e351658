using System.Text.Json.Nodes;
using MstInterop.Tables;

namespace MstInterop.Tests.Facade;

public class VerifyTests : Scratch
{
    private static readonly SurvivalData Data = Generated.Of(1).Data;
    private static readonly string Stored = Mst.Compare(Data, Generated.Options() with { RmstHorizon = 2 }).ToJson();

    [Theory]
    [InlineData("groups/0/mst/estimate", 1e-10, 1e-8)]
    [InlineData("contrasts/3/estimate", 1e-10, 1e-8)] // The restricted mean is not from the model.
    [InlineData("contrasts/0/estimate", 1e-7, 1e-5)]
    [InlineData("coefficients/1/std_error", 1e-7, 1e-5)]
    [InlineData("models/0/log_likelihood", 1e-7, 1e-5)]
    public void A_formula_is_held_tighter_than_a_fit_unless_a_tolerance_is_given(
        string path,
        double passes,
        double fails)
    {
        Verification Moved(double change, double? tolerance = null)
        {
            var root = JsonNode.Parse(Stored)!;
            var value = path.Split('/')
                .Aggregate(root, (node, step) => int.TryParse(step, out var row) ? node[row]! : node[step]!);
            value.ReplaceWith((double)value * (1 + change));
            return Mst.Verify(Comparison.FromJson(root.ToJsonString()), Data, new() { Tolerance = tolerance });
        }

        Assert.True(Moved(passes).Passed);
        Assert.EndsWith(path.Split('/')[^1], Assert.Single(Moved(fails).Moved).Path);
        Assert.True(Moved(fails, tolerance: 1e-4).Passed);
        Assert.False(Moved(passes, tolerance: 1e-11).Passed);
    }

    [Fact]
    public void A_far_tail_and_a_limit_are_held_to_the_precision_of_their_fit()
    {
        var data = Generated.Of(1, 3000).Data;
        var stored = Mst.Compare(data, Generated.Options()).ToJson();
        string[] Moved(double change)
        {
            // A relative change in z changes a far p-value z² times as much.
            var root = JsonNode.Parse(stored)!;
            var row = root["coefficients"]!.AsArray().MaxBy(row => Math.Abs((double)row!["statistic"]!))!;
            row["p_value"] = (double)row["p_value"]! * (1 + (change * Math.Pow((double)row["statistic"]!, 2)));
            var limit = (double)row["conf_low"]!;
            row["conf_low"] = limit + (change * Math.Max(Math.Abs(limit), (double)row["std_error"]!));
            var moved = Mst.Verify(Comparison.FromJson(root.ToJsonString()), data).Moved;
            return [.. moved.Select(value => value.Path.Split('.')[^1]).Order()];
        }

        Assert.Empty(Moved(5e-7));
        Assert.Equal(["conf_low", "p_value"], Moved(2e-6));
    }

    [Fact]
    public void Other_data_move_the_values_and_the_verdict_comes_back_from_JSON()
    {
        var verification = Mst.Verify(Comparison.FromJson(Stored), Generated.Of(2).Data);
        Assert.Equal((false, false), (verification.Passed, verification.InputChanged));
        Assert.Equal(verification, Verification.FromJson(verification.ToJson()));
    }

    [Fact]
    public void A_result_from_memory_verifies_against_a_file_of_the_same_rows()
    {
        // The file has rows without a grade, and the grades look like numbers.
        var read = SurvivalTable.Read(Colon, new() { Covariates = ["differ"], Factors = ["differ"] });
        var inMemory = SurvivalData.FromColumns(read.Times, read.Events, read.Groups, read.Covariates);
        var options = new CompareOptions { Incidence = ["differ"], Variance = VarianceMethod.Information };
        var ran = Ran.Mst("verify", Write("result.json", Mst.Compare(inMemory, options).ToJson()), Colon);
        Assert.True(ran.Code == 0, ran.Output + ran.Error);
        Assert.Contains("not read from a file", ran.Output);
        Assert.True(Mst.Verify(Mst.Compare(read, options), inMemory).Passed);
    }
}
