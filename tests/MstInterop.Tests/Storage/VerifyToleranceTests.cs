using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MstInterop.Tables;

namespace MstInterop.Tests.Storage;

public class VerifyToleranceTests : Scratch
{
    private const string Sites = "compare --incidence site --variance sandwich";

    /// <summary>So few subjects that some refits are at a boundary, though the fit is not.</summary>
    private const string Resampled = "fit --incidence site --where group=A --where age>60 --bootstrap 40";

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
        Verification Moved(double change, double? tolerance = null) => Mst.Verify(
            Comparison.FromJson($"{JsonNode.Parse(Stored)!.Scaled(path, change)}"),
            Data,
            new() { Tolerance = tolerance });

        Assert.True(Moved(passes).Passed);
        Assert.EndsWith(path.Split('/')[^1], Assert.Single(Moved(fails).Moved).Path);
        Assert.True(Moved(fails, tolerance: 1e-4).Passed);
        Assert.False(Moved(passes, tolerance: 1e-11).Passed);
    }

    /// <summary>Nobody of B in the west has an event, so only B's model is at a boundary.</summary>
    [Theory]
    [InlineData(Sites, "predictions/0/mst/estimate", 1e-6)]
    [InlineData(Sites, "predictions/1/mst/estimate", 1e-4)]
    [InlineData(Sites, "models/1/log_likelihood", 1e-6)]
    [InlineData(Sites, "contrasts/0/estimate", 1e-4)] // A against B
    [InlineData(Sites, "contrasts/3/estimate", 1e-6)] // A against C
    [InlineData(Sites, "groups/0/diagnostics/tail_estimate", 1e-6)]
    [InlineData(Sites, "groups/1/diagnostics/tail_estimate", 1e-4)]
    [InlineData(Sites, "groups/1/mst/estimate", 1e-9)]
    [InlineData(Sites, "log_rank/statistic", 1e-9)]
    [InlineData("models --incidence site --where group=B", "models/0/mst/estimate", 1e-4)]
    [InlineData("models --incidence site --where group=B", "models/1/mst/estimate", 1e-6)] // Without cure
    [InlineData(Resampled, "predictions/0/mst/estimate", 1e-6)]
    [InlineData(Resampled, "predictions/0/mst/std_error", 1e-4)]
    [InlineData("compare --groups A,B --propensity age --variance sandwich", "groups/0/mst/estimate", 1e-6)]
    [InlineData("fit --covariates age --variance sandwich", "predictions/0/at/age", 1e-9)]
    public void Each_value_has_the_tolerance_of_its_own_fit(string command, string path, double tolerance)
    {
        var stored = StoredJson.Of(command);
        var data = SurvivalTable.Read(StoredJson.TrialFile, TableOptions.Of(AnalysisResult.FromJson($"{stored}")));
        bool Passes(double change) =>
            Mst.Verify(AnalysisResult.FromJson($"{stored.Scaled(path, change)}"), data).Passed;
        Assert.Equal((true, false), (Passes(tolerance / 2), Passes(2 * tolerance)));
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

    [Fact]
    public void No_warning_of_reading_a_file_is_expected_of_data_in_memory()
    {
        var folder = Path.Combine(Needs.Root, "src", "MstInterop.Tables");
        var source = Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories);
        var codes = source.SelectMany(path => Regex.Matches(File.ReadAllText(path), """Warn\(\s*"([a-z_]+)","""));
        var warnings = codes.Select(match => new AnalysisWarning(match.Groups[1].Value, "", null)).ToList();
        Assert.NotEmpty(warnings);
        var verification = Mst.Verify(Mst.Compare(Data.WithSource(new(), warnings), new() { Permutations = 0 }), Data);
        Assert.Empty(verification.Moved);
    }
}
