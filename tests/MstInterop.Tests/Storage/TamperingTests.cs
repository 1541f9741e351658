using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MstInterop.Tables;
using static MstInterop.Tests.Storage.StoredJson;

namespace MstInterop.Tests.Storage;

/// <summary>No edit of a stored result is "Verified", unless it is of prose or of where the result came from.</summary>
public class TamperingTests : Scratch
{
    private const string Plain = "compare --groups A,B --permutations 19 --level 0.4";
    private const string By = "compare --groups A,B --permutations 19 --by site";

    private static readonly string[] Free =
    [
        "$.commit", "$.input.file", "$.input.event_coding",
        "$.warnings[].message", "$.warnings[].seen", "$.warnings[].remedy",
    ];

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData("compare --permutations 19 --utility 9,1 --rmst 30 --sensitivity --curves")]
    [InlineData("compare --groups A,B --permutations 19 --small-sample --horizon auto")]
    [InlineData("compare --groups A,B --propensity age --variance sandwich")]
    [InlineData("compare --groups A,B --covariates age --standardize --bootstrap 9 --curves")]
    [InlineData("fit --model weibull --covariates age --landmark 2 --variance sandwich")]
    [InlineData("models --where group=A")]
    public void Each_kind_of_field_is_compared(string command) => EditEachField(command);

    [Fact]
    public void Each_field_of_a_plain_comparison_is_compared() => EditEachField(Plain);

    [Theory]
    [InlineData("contrasts/1/primary", "false", "contrasts[mst_difference, permutation].primary")]
    [InlineData("groups/0/diagnostics/follow_up_verdict", "\"fine\"", "groups[A].diagnostics.follow_up_verdict")]
    [InlineData("log_rank/df", "2", "log_rank.df")]
    [InlineData("contrasts/0/estimate", "null", "contrasts[mst_difference, asymptotic].estimate")]
    public void An_edited_value_is_named(string path, string value, string named)
    {
        var edited = Of(Plain).Edited(root => root.At(path).ReplaceWith(JsonNode.Parse(value)));
        Assert.Equal([named], Verify(edited, 1).Paths("moved"));
    }

    [Fact]
    public void A_raised_AIC_is_named_though_no_property_keeps_it()
    {
        var edited = Of("fit --covariates age --variance sandwich").Scaled("models/0/aic", 0.1);
        Assert.Equal(["models[all].aic"], Verify(edited, 1).Paths("moved"));
    }

    [Theory]
    [InlineData("lose a row", "contrasts[mst_difference, asymptotic]", true)]
    [InlineData("lose a field", "contrasts[mst_difference, asymptotic].p_value", true)]
    [InlineData("lose the log-rank test", "log_rank", true)]
    [InlineData("lose a warning", "warnings[low_level]", true)]
    [InlineData("invent a warning", "warnings[invented]", true)]
    [InlineData("repeat a warning", "warnings[low_level, row 2]", true)]
    [InlineData("reword a verdict", "groups[A].diagnostics.tail_verdict", true)]
    [InlineData("invent a row", "contrasts[rmst_difference, asymptotic]", false)]
    [InlineData("invent a field", "groups[A].cured", false)]
    [InlineData("swap the groups", "groups.order", false)]
    [InlineData("blank a value", "groups[A].mst.std_error", false)]
    public void What_fails_from_this_version_may_pass_from_an_earlier_one(string edit, string path, bool passes)
    {
        var edited = Of(Plain).Edited(root => Apply(edit, root));
        Assert.Equal([path], Verify(edited, 1).Paths("moved"));
        Assert.Equal([path], Verify(edited.Edited(root => root["version"] = "99.0.0"), 1).Paths("moved"));

        var ofEarlier = Verify(edited.Edited(root => root["version"] = "0.1.0"), passes ? 0 : 1);
        Assert.Equal([path], ofEarlier.Paths(passes ? "changes" : "moved"));
        Assert.Empty(ofEarlier.Paths(passes ? "moved" : "changes"));
    }

    [Fact]
    public void Emptied_contrasts_fail_from_any_version()
    {
        var emptied = Read("32394ca/compare-plain.json").Edited(root => root["contrasts"] = new JsonArray());
        Assert.Equal(10, Verify(emptied, 1).Paths("moved").Length);
    }

    [Fact]
    public void A_shortened_curve_fails_from_any_version()
    {
        var shortened = Read("2e484c4/fit-cox.json").Edited(root =>
        {
            foreach (var column in root.At("predictions/0/curve").AsObject())
            {
                column.Value!.AsArray().RemoveAt(column.Value.AsArray().Count - 1);
            }
        });
        Assert.Equal(3, Verify(shortened, 1).Paths("moved").Length);
    }

    [Theory]
    [InlineData("lose a subgroup", "subgroups[north]", true)]
    [InlineData("lose a failure", "subgroups[west]", true)]
    [InlineData("invent a failure", "subgroups[north]", true)]
    [InlineData("hush a failure", "subgroups[west]", false)]
    [InlineData("repeat a subgroup", "subgroups[south]", false)]
    [InlineData("warn of a subgroup", "subgroups[north]", false)]
    public void The_subgroups_themselves_are_compared(string edit, string path, bool passesFromEarlier)
    {
        Assert.Equal([path], Verify(Of(By).Edited(root => Apply(edit, root)), 1).Paths("moved"));
        var released = Read("32394ca/compare-by.json").Edited(root => Apply(edit, root));
        var ofEarlier = Verify(released, passesFromEarlier ? 0 : 1);
        Assert.Contains(path, ofEarlier.Paths(passesFromEarlier ? "changes" : "moved"));
    }

    [Fact]
    public void Subgroups_with_swapped_names_fail()
    {
        var swapped = Of(By).Edited(root => (root.At("subgroups/0")["value"], root.At("subgroups/1")["value"]) =
            ("south", "north"));
        Assert.Contains("subgroups[south].groups[A].n", Verify(swapped, 1).Paths("moved"));
    }

    [Fact]
    public void A_result_that_was_edited_in_memory_is_compared_as_it_now_is()
    {
        var stored = Comparison.FromJson($"{Of(Plain)}");
        var data = SurvivalTable.Read(TrialFile, TableOptions.Of(stored));
        Assert.True(Mst.Verify(stored, data).Passed);
        Assert.False(Mst.Verify(stored with { Contrasts = stored.Contrasts.RemoveAt(0) }, data).Passed);
    }

    private static void Apply(string edit, JsonNode root)
    {
        JsonArray Rows(string path) => root.At(path).AsArray();
        JsonNode Invented() => new JsonObject { ["code"] = "invented", ["message"] = "It is invented." };
        Action action = edit switch
        {
            "lose a row" => () => Rows("contrasts").RemoveAt(0),
            "lose a field" => () => root.At("contrasts/0").AsObject().Remove("p_value"),
            "lose the log-rank test" => () => root["log_rank"] = null,
            "lose a warning" => () => Rows("warnings").RemoveAll(row => $"{row!["code"]}" == "low_level"),
            "invent a warning" => () => Rows("warnings").Add(Invented()),
            "repeat a warning" => () => Rows("warnings").Add(root.At("warnings/0").DeepClone()),
            "reword a verdict" => () => root.At("groups/0/diagnostics")["tail_verdict"] = "steady",
            "invent a row" =>
                () => Rows("contrasts").Add(root.At("contrasts/0").Edited(row => row["quantity"] = "rmst_difference")),
            "invent a field" => () => root.At("groups/0")["cured"] = 12,
            "swap the groups" => () => root["groups"] = new JsonArray([.. Rows("groups").Reverse().Select(Copy)]),
            "blank a value" => () => root.At("groups/0/mst")["std_error"] = null,
            "lose a subgroup" => () => Rows("subgroups").RemoveAt(0),
            "lose a failure" => () => Rows("subgroups").RemoveAt(2),
            "invent a failure" =>
                () => Rows("subgroups")[0] = root.At("subgroups/2").Edited(row => row["value"] = "north"),
            "hush a failure" => () => Rows("subgroups/2/warnings").Clear(),
            "repeat a subgroup" => () => Rows("subgroups").Add(root.At("subgroups/1").DeepClone()),
            _ => () => Rows("subgroups/0/warnings").Add(Invented()),
        };
        action();
    }

    private static JsonNode? Copy(JsonNode? node) => node?.DeepClone();

    private static IEnumerable<JsonValue> Values(JsonNode? node) => node switch
    {
        JsonObject fields => fields.SelectMany(field => Values(field.Value)),
        JsonArray rows => rows.SelectMany(Values),
        _ => node is JsonValue value ? [value] : [],
    };

    /// <summary>Settings are left alone: another setting is another analysis, whose values may be the same.</summary>
    private static void EditEachField(string command)
    {
        static string Kind(JsonNode value) => Regex.Replace(value.GetPath(), @"\[\d+\]", "[]");
        var root = Of(command);
        var data = SurvivalTable.Read(TrialFile, TableOptions.Of(AnalysisResult.FromJson($"{root}")));
        bool Passes(JsonNode edited)
        {
            try
            {
                return Mst.Verify(AnalysisResult.FromJson(edited.ToJsonString()), data, new() { Threads = 1 }).Passed;
            }
            catch (MstException)
            {
                return false;
            }
        }

        Assert.True(Passes(root));
        var tables = root.AsObject().Where(pair => pair.Key is not ("version" or "settings"));
        foreach (var value in tables.SelectMany(pair => Values(pair.Value)).Reverse().DistinctBy(Kind))
        {
            JsonNode other = value.GetValueKind() switch
            {
                JsonValueKind.Number when double.IsInteger((double)value) => (double)value + 1,
                JsonValueKind.Number => (double)value + (1e-3 * Math.Max(1, Math.Abs((double)value))),
                JsonValueKind.String => $"{value}x",
                _ => !(bool)value,
            };
            var path = Regex.Replace(value.GetPath()[2..], @"\]?\.|\]?\[", "/").TrimEnd(']');
            var passes = Passes(root.Edited(copy => copy.At(path).ReplaceWith(other)));
            Assert.True(passes == Free.Contains(Kind(value)), path);
        }
    }

    private JsonNode Verify(JsonNode stored, int code)
    {
        var ran = Ran.Mst("verify", Write("edited.json", $"{stored}"), TrialFile, "--format", "json");
        Assert.True(ran.Code == code, ran.Output + ran.Error);
        return ran.Json;
    }
}
