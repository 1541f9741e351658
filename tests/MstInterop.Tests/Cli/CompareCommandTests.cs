using System.Diagnostics;
using System.Globalization;
using NJsonSchema;

namespace MstInterop.Tests.Cli;

public class CompareCommandTests : Scratch
{
    [Fact]
    public void The_text_fits_one_screen_and_says_which_is_subtracted()
    {
        var lines = Ran.Mst("compare", Colon, "--groups", "Obs,Lev+5FU").Output.Split('\n');
        Assert.InRange(lines.Length, 10, 30);
        Assert.All(lines, line => Assert.InRange(line.Length, 0, 100));
        Assert.Contains(lines, line => line.StartsWith("Differences are Obs minus Lev+5FU", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("compare --small-sample --rmst 1825 --utility 3650,1 --alternative less --curves")]
    [InlineData(
        "compare --covariates age,differ --factor differ --at age=50 --at differ=3 --landmark 100 --utility 3650,1 "
        + "--permutations 9 --bootstrap 20 --inner-bootstrap 5 --curves")]
    [InlineData("fit --incidence group --latency nodes --variance sandwich")]
    [InlineData("compare --model gompertz --link probit --firth --bootstrap 5 --rmst 900 --curves")]
    [InlineData("models --curves")]
    [InlineData("compare --group extent --groups 2,3,4 --permutations 9 --utility 9,1 --sensitivity")]
    [InlineData("compare --strata sex --permutations 9")]
    [InlineData("compare --propensity age,sex --variance sandwich")]
    [InlineData("compare --covariates age --standardize --weights extent --variance sandwich")]
    public async Task Json_follows_its_schema(string command)
    {
        var schema = await JsonSchema.FromFileAsync(Path.Combine(Needs.Root, "docs", "result.schema.json"));
        var json = Ran.Mst([.. command.Split(' '), Colon, "--format", "json"]).Json;
        Assert.Empty(schema.Validate(json.ToJsonString()));
        json["groups"]![0]!["mst"]!["estimate"] = "text";
        Assert.NotEmpty(schema.Validate(json.ToJsonString()));
    }

    [Fact]
    public void Profiles_keep_their_order_and_unnamed_covariates_take_the_pooled_mean()
    {
        var options = "--covariates age,sex --at age=70 --at age=40,sex=1 --variance information --format json";
        var contrasts = Ran.Mst(["compare", Colon, .. options.Split(' ')]).Json["contrasts"]!.AsArray();
        var profiles = contrasts
            .Where(row => $"{row!["quantity"]}" == "mst_difference")
            .Select(row => ((double)row!["at"]!["age"]!, (double)row["at"]!["sex"]!));
        var meanSex = File.ReadLines(Colon).Count(line => line.Split(',')[4] == "1") / 619.0;
        Assert.Equal([(70, meanSex), (40, 1)], profiles);
    }

    [Fact]
    public void No_format_depends_on_the_locale()
    {
        string[] Outputs(string culture)
        {
            CultureInfo.CurrentCulture = new(culture);
            var options = "--covariates age --at age=50.5 --level 0.9 --null -1.5 --variance sandwich";
            string[] command = ["compare", Colon, .. options.Split(' '), "--report", At("page.html")];
            string Output(string format) => Ran.Mst([.. command, "--format", format]).Output;
            return [Output("text"), Output("json"), Output("csv"), File.ReadAllText(At("page.html"))];
        }

        Assert.Equal(Outputs(""), Outputs("sv-SE"));
    }

    [Fact]
    public void Csv_has_the_jsons_numbers_and_labels_stay_text()
    {
        var formulas = File.ReadAllText(Colon).Replace("Obs", "=1+1").Replace("Lev+5FU", "\"@a,\"\"b\"\"\"");
        var path = Write("formulas.csv", formulas);
        string[] command = ["compare", path, "--groups", "=1+1,\"@a,\"\"b\"\"\""];
        var csv = Ran.Mst([.. command, "--format", "csv", "--plots", Folder]).Output;
        var estimate = Ran.Mst([.. command, "--format", "json"]).Json["contrasts"]![0]!["estimate"];
        Assert.Contains($"mst_difference,asymptotic,,,,,{estimate},", csv);
        Assert.All(new[] { csv, File.ReadAllText(At("kaplan-meier.csv")) }, text =>
        {
            Assert.Contains("\"'@a,\"\"b\"\"\"", text);
            Assert.DoesNotMatch("(^|,|\n)\"?[=@]", text);
        });
    }

    [Theory]
    [InlineData("--level abc", "--level is 'abc'")]
    [InlineData("--alternative both", "two-sided, greater, less")]
    [InlineData("--permutations 99999999999", "10 million")]
    [InlineData("--groups Obs", "two values")]
    [InlineData("--group extent", "'1' has 18 rows only")]
    [InlineData("--covariates age --at age", "NAME=VALUE")]
    [InlineData("--covariates age --at weight=70", "'weight'")]
    [InlineData("--covariates status", "two roles")]
    [InlineData("--colour", "--colour")]
    [InlineData("--output no/such/folder.json", "folder that exists")]
    public void Bad_usage_exits_with_2(string options, string cause) =>
        Ran.Mst(["compare", Colon, .. options.Split(' ')]).IsRefusal(2, cause);

    [Fact]
    public void A_misspelt_option_is_not_taken_for_the_file() =>
        Ran.Mst("compare", "--colour", Colon).IsRefusal(2, "no option '--colour'");

    [Fact]
    public void A_failed_run_loses_nothing()
    {
        var data = Write("data.csv", "time,status,group\n1,1,A\n2,0,B\n");
        var old = Write("old.json", "kept");
        Ran.Mst("compare", data, "--output", old).IsRefusal(3, "'B' has no events");
        Ran.Mst("compare", data, "--output", Path.Combine(Folder, ".", "data.csv")).IsRefusal(2, "overwrite");
        Assert.Equal("kept", File.ReadAllText(old));
        Assert.Equal(2, Directory.GetFiles(Folder).Length);
    }

    [SkippableFact]
    public void Ctrl_C_exits_with_130_and_writes_nothing()
    {
        Skip.If(OperatingSystem.IsWindows(), "the test sends a POSIX signal");
        string[] longRun = ["compare", "-", "--covariates", "age", "--permutations", "1000000"];
        var start = Ran.MstProcess([.. longRun, "--output", At("result.json")]);
        start.RedirectStandardInput = true;
        var ran = Ran.Process(start, FeedAndInterrupt);
        Assert.Equal(130, ran.Code);
        Assert.Equal("mst: Cancelled.\n", ran.Error);
        Assert.Empty(Directory.GetFiles(Folder));
    }

    private static void FeedAndInterrupt(Process process)
    {
        // More blank lines than a pipe holds: once they are taken, the program is past its start.
        process.StandardInput.Write(File.ReadAllText(Colon) + new string('\n', 1 << 20));
        process.StandardInput.Close();

        // A shell starts background jobs with SIGINT ignored, and their children inherit that.
        // Both signals share one handler.
        Send("INT", process);
        if (!process.WaitForExit(20_000))
        {
            Send("TERM", process);
        }
    }

    private static void Send(string signal, Process process)
    {
        var kill = new ProcessStartInfo("sh", ["-c", $"kill -{signal} {process.Id}"]);
        Assert.Equal(0, Ran.Process(kill).Code);
    }
}
