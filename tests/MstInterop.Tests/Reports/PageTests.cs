using System.Xml.Linq;
using MstInterop.Reports;

namespace MstInterop.Tests.Reports;

public class PageTests
{
    private static readonly string[] Labels = ["<b>A&B</b>", "治療群 x_{1} Ωμέγα"];

    [Fact]
    public void Plots_are_well_formed_and_keep_labels_whole()
    {
        var plots = Adjusted().ToPlotFiles("days")
            .Where(file => file.Name.EndsWith(".svg", StringComparison.Ordinal))
            .ToDictionary(file => file.Name, file => XElement.Parse(file.Content));
        var texts = plots["kaplan-meier.svg"].Descendants()
            .Where(element => element.Name.LocalName == "text")
            .Select(element => element.Value.Replace("\u200B", ""))
            .ToList();
        Assert.All([.. Labels, "Time (days)", "Number at risk", "120", "110"], text => Assert.Contains(text, texts));
        var ids = plots.Values.SelectMany(plot => plot.Descendants().Attributes("id")).Select(id => id.Value).ToList();
        Assert.Equal(ids.Distinct(), ids);
    }

    [Fact]
    public void The_page_is_self_contained() =>
        Assert.DoesNotMatch(@"<script|<link|<img|href=|src=|@import", Adjusted().ToHtml());

    [Property(MaxTest = 40)]
    public void Degenerate_data_still_give_a_page(Trial trial, Alternative alternative)
    {
        var options = new CompareOptions { Permutations = 19, Alternative = alternative, SmallSample = true };
        var result = Mst.Compare(trial.Data, options);
        var fit = Mst.Fit(trial.Data, new() { Bootstrap = 5 });
        var everything = result.ToHtml() + result.ToText() + result.ToCsv() + fit.ToHtml();
        Assert.DoesNotMatch(@"NaN|Infinity|∞|xception", everything);
    }

    [Fact]
    public void A_million_rows_give_a_page_under_2_MB()
    {
        var result = Mst.Compare(Generated.Of(1, 500_005).Data, Generated.Options(VarianceMethod.Information));
        Assert.InRange(result.ToHtml().Length, 10_000, 2_000_000);
    }

    private static Comparison Adjusted()
    {
        string[] groups = [.. Enumerable.Range(0, 230).Select(row => Labels[row < 120 ? 0 : 1])];
        return Mst.Compare(Generated.Of(1).Data.WithGroups(groups), Generated.Options() with { Permutations = 99 });
    }
}
