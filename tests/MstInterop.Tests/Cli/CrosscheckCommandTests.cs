using System.Diagnostics;
using System.Globalization;
using MstInterop.Crosscheck;
using MstInterop.R;

namespace MstInterop.Tests.Cli;

public class CrosscheckCommandTests : Scratch
{
    [SkippableFact]
    public void What_R_computed_passes_and_the_rest_is_not_checked()
    {
        Needs.R("survival");
        var ran = Ran.Mst("crosscheck", Colon, "--rmst", "1825", "--format", "json", "--report", At("page.html"));
        var checks = ran.Json["checks"]!.AsArray();
        Assert.Equal(0, ran.Code);
        Assert.All(checks, check => Assert.Equal($"{check!["quantity"]}".Contains("permutation") ? null : true, (bool?)check["passed"]));
        Assert.Matches(@"^\d+\.\d+", $"{ran.Json["versions"]!["survival"]}");
        Assert.Contains($"{ran.Json["input"]!["sha256"]}", File.ReadAllText(At("page.html")));
    }

    [SkippableFact]
    public void The_script_runs_alone_and_labels_stay_text()
    {
        Needs.R("survival");
        var data = Write("data.csv", File.ReadAllText(Colon).Replace("Obs", "\"x\"\"); quit(status = 7) #\\\"").Replace("Lev+5FU", "治療.1"));
        var ran = Ran.Mst("crosscheck", data, "--latency", "age", "--variance", "information", "--script", At("side.R"), "--format", "json");
        var alone = Ran.Process(new ProcessStartInfo(RscriptSession.Locate()!, [At("side.R")]));
        Assert.Equal((0, 0), (ran.Code, alone.Code));
        Assert.All(ran.Json["checks"]!.AsArray().Where(check => check!["r"] is null), check => Assert.Matches("^(smcure|proportional)", $"{check!["quantity"]}"));
        var printed = alone.Output.Split('\n').Single(line => line.StartsWith("mst_difference[profile 1] ", StringComparison.Ordinal)).Split(' ')[2];
        Close.To((double?)ran.Json["checks"]!.AsArray().Single(check => $"{check!["quantity"]}" == "mst_difference[profile 1]")!["r"], double.Parse(printed, CultureInfo.InvariantCulture));
    }

    [Fact]
    public void A_difference_fails_and_smcures_defaults_are_explained()
    {
        var comparison = Mst.Compare(Generated.Of(1).Data, Generated.Options());
        var (mst, intercept) = (comparison.Groups[0].Mst.Value, comparison.Models[0].Coefficients[0].Estimate.Value);
        const string Term = "[A, incidence: (Intercept)]";
        var values = RValue.List(
            ("mst[A]", RValue.Numbers(mst * (1 + 1e-8))), ("mst[B]", RValue.Numbers(double.NaN)),
            ($"smcure{Term}", RValue.Numbers(intercept)), ($"smcure_defaults{Term}", RValue.Numbers(intercept + 1)), ($"smcure_defaults_centred{Term}", RValue.Numbers(intercept)));
        var result = CrosscheckResult.Of(comparison, new(RValue.List(("versions", RValue.List()), ("values", values)), []));
        Assert.False(result.Passed);
        Assert.Equal([("mst[A]", "FAILED"), ($"smcure{Term}", "passed")], result.Checks.Where(check => check.Passed is not null).Select(check => (check.Quantity, check.Verdict)));
        Assert.Contains("centre", Assert.Single(result.SmcureDefaults).Reason);
    }

    [Fact]
    public void Without_R_it_exits_with_3_and_says_what_to_install()
    {
        var start = Ran.MstProcess("crosscheck", Colon);
        (start.Environment["PATH"], start.Environment["R_HOME"]) = (Folder, "");
        Ran.Process(start).IsRefusal(3, "r-base-core");
    }

    [SkippableFact]
    public void The_in_process_engine_is_there_only_if_built_in()
    {
        var ran = Ran.Process(Ran.MstProcess("crosscheck", Colon, "--engine", "rdotnet"));
#if WITH_RDOTNET
        Assert.Contains(" 0 failed", ran.Output);
#else
        ran.IsRefusal(3, "-p:WithRDotNet=true");
#endif
    }
}
