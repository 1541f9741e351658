using System.Text.Json.Nodes;

namespace MstInterop.Tests.Storage;

/// <summary>The schemas allow fields that they do not name, for later releases. This release writes none.</summary>
public class SchemaTests
{
    [Theory]
    [InlineData("compare --permutations 9 --utility 9,1 --rmst 30 --sensitivity --curves --missing age=60 --by sex")]
    [InlineData("compare --groups A,B --permutations 9 --small-sample --horizon auto")]
    [InlineData("compare --groups A,B --propensity age --variance sandwich --landmark 2")]
    [InlineData("compare --groups A,B --covariates age --standardize --bootstrap 9 --curves --words")]
    [InlineData("fit --model weibull --covariates age --landmark 2 --weights weight --variance sandwich")]
    [InlineData("models --where group=A")]
    public void Every_field_that_is_written_is_in_a_schema(string command)
    {
        var schemas = Directory.GetFiles(Path.Combine(Needs.Root, "docs"), "*.schema.json");
        var named = schemas.SelectMany(path => Fields(JsonNode.Parse(File.ReadAllText(path))));
        Assert.Equal("", string.Join(' ', Fields(StoredJson.Of(command)).Except(named)));
    }

    /// <summary>Settings are named by their flags, and profiles by their covariates.</summary>
    private static IEnumerable<string> Fields(JsonNode? node) => node switch
    {
        JsonObject fields => fields.SelectMany(field =>
            Fields(field.Key is "settings" or "at" or "changes" ? null : field.Value).Prepend(field.Key)),
        JsonArray rows => rows.SelectMany(Fields),
        _ => [],
    };
}
