using System.Diagnostics;
using System.Globalization;
using MstInterop.R;
using MstInterop.Reports;
using NJsonSchema;

namespace MstInterop.Tests.Cli;

public class CrosscheckCommandTests : Scratch
{
    /// <summary>The south has no events.</summary>
    private const string Sites = """
        time,status,site
        1,1,north
        2,1,north
        2.5,1,north
        3,0,north
        4,1,north
        5,1,north
        8,1,north
        20,0,north
        30,0,north
        4,0,south
        9,0,south
        """;

    [SkippableFact]
    public void Everything_is_checked_without_covariates()
    {
        Needs.R("survival");
        var page = At("page.html");
        string[] analysis = ["--rmst", "1825", "--small-sample"];
        var ran = Ran.Mst(["crosscheck", Colon, .. analysis, "--format", "json", "--report", page]);
        Assert.Equal(0, ran.Code);
        Assert.All(ran.Json["checks"]!.AsArray(), check => Assert.True((bool?)check!["passed"]));
        Assert.Matches(@"^\d+\.\d+", $"{ran.Json["versions"]!["survival"]}");
        Assert.Equal("rscript", $"{ran.Json["engine"]}");
        Assert.Contains($"{ran.Json["input"]!["sha256"]}", File.ReadAllText(page));
        Assert.Contains("all our permuted statistics, not from the data", File.ReadAllText(page));
    }

    [SkippableFact]
    public void What_is_too_much_for_R_is_not_checked_and_the_warning_names_the_flag()
    {
        Needs.R("survival");
        var ran = Ran.Mst("crosscheck", Colon, "--permutations", "3000001", "--format", "csv");
        var lines = ran.Output.Split('\n');
        string Row(string quantity) => lines.Single(line => line.StartsWith($"{quantity},", StringComparison.Ordinal));
        Assert.Equal(0, ran.Code);
        Assert.StartsWith("quantity,ours,r,difference,tolerance,passed,verdict,note,basis,file,", lines[0]);
        Assert.Contains(",not checked,there are too many", Row("mst_difference.permutation.p_value"));
        Assert.Contains(",passed,", Row("mst_difference.permutation.statistics"));
        Assert.Contains("lower --permutations", ran.Output);
    }

    [SkippableFact]
    public void The_script_runs_alone_and_labels_stay_text()
    {
        Needs.R("survival");
        var rows = File.ReadAllText(Colon)
            .Replace("Obs", "\"x\"\"); quit(status = 7) #\\\"")
            .Replace("Lev+5FU", "治療.1");
        string[] analysis = ["--latency", "age", "--bootstrap", "20", "--permutations", "1", "--inner-bootstrap", "3"];
        var data = Write("data.csv", rows);
        var ran = Ran.Mst(["crosscheck", data, .. analysis, "--script", At("R side.R"), "--format", "json"]);
        var alone = Ran.Process(new ProcessStartInfo(RscriptSession.Locate()!, [At("R side.R")]));
        Assert.Equal(0, ran.Code);
        Assert.Equal(0, alone.Code);

        var result = CrosscheckResult.FromJson(ran.Output);
        Assert.All(result.NotChecked, check => Assert.StartsWith("smcure", check.Quantity));
        foreach (var field in new[] { "", ".std_error", ".permutation.statistics", ".permutation.p_value" })
        {
            var name = $"mst_difference[profile 1]{field}";
            var line = alone.Output.Split('\n').Single(line => line.StartsWith($"{name} ", StringComparison.Ordinal));
            var printed = double.Parse(line[name.Length..], CultureInfo.InvariantCulture);
            Close.To(result.Checks.Single(check => check.Quantity == name).R, printed, relative: 1e-9);
        }
    }

    [SkippableFact]
    public async Task A_subgroup_that_fails_is_reported_and_the_others_are_checked()
    {
        Needs.R("survival");
        var data = Write("sites.csv", Sites);
        string[] analysis = ["--model", "exponential", "--variance", "information", "--by", "site"];
        var ran = Ran.Mst(["crosscheck", "fit", data, .. analysis, "--format", "json", "--script", At("side.R")]);
        var result = CrosscheckResult.FromJson(ran.Output);
        Assert.Equal(0, ran.Code);
        Assert.Contains("no result for site = 'south'", ran.Error);
        Assert.Contains(result.NotChecked, check => check.Quantity == "site = south: result");
        Assert.Contains(result.Warnings, warning => warning.Code == "subgroup_failed");
        Assert.Contains(result.Checks, check => check is { Quantity: "site = north: events[all]", R: 6, Passed: true });
        Assert.Contains("\"site = north: \"", File.ReadAllText(At("side.R")));

        var schema = await JsonSchema.FromFileAsync(Path.Combine(Needs.Root, "docs", "crosscheck.schema.json"));
        Assert.Empty(schema.Validate(ran.Output));
        Assert.Empty(schema.Validate(File.ReadAllText(Fixture("schema-1-crosscheck.json"))));

        var shown = Presentation.Of(result);
        Assert.Contains(",note,basis,by,file,", shown.ToCsv());
        Assert.DoesNotContain("site=north", shown.ToCsv());
        Assert.Contains("site = south: there is no result", shown.ToText());
    }

    [SkippableFact]
    public void A_survey_is_checked_with_and_without_cure()
    {
        Needs.R("survival");
        var ran = Ran.Mst("crosscheck", "models", Colon, "--where", "age<45", "--group", "node4", "--where", "node4=0");
        Assert.Equal(0, ran.Code);
        Assert.Matches(@"aic\[0, weibull\] .* passed", ran.Output);
        Assert.Matches(@"aic\[0, weibull without cure\] .* passed", ran.Output);
    }

    [Theory]
    [InlineData("compare")]
    [InlineData("fit")]
    [InlineData("models")]
    public void Each_analysis_has_its_commands_options_and_three_more(string analysis)
    {
        static string[] Options(params string[] command) =>
        [
            .. Ran.Mst([.. command, "--help"]).Output.Split('\n')
                .Where(line => line.StartsWith("  --", StringComparison.Ordinal))
                .Select(line => line.Trim().Split(' ')[0]),
        ];
        string[] expected = [.. Options(analysis), "--engine", "--script", "--timeout"];
        Assert.Contains("--by", expected);
        Assert.Equal(expected.Order(), Options("crosscheck", analysis).Order());
    }

    [Theory]
    [InlineData("'--rmst' belongs to: compare.", "fit", "data.csv", "--rmst", "5")]
    [InlineData("must come right after 'crosscheck'", "--level", "0.9", "fit", "data.csv")]
    [InlineData("must come right after 'crosscheck'", "data.csv", "models")]
    [InlineData("its FILE is missing", "fit")]
    [InlineData("Required argument missing")]
    public void A_slip_around_the_analysis_is_refused(string words, params string[] arguments) =>
        Ran.Mst(["crosscheck", .. arguments]).IsRefusal(2, words);

    [Theory]
    [InlineData("write ./fit", "fit")]
    [InlineData("no column 'group'", "./fit")]
    [InlineData("no column 'group'", "compare", "fit")]
    [InlineData("no column 'models'", "fit", "fit", "--by", "models")]
    public void A_file_that_is_named_as_an_analysis_can_be_read(string words, params string[] arguments)
    {
        Write("fit", Sites);
        var start = Ran.MstProcess(["crosscheck", .. arguments]);
        start.WorkingDirectory = Folder;
        Ran.Process(start).IsRefusal(2, words);
    }

    [Fact]
    public void Without_R_it_writes_the_script_and_exits_with_3_and_says_what_to_install()
    {
        var start = Ran.MstProcess("crosscheck", Colon, "--script", At("side.R"));
        start.Environment["PATH"] = Folder;
        start.Environment["R_HOME"] = "";
        Ran.Process(start).IsRefusal(3, "r-base-core");
        Assert.Contains("crosscheck(input)", File.ReadAllText(At("side.R")));
    }

    [SkippableFact]
    public void The_in_process_engine_is_there_only_if_built_in()
    {
        var ran = Ran.Process(Ran.MstProcess("crosscheck", Colon, "--engine", "rdotnet"));
#if WITH_RDOTNET
        Assert.Contains(" 0 failed", ran.Output);
        Assert.Contains("engine rdotnet", ran.Output);
#else
        ran.IsRefusal(3, "-p:WithRDotNet=true");
#endif
    }
}
