using System.Text.Json.Nodes;
using NJsonSchema;

namespace MstInterop.Tests.Cli;

/// <summary>One analysis for each value of a column, and profiles from a file.</summary>
public class PipelineTests : Scratch
{
    [Theory]
    [InlineData("compare --permutations 99", "contrasts")]
    [InlineData("fit --covariates age --bootstrap 9", "coefficients")]
    [InlineData("models", "groups")]
    public void A_subgroup_has_the_numbers_of_its_rows_alone(string command, string part)
    {
        var subgroups = Json($"{command} --by sex")["subgroups"]!.AsArray();
        Assert.Equal(["0", "1"], subgroups.Select(item => $"{item!["value"]}"));
        Assert.All(subgroups, item =>
            Assert.Equal($"{Json($"{command} --where sex={item!["value"]}")[part]}", $"{item["result"]![part]}"));
    }

    [Fact]
    public void A_subgroup_that_fails_is_reported_and_the_rest_are_one_table()
    {
        var ran = Ran.Mst("compare", Colon, "--by", "extent", "--permutations", "0", "--format", "csv");
        var rows = ran.Output.Split('\n');
        Assert.Equal(0, ran.Code);
        Assert.StartsWith("by,quantity,", rows[0]);
        Assert.Contains("subgroup_failed", Assert.Single(rows, row => row.StartsWith('1')));
        var differences = rows.Where(row => row.Contains(",mst_difference,asymptotic,"));
        Assert.Equal("234", string.Concat(differences.Select(row => row[0])));
        Assert.Contains("no result for extent = '1'", ran.Error);
    }

    [Fact]
    public async Task Subgroups_are_stored_whole_and_verify()
    {
        var json = Json("compare --by extent --permutations 9");
        var schema = await JsonSchema.FromFileAsync(Path.Combine(Needs.Root, "docs", "subgroups.schema.json"));
        Assert.Empty(schema.Validate($"{json}"));
        Assert.True(JsonNode.DeepEquals(json, JsonNode.Parse(Subgroups.FromJson($"{json}").ToJson())));
        Assert.Equal(0, Ran.Mst("verify", Write("by.json", $"{json}"), Colon).Code);

        json["subgroups"]![2]!["result"]!["contrasts"]![0]!["estimate"] = 1;
        var moved = Ran.Mst("verify", Write("by.json", $"{json}"), Colon);
        Assert.Equal(1, moved.Code);
        Assert.Contains("subgroups[3].", moved.Output);
    }

    [Theory]
    [InlineData("--by sex --covariates sex", 2, "--by")]
    [InlineData("--by group", 2, "two roles")]
    [InlineData("--by time", 2, "two roles")]
    [InlineData("--by extent --where extent=1", 3, "no events")]
    public void What_leaves_no_subgroup_is_refused(string options, int code, string cause) =>
        Ran.Mst(["compare", Colon, .. options.Split(' ')]).IsRefusal(code, cause);

    [Fact]
    public void Profiles_from_a_file_are_those_of_the_flag()
    {
        const string Command = "compare --covariates age,differ,sex --factor differ --variance information";
        var file = Write("at.csv", "AGE;differ\n40,5;1\n70;3\n");
        var expected = Json($"{Command} --at age=40.5,differ=1 --at age=70,differ=3");
        Assert.Equal($"{expected["contrasts"]}", $"{Json(Command, "--at-file", file)["contrasts"]}");
    }

    [Theory]
    [InlineData("age,sex\n40,1\n,0\n", "row 2")]
    [InlineData("age,sex\n", "no rows")]
    [InlineData("weight\n70\n", "age")]
    [InlineData("age\nold\n", "'old'")]
    public void A_bad_file_of_profiles_is_refused(string table, string cause) =>
        Ran.Mst("fit", Colon, "--covariates", "age,sex", "--at-file", Write("at.csv", table)).IsRefusal(2, cause);

    [Fact]
    public void The_file_of_profiles_is_not_overwritten()
    {
        var file = Write("at.csv", "age\n40\n");
        Ran.Mst("fit", Colon, "--covariates", "age", "--at-file", file, "--output", file).IsRefusal(2, "overwrite");
    }

    private static JsonNode Json(string command, params string[] more) =>
        Ran.Mst([.. command.Split(' '), Colon, "--format", "json", .. more]).Json;
}
