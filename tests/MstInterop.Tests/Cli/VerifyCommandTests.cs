using System.Text.Json.Nodes;

namespace MstInterop.Tests.Cli;

public class VerifyCommandTests : Scratch
{
    [Theory]
    [InlineData("schema-1-adjusted.json")]
    [InlineData("schema-1-fit.json")]
    public void A_stored_result_of_schema_1_is_reproduced(string fixture)
    {
        var ran = Ran.Mst("verify", Fixture(fixture), Colon);
        Assert.True(ran.Code == 0, ran.Output + ran.Error);
    }

    [Fact]
    public void A_corrected_method_is_named_and_nothing_else_moves()
    {
        var ran = Ran.Mst("verify", Fixture("schema-1-compare.json"), Colon, "--format", "json");
        Assert.Equal(1, ran.Code);
        Assert.Contains("small-sample", $"{Assert.Single(ran.Json["corrections"]!.AsArray())}");
        Assert.All(ran.Json["moved"]!.AsArray(), row => Assert.Contains(", small_sample]", $"{row!["path"]}"));
    }

    [Fact]
    public void Awkward_names_and_every_setting_survive_the_round_trip()
    {
        var text = File.ReadAllText(Colon)
            .Replace("Obs", "\"-a,\"\"b\"\"=c\"")
            .Replace(",age,", ",\"age, y=1\",")
            .Replace("obstruct", "ob=struct");
        var data = Write("data.csv", text);
        string[] options =
        [
            "--latency", "\"age, y=1\"",
            "--at", "\"age, y=1\"=50",
            "--where", "\"ob=struct\"=0",
            "--null=-3",
            "--two-sided", "absolute",
            "--seed=-5",
            "--permutations", "9",
            "--variance", "sandwich",
            "--curves",
        ];
        Assert.Equal("", Ran.Mst(["compare", data, .. options, "--output", At("result.json")]).Error);
        Assert.Equal(0, Ran.Mst("verify", At("result.json"), data).Code);
    }

    [Fact]
    public void Each_number_that_moved_is_listed()
    {
        var stored = JsonNode.Parse(Ran.Mst("compare", Colon, "--format", "json").Output)!;
        stored["contrasts"]![0]!["estimate"] = (double)stored["contrasts"]![0]!["estimate"]! * (1 + 1e-6);
        stored["groups"]![1]!["cure"]!["conf_low"] = null;
        var ran = Ran.Mst("verify", Write("moved.json", stored.ToJsonString()), Colon, "--format", "json");
        Assert.Equal(1, ran.Code);
        var moved = ran.Json["moved"]!.AsArray().Select(row => $"{row!["path"]}");
        Assert.Equal(["groups[Obs].cure.conf_low", "contrasts[mst_difference, asymptotic].estimate"], moved);

        var tolerant = Ran.Mst("verify", At("moved.json"), Colon, "--format", "json", "--tolerance", "1e-5");
        Assert.Single(tolerant.Json["moved"]!.AsArray());
    }

    [Fact]
    public void A_changed_input_is_noticed_even_if_no_number_moves()
    {
        var changed = Write("changed.csv", File.ReadAllText(Colon) + "\n");
        var ran = Ran.Mst("verify", Fixture("schema-1-adjusted.json"), changed);
        Assert.Equal(1, ran.Code);
        Assert.Contains("The input file has changed", ran.Output);
    }

    [Theory]
    [InlineData("{\"schema\": 1, \"comm", "cut off")]
    [InlineData("{\"schema\": 2}", "newer mst")]
    [InlineData("[]", "not a JSON object")]
    [InlineData("{\"command\": \"compare\"}", "missing")]
    public void An_unusable_result_is_refused(string text, string cause) =>
        Ran.Mst("verify", Write("bad.json", text), Colon).IsRefusal(2, "bad.json", cause);
}
