using System.Diagnostics;
using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using MstInterop.Reports;

namespace MstInterop.Tests.Reports;

public class PageTests : Scratch
{
    /// <summary>A script that writes what the browser sees into the page's title.</summary>
    private const string Probe = """
        <script>
        const outside = [...document.querySelectorAll('svg text')].filter(text => {
          const own = text.getBoundingClientRect();
          const plot = text.closest('svg').getBoundingClientRect();
          const clip = text.closest('[clip-path]')?.getAttribute('clip-path').slice(5, -1);
          const box = clip ? document.getElementById(clip).firstElementChild : text.closest('svg');
          const [x, y, width, height] = ['x', 'y', 'width', 'height'].map(side => box[side].baseVal.value);
          return own.left < plot.left + x - 1 || own.right > plot.left + x + width + 1
            || own.top < plot.top + y - 1 || own.bottom > plot.top + y + height + 1;
        });
        document.title = [
          document.querySelectorAll('b').length,
          document.querySelectorAll('svg').length,
          outside.map(text => text.textContent),
          document.querySelector('h2').textContent,
          performance.getEntriesByType('resource').length,
          document.querySelectorAll('th')[1].textContent,
        ].join('|');
        </script>
        """;

    private static readonly string[] Labels = ["<b>A&B</b>", "治療群 x_{1} Ωμέγα"];

    [SkippableFact]
    public void A_browser_shows_labels_as_text_and_keeps_all_text_inside_its_plot()
    {
        var chromium = Needs.Program("chromium", "chromium-browser", "google-chrome");

        // The page forbids scripts, so the probe needs a copy without that rule.
        var page = Write("page.html", Regex.Replace(Adjusted().ToHtml(), "<meta http-equiv[^>]*>", "") + Probe);
        string[] sandbox = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        string[] arguments =
        [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--window-size=1200,900",
            $"--user-data-dir={At("profile")}",
            .. sandbox,
            "--dump-dom",
            new Uri(page).AbsoluteUri,
        ];
        var dom = Ran.Process(new ProcessStartInfo(chromium, arguments)).Output;
        var title = WebUtility.HtmlDecode(Regex.Match(dom, "<title>(.*?)</title>").Groups[1].Value);

        // Two curve plots, two models, one histogram, two forests and four residual plots.
        Assert.Equal($"0|11||Warnings|0|{Labels[0]}", title);
    }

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
    public void The_page_is_self_contained_and_cautions_against_a_causal_reading()
    {
        var page = Adjusted().ToHtml();
        Assert.DoesNotMatch(@"<script|<link|<img|href=|src=|@import", page);
        Assert.Contains("not by itself a causal effect", page);
    }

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
