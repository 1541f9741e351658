using System.Diagnostics;
using System.Globalization;
using MstInterop.R;

namespace MstInterop.Tests.Cli;

public class CrosscheckCommandTests : Scratch
{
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
        var ran = Ran.Mst(["crosscheck", data, .. analysis, "--script", At("side.R"), "--format", "json"]);
        var alone = Ran.Process(new ProcessStartInfo(RscriptSession.Locate()!, [At("side.R")]));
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
