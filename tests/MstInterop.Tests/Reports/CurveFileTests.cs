using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MstInterop.Tests.Approved;

namespace MstInterop.Tests.Reports;

/// <summary>The files of --plots: which there are, and that each table holds the curves of the JSON.</summary>
public class CurveFileTests : Scratch
{
    [Theory]
    [InlineData("exact", "kaplan-meier.csv")]
    [InlineData("fit-weibull", "kaplan-meier.csv predicted.csv")]
    [InlineData("cox", "covariates.csv kaplan-meier.csv predicted.csv residuals.csv")]
    [InlineData("by", "1-kaplan-meier.csv 3-kaplan-meier.csv")]
    public void Only_the_curves_that_a_result_has_get_a_table(string name, string files)
    {
        Cases.Named(name).Run("--plots", Folder);
        Assert.Equal(files.Split(' '), Directory.GetFiles(Folder, "*.csv").Select(Path.GetFileName).Order());
        Assert.NotEmpty(Directory.GetFiles(Folder, "*kaplan-meier.svg"));
    }

    [Theory]
    [InlineData("exact", "kaplan-meier.csv", "groups", "curve", "group")]
    [InlineData("cox", "predicted.csv", "predictions", "curve", "group,at")]
    [InlineData("cox", "residuals.csv", "proportional_hazards", "residuals", "group,term")]
    [InlineData("models-horizon", "predicted.csv", "predictions", "curve", "group,at,model,has_cure")]
    public void A_table_has_each_curve_by_its_keys(string name, string file, string rows, string curve, string keys)
    {
        var json = Cases.Named(name).Run("--plots", Folder, "--format", "json", "--curves").Json;
        var owners = json[rows]!.AsArray().OfType<JsonNode>().ToList();
        string[] columns = [.. owners[0][curve]!.AsObject().Select(column => column.Key)];
        var expected =
            from owner in owners
            from point in Enumerable.Range(0, owner[curve]![columns[0]]!.AsArray().Count)
            let cells = keys.Split(',').Select(key => owner[key] ?? owner["label"])
            select string.Join(',', cells.Concat(columns.Select(column => owner[curve]![column]![point])).Select(Cell));
        Assert.Equal(
            expected.Prepend($"{keys},{string.Join(',', columns)}"),
            File.ReadLines(At(file)).Select(line => line.Replace("\"", "")));
    }

    [Theory]
    [InlineData("supported")]
    [InlineData("by")]
    public void The_JSON_has_curves_only_if_they_are_asked_for(string name)
    {
        Assert.DoesNotContain("\"curve\"", Cases.Named(name).Run("--format", "json").Output);
        Assert.Contains("\"curve\"", Cases.Named(name).Run("--format", "json", "--curves").Output);
    }

    [Fact]
    public void Each_subgroups_figure_has_clip_paths_of_its_own()
    {
        Cases.Named("by").Run("--report", At("page.html"));
        var page = File.ReadAllText(At("page.html"));
        string[] ids = [.. Regex.Matches(page, "<clipPath id=\"([^\"]*)\"").Select(id => id.Groups[1].Value)];
        Assert.Equal(ids, Regex.Matches(page, @"url\(#([^)]*)\)").Select(id => id.Groups[1].Value).Distinct());
        Assert.Contains(ids, id => id.StartsWith("kaplan-meier-3-clip", StringComparison.Ordinal));
    }

    private static string Cell(JsonNode? value) => value switch
    {
        JsonObject profile => string.Join(',', profile.Select(pair => $"{pair.Key}={pair.Value}")),
        JsonValue number when number.TryGetValue(out double x) => x.ToString("R", CultureInfo.InvariantCulture),
        _ => $"{value}",
    };
}
