using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MstInterop.Reports;
using NJsonSchema;
using static MstInterop.Tests.Storage.StoredJson;

namespace MstInterop.Tests.Storage;

public class VerifyCommandTests : Scratch
{
    private static JsonNode Corrected => Read("2e484c4/compare-small-sample.json");

    [Fact]
    public async Task Corrected_values_stand_under_their_correction_apart_from_those_that_nothing_explains()
    {
        // The correction moved the interval and the test, and not the estimate of their row.
        var path = Write("result.json", $"{Corrected.Scaled("contrasts/2/estimate", 0.5)}");
        var ran = Ran.Mst("verify", path, TrialFile, "--format", "json");
        var schema = await JsonSchema.FromFileAsync(Path.Combine(Needs.Root, "docs", "verification.schema.json"));
        Assert.Empty(schema.Validate(ran.Output));
        var verification = Verification.FromJson(ran.Output);
        Assert.Equal(ran.Output, verification.ToJson());
        Assert.Matches(@"^Not verified: 5 of \d+ values moved, 4 by a correction$", $"{verification}");

        const string Row = @"contrasts\[mst_difference, small_sample\]";
        Assert.Matches(
            @"^Not verified Stored by version 0\.1\.0, rerun by \S+\. Comparing \d+ values found 5 differences\. "
                + @"A value may move by a relative 1e-09, or 1e-06 if from a fit\. The input file is the same, .* "
                + $@"Differences that nothing explains Value Stored Now {Row}\.estimate -9\.169\d+ -6\.112\d+ "
                + $@"Corrected: The small-sample .* Value Stored Now ({Row}\.(p_value|conf)\S* \S+ \S+ ){{4}}"
                + @"Changes since that version, which pass .*These fields are new: .* median_uncured, .* primary, ",
            Flat(Presentation.Of(verification).ToText()));
        var csv = Ran.Mst("verify", path, TrialFile, "--format", "csv").Output;
        Assert.StartsWith("path,stored,current,correction,passed\ncorrection,,\"The small-sample", csv);
        Assert.Matches($@"\n""{Row}\.estimate"",-9\S+,-6\S+,,false\n", csv);
        Assert.Matches($@"\n""{Row}\.p_value"",0.001,0.03,""The sm.*"",false\n", csv);
        Assert.Contains("\nlog_rank,null,present,,true\n", csv);
    }

    [Fact]
    public void The_title_says_corrected_only_if_a_correction_explains_everything()
    {
        string Title(JsonNode stored) =>
            Ran.Mst("verify", Write("r.json", $"{stored}"), TrialFile).Output.Split('\n')[0];
        Assert.Equal("Not verified: this release has corrected the stored result", Title(Corrected));
        Assert.Equal("Not verified", Title(Corrected.Scaled("groups/0/mst/estimate", 0.1)));
        Assert.Equal("Not verified", Title(Corrected.Edited(root => root["version"] = new Comparison().Version)));
        var right = Read("32394ca/compare-small-sample.json");
        Assert.Equal("Not verified", Title(right.Scaled("contrasts/2/conf_low", 1)));
        Assert.Equal("Verified: the stored result is reproduced", Title(right));
    }

    [Fact]
    public void New_rows_and_changed_warnings_are_listed_and_the_boundary_tolerance_is_stated()
    {
        var stored = Read("32394ca/compare-cox-boundary.json").Edited(root =>
        {
            root["contrasts"]!.AsArray().RemoveAt(0);
            root["warnings"]!.AsArray().Add(new JsonObject { ["code"] = "gone", ["message"] = "" });
        });
        var text = Flat(Ran.Mst("verify", Write("result.json", $"{stored}"), TrialFile).Output);
        Assert.Matches("^Verified.* 0 differences.* if from a fit, or 0.0001 if that fit is at a boundary\\. ", text);
        Assert.Contains(" contrasts[mst_difference, asymptotic, profile 1] none present ", text);
        Assert.Contains(" warnings[gone] present none ", text);
    }

    [Theory]
    [InlineData("compare --groups A,B --permutations 9 --bootstrap 1000 --time-unit days")]
    [InlineData("compare --permutations 9 --by site")]
    [InlineData("compare --groups A,B --incidence age --variance sandwich --by sex")]
    [InlineData("fit --covariates age --variance sandwich --by group")]
    public void Warnings_of_the_command_line_and_of_other_subgroups_rows_raise_no_false_alarm(string command)
    {
        // The first row loses its age, and the second gets a stray label that fails its subgroup.
        var lines = File.ReadAllLines(TrialFile);
        lines[1] = Regex.Replace(lines[1], @",A,\d+,", ",A,,");
        lines[2] = lines[2].Replace(",A,", ",D,");
        var data = Write("data.csv", string.Join('\n', lines));
        var stored = Ran.Mst([.. command.Split(' '), data, "--format", "json"]).Json;
        var alone = stored["subgroups"]?.AsArray().Select(item => item!["result"]).OfType<JsonNode>() ?? [];
        Assert.All(alone.Append(stored), result =>
        {
            var ran = Ran.Mst(File.ReadAllBytes(data), "verify", Write("result.json", $"{result}"), "-");
            Assert.True(ran.Code == 0, ran.Output + ran.Error);
        });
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
        var changed = Write("changed.csv", File.ReadAllText(TrialFile) + "\n");
        foreach (var name in new[] { "compare-plain.json", "compare-by.json" })
        {
            string[] command = ["verify", Path.Combine(Released, "32394ca", name), changed];
            var ran = Ran.Mst(command);
            Assert.Equal(1, ran.Code);
            Assert.Contains("found 0 differences", ran.Output);
            Assert.Contains("The input file has changed", ran.Output);
            var csv = Ran.Mst([.. command, "--format=csv"]).Output;
            Assert.Matches("\ninput.sha256,[0-9a-f]{64},[0-9a-f]{64},,false\n", csv);
        }
    }

    [Theory]
    [InlineData("{\"schema\": 1, \"comm", "cut off")]
    [InlineData("{\"schema\": 2}", "newer mst")]
    [InlineData("[]", "not a JSON object")]
    [InlineData("{\"command\": \"compare\"}", "missing")]
    public void An_unusable_result_is_refused(string text, string cause) =>
        Ran.Mst("verify", Write("bad.json", text), Colon).IsRefusal(2, "bad.json", cause);

    private static string Flat(string text) => Regex.Replace(text, @"\s+", " ");
}
