using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using MstInterop.Tests.Cli;

namespace MstInterop.Tests.Reports;

/// <summary>What a reader or an auditor finds in the text and on the page.</summary>
public class ReadingTests : ShellScratch
{
    [Theory]
    [InlineData("compare --permutations 9")]
    [InlineData("fit --covariates age --variance information")]
    [InlineData("models")]
    [InlineData("power --repetitions 4 --permutations 0")]
    public void Every_output_says_what_was_analysed(string command)
    {
        var hash = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Colon)))[..12];
        string[] arguments = [.. command.Split(' '), Colon, "--where", "sex=1", "--seed", "271828"];
        string[] outputs =
        [
            Ran.Mst([.. arguments, "--report", At("page.html"), "--plots", At("plots")]).Output,
            Ran.Mst([.. arguments, "--format", "csv"]).Output,
            Ran.Mst([.. arguments, "--format", "json"]).Output,
            File.ReadAllText(At("page.html")),
            .. Directory.GetFiles(At("plots"), "*.svg").Select(File.ReadAllText),
        ];
        string[] facts = ["colon.csv", hash, "sex=1", "status", "271828"];
        Assert.All(outputs, output => Assert.All(facts, fact => Assert.Contains(fact, output.Replace("\n", ""))));
    }

    [SkippableTheory]
    [InlineData("compare --where 'age>=40' --where 'extent=2,3' --groups Obs,Lev+5FU --null=-20 --permutations 99")]
    [InlineData("compare --horizon auto --small-sample --utility 3650,1 --rmst 900 --level 0.9 --permutations 99")]
    [InlineData("compare --group extent --groups 2,3,4 --control 3 --strata sex --permutations 9 --sensitivity")]
    [InlineData("compare --covariates age,differ --factor differ --at differ=3 --standardize --bootstrap 9")]
    [InlineData("compare --propensity age,sex --variance sandwich --missing nodes=0 --endpoint \"It's; $(true)\"")]
    [InlineData("fit --model weibull --incidence age --latency sex --link probit --firth --landmark 9 --seed 5")]
    [InlineData("models --group sex --event-value 1 --weights extent --time-unit days")]
    [InlineData("power --covariates age --variance information --power 0.5 --max-size 60 --repetitions 4")]
    [Trait("Category", "Slow")]
    public void The_command_on_the_page_gives_the_same_page(string command)
    {
        var first = Shell($"mv d.csv \"a b'.csv\"; mst {command} \"a b'.csv\" --report first.html");
        Assert.True(first.Code == 0, first.Error);
        var page = File.ReadAllText(At("first.html"));
        var shown = Regex.Replace(Regex.Match(page, "<pre>(.*)</pre>").Groups[1].Value, "</?span>", "");

        var again = Shell(WebUtility.HtmlDecode(shown));
        Assert.Equal((0, first.Output), (again.Code, again.Output));
        Assert.Equal(page, File.ReadAllText(At("report.html")));
    }

    [Theory]
    [InlineData("cox", "Hazard ratio")]
    [InlineData("weibull", "Time ratio")]
    public void Ratios_and_their_limits_stand_beside_the_logs(string model, string ofLatency)
    {
        string[] command = ["fit", Colon, "--covariates", "node4", "--model", model, "--variance", "information"];
        var text = Ran.Mst(command).Output;
        var rows = text.Split('\n').Where(line => Regex.IsMatch(line, "^node4  ")).Select(line =>
            line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[3..6]);
        var logs =
            from row in Ran.Mst([.. command, "--format", "json"]).Json["coefficients"]!.AsArray()
            where $"{row["term"]}" == "node4"
            from name in "estimate conf_low conf_high".Split(' ')
            select (double)row[name]!;
        var ratios = rows.SelectMany(cells => cells, (_, cell) => double.Parse(cell, CultureInfo.InvariantCulture));
        Assert.Equal(logs.Select(Math.Exp), ratios, (expected, shown) => Math.Abs(expected - shown) <= 0.005);
        Assert.All(["Odds ratio", ofLatency], name => Assert.Contains(name, text));
    }

    [Fact]
    public void The_time_axis_and_the_endpoint_can_be_set()
    {
        string[] axis = ["--time-end", "1460", "--time-step", "730", "--endpoint", "Relapse-free survival"];
        Ran.Mst(["compare", Colon, "--permutations", "0", "--plots", Folder, .. axis]);
        var texts = Regex.Matches(File.ReadAllText(At("kaplan-meier.svg")), ">([^<]+)</text>")
            .Select(text => text.Groups[1].Value)
            .ToList();
        var atRisk = File.ReadLines(Colon).Skip(1).Select(line => line.Split(','))
            .Count(row => row[2] == "Obs" && int.Parse(row[0], CultureInfo.InvariantCulture) >= 730);
        Assert.All(["730", "1460", $"{atRisk}", "Relapse-free survival"], text => Assert.Contains(text, texts));
        Assert.DoesNotContain("2190", texts);
        Ran.Mst("compare", Colon, "--time-step", "0").IsRefusal(2, "--time-step");
    }

    [Fact]
    public void The_power_report_has_its_assumptions_and_a_curve_at_round_sizes()
    {
        string[] search = ["--power", "0.8", "--repetitions", "40", "--permutations", "0"];
        var scenario = Needs.Example("scenario.json");
        var text = Ran.Mst(["power", "--scenario", scenario, .. search, "--plots", Folder]).Output;
        string[] assumed = ["30.0%", "weibull (shape 1.5, rate 0.4)", "uniform (min 3, max 8)", "two-sided at 5%"];
        Assert.All(assumed, phrase => Assert.Contains(phrase, text));
        var sizes = Regex.Matches(text, @"^(\d+) +\d+ +\d", RegexOptions.Multiline).Select(row => row.Groups[1].Value);
        Assert.InRange(sizes.Count(), 4, 12);
        Assert.All(sizes, size => Assert.EndsWith("0", size));
        Assert.True(File.Exists(At("assumed.svg")));
    }
}
