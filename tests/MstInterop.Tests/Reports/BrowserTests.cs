using System.Diagnostics;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace MstInterop.Tests.Reports;

/// <summary>What Chromium makes of the pages, with three groups whose labels are markup, long or not Latin.</summary>
public class BrowserTests : Scratch
{
    /// <summary>A script that writes what the browser sees into the page's title.</summary>
    private const string Probe = """
        <script>
        const all = query => [...document.querySelectorAll(query)];
        const box = element => element.getBoundingClientRect();
        const isOutside = text => {
          const [own, plot] = [box(text), box(text.closest('svg'))];
          return own.left < plot.left - 1 || own.right > plot.right + 1
            || own.top < plot.top - 1 || own.bottom > plot.bottom + 1;
        };
        const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
          && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;
        const overlaps = plot => {
          const texts = [...plot.querySelectorAll('text')];
          return texts.filter((text, i) => texts.slice(i + 1).some(other => meet(box(text), box(other))));
        };
        const root = document.documentElement;
        document.title = JSON.stringify({
          markup: all('b').length,
          loaded: performance.getEntriesByType('resource').length,
          outside: all('svg text').filter(isOutside).map(text => text.textContent),
          overlapping: all('svg').flatMap(overlaps).map(text => text.textContent),
          pageScrolls: root.scrollWidth > root.clientWidth,
          partsScroll: all('.wide').some(part => part.scrollWidth > part.clientWidth + 1),
          order: [...new Set(all('.answer, figure, table, .appendix').map(part => part.className || part.localName))],
          headers: all('th').map(cell => cell.textContent),
        });
        </script>
        """;

    private static readonly string[] Labels =
        ["<b>A&B</b>", "治療群 x_{1} Ωμέγα", "Observation only, without any adjuvant therapy after the resection"];

    [SkippableTheory]
    [InlineData("compare --permutations 99 --endpoint Recurrence --time-unit days --time-end 2920 --time-step 365")]
    [InlineData("compare --covariates age,sex --at age=40 --at age=70 --variance information")]
    [InlineData("compare --by sex --permutations 9")]
    [InlineData("models")]
    public void Text_stays_text_and_inside_its_plot_in_a_wide_and_in_a_narrow_window(string command)
    {
        var page = Page(command);
        var wide = Seen(page, width: 1200);
        Assert.All([wide, Seen(page, width: 500)], seen =>
        {
            Assert.Equal((0, 0), ((int)seen["markup"]!, (int)seen["loaded"]!));
            Assert.Equal(("[]", "[]"), ($"{seen["outside"]}", $"{seen["overlapping"]}"));
            Assert.False((bool)seen["pageScrolls"]!);
        });
        Assert.False((bool)wide["partsScroll"]!);
        Assert.Subset(wide["headers"]!.AsArray().Select(cell => $"{cell}").ToHashSet(), Labels.ToHashSet());
    }

    [SkippableFact]
    public void The_answer_leads_and_the_page_prints()
    {
        var page = Page("compare --permutations 99");
        var order = Seen(page, width: 1200)["order"]!.AsArray().Select(part => $"{part}");
        Assert.Equal(["answer", "figure", "table", "appendix"], order);

        Chromium(page, $"--print-to-pdf={At("page.pdf")}");
        var pdf = File.ReadAllText(At("page.pdf"), Encoding.Latin1);
        Assert.InRange(Regex.Count(pdf, @"/Type /Page\b"), 4, 15);
    }

    private string Page(string command)
    {
        var lines = File.ReadAllLines(Colon);
        string Relabelled(string line, int row) => Regex.Replace(line, @"Obs|Lev\+5FU", $"\"{Labels[row % 3]}\"");
        var data = Write("three.csv", string.Join('\n', lines.Select(Relabelled)));
        Assert.Equal(0, Ran.Mst([.. command.Split(' '), data, "--report", At("page.html")]).Code);
        return At("page.html");
    }

    private JsonNode Seen(string page, int width)
    {
        // The page forbids scripts, so the probe needs a copy without that rule.
        var probed = Write("probed.html", Regex.Replace(File.ReadAllText(page), "<meta http-equiv[^>]*>", "") + Probe);
        var dom = Chromium(probed, $"--window-size={width},900", "--dump-dom");
        return JsonNode.Parse(WebUtility.HtmlDecode(Regex.Match(dom, "<title>(.*?)</title>").Groups[1].Value))!;
    }

    private string Chromium(string page, params string[] job)
    {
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
            $"--user-data-dir={At("profile")}",
            .. sandbox,
            .. job,
            new Uri(page).AbsoluteUri,
        ];
        var program = Needs.Program("chromium", "chromium-browser", "google-chrome");
        return Ran.Process(new ProcessStartInfo(program, arguments)).Output;
    }
}
