namespace MstInterop.Tests.Designs;

public class DesignCommandTests : ColonDesigns
{
    /// <summary>For each heading of the table below: its options, and how a refusal names it.</summary>
    private static readonly Dictionary<string, (string Options, string Name)> Headings = new()
    {
        ["--weights"] = ("--weights=w", "--weights"),
        ["--propensity"] = ("--propensity=age", "--propensity"),
        ["--standardize"] = ("--standardize --covariates=age", "--standardize"),
        ["Three groups"] = ("--group=arm", "--groups"),
        ["--strata"] = ("--strata=sex --permutations=3", "--strata"),
        ["--entry"] = ("--entry=entry", "--entry"),
        ["--covariates"] = ("--covariates=age", "--covariates"),
        ["--model"] = ("--model=cox", "--model"),
        ["--firth"] = ("--firth --model=cox", "--"),
        ["--permutations"] = ("--permutations=3", "--permutations"),
        ["--small-sample"] = ("--small-sample", "--small-sample"),
        ["--variance information"] = ("--variance=information", "--variance"),
        ["--bootstrap-scheme by-status"] = ("--bootstrap-scheme=by-status", "--bootstrap-scheme"),
        ["--landmark"] = ("--landmark=100", ""),
        ["--horizon"] = ("--horizon=auto", ""),
        ["--sensitivity"] = ("--sensitivity", ""),
        ["--rmst"] = ("--rmst=900", ""),
        ["--utility"] = ("--utility=9,1", ""),
    };

    private const string Combinations = """
        | | --weights | --propensity | --standardize | Three groups | --strata | --entry |
        | --- | --- | --- | --- | --- | --- | --- |
        | --propensity | no | | | | | |
        | --standardize | yes | no | | | | |
        | Three groups | yes | no | no | | | |
        | --strata | yes | no | no | yes | | |
        | --entry | yes | no | parametric | yes | yes | |
        | --covariates | yes | no | yes | yes | yes | parametric |
        | --model | yes | no | yes | yes | yes | parametric |
        | --firth | no | no | yes | yes | yes | parametric |
        | --permutations | yes | no | no | yes | yes | yes |
        | --small-sample | no | no | no | yes | no | no |
        | --variance information | no | no | yes | yes | yes | yes |
        | --bootstrap-scheme by-status | yes | no | no | yes | yes | yes |
        | --landmark | yes | yes | yes | yes | yes | yes |
        | --horizon | yes | yes | yes | yes | yes | yes |
        | --sensitivity | yes | yes | yes | yes | yes | yes |
        | --rmst | yes | yes | yes | yes | yes | yes |
        | --utility | yes | yes | yes | yes | yes | yes |
        """;

    [Fact]
    public void Options_combine_as_the_table_says()
    {
        var table = Combinations.Split('\n')
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries)[1..^1])
            .ToList();
        var cells =
            from row in table.Skip(2)
            from cell in row.Zip(table[0]).Skip(1)
            where cell.First != ""
            select (One: Headings[row[0]], Other: Headings[cell.Second], Verdict: cell.First);
        Assert.Equal(87, cells.Count());
        Assert.All(cells, cell =>
        {
            var options = string.Join(' ', $"{cell.One.Options} {cell.Other.Options}".Split(' ').Distinct());
            var quick = cell.Verdict == "yes" && !options.Contains("--permutations") ? "--permutations=0" : "";
            Ran With(string given) => Run("compare", $"{given} {quick} --bootstrap=3 --inner-bootstrap=3");
            var ran = With(options);
            if (cell.Verdict == "no")
            {
                ran.IsRefusal(2, cell.One.Name, cell.Other.Name);
            }
            else if (cell.Verdict == "parametric")
            {
                ran.IsRefusal(2, "--entry", "--model");
                ran = With($"{options.Replace("--model=cox", "")} --model=weibull");
            }

            Assert.True(cell.Verdict == "no" || ran.Code == 0, ran.Error);
        });
    }

    [SkippableTheory]
    [InlineData("--weights w --landmark 200 --rmst 1000 --utility 9,1 --permutations 9 --strata sex")]
    [InlineData("--entry entry --landmark 70 --rmst 1000 --permutations 9 --horizon auto")]
    [InlineData("--entry entry --weights w --rmst 1000 --utility 9,1")]
    [InlineData("--propensity age,differ --factor differ --variance sandwich --rmst 900 --utility 9,1 --sensitivity")]
    [InlineData("--propensity age,sex --bootstrap 20 --landmark 100 --horizon 1500")]
    [InlineData("--weights w --covariates age --standardize --variance sandwich --landmark 300 --horizon 700")]
    [InlineData("--covariates sex --standardize --bootstrap 4 --utility 9,1 --link probit")]
    [InlineData("--model weibull --latency sex --incidence age --standardize --variance information --sensitivity")]
    [InlineData("--model lognormal --covariates sex --entry entry --weights w --variance sandwich --permutations 2")]
    [InlineData("--group arm --landmark 100 --permutations 19 --strata sex")]
    [InlineData("--group arm --control b --model exponential --bootstrap 5")]
    [Trait("Category", "Slow")]
    public void R_agrees_and_the_stored_result_verifies(string options)
    {
        Needs.R("survival");
        var checkedInR = Run("crosscheck", options);
        var faults = checkedInR.Output.Split('\n').Where(line => line.Contains("FAILED"));
        Assert.True(checkedInR.Code == 0, checkedInR.Error + string.Join('\n', faults));
        Assert.DoesNotContain("too large", checkedInR.Output);

        var json = Run("compare", $"{options} --format json --report {At("page.html")} --plots {At("plots")}").Output;
        Assert.Equal(json, AnalysisResult.FromJson(json).ToJson());
        Assert.Equal(0, Ran.Mst("verify", Write("stored.json", json), Table).Code);
    }

    [Theory]
    [InlineData("1,-1", "--weights x", "not -1")]
    [InlineData("1,Inf", "--weights x", "Inf")]
    [InlineData("0,0", "--weights x", "Every row has a weight of 0")]
    [InlineData("1,0", "--weights x", "Every row of group 'B'")]
    [InlineData("low,high", "--weights x", "must hold numbers")]
    [InlineData("0,5", "--entry x", "5 against 2")]
    [InlineData("0,-1", "--entry x", "not -1")]
    [InlineData("1,1", "--strata x --permutations 0", "--permutations")]
    [InlineData("1,1", "--standardise", "--covariates")]
    [InlineData("1,1", "--control C", "no group 'C'")]
    public void A_bad_design_is_refused(string values, string options, string cause)
    {
        var rows = values.Split(',').Zip("AB", (x, group) => $"2,1,{group},{x}\n9,0,{group},{x}\n");
        var file = Write("bad.csv", $"time,status,group,x\n{string.Concat(rows)}");
        Ran.Mst(["compare", file, .. options.Split(' ')]).IsRefusal(2, cause);
    }

    [Fact]
    public void Covariates_that_separate_the_groups_give_no_propensity()
    {
        var rows =
            Enumerable.Range(1, 40).Select(i => $"{i},{i % 3 % 2},{"AB"[i % 2]},{i % 7},{(i % 10 == 0 ? 1 : 0)}");
        var file = Write("apart.csv", $"time,status,group,x,only_a\n{string.Join('\n', rows)}");
        Ran.Mst("compare", file, "--propensity", "x,only_a").IsRefusal(3, "do not overlap", "'only_a'");
    }

    [Theory]
    [InlineData("--covariates sex --variance information", "mean_profile", "--standardize")]
    [InlineData("--group node4 --strata differ", "unequal_allocation", "--propensity")]
    [InlineData("--group node4 --propensity nodes --variance sandwich", "poor_overlap", "--target overlap")]
    [InlineData("--group node4 --propensity nodes --variance sandwich", "extreme_weights", "largest weights")]
    [InlineData("--group node4 --propensity nodes --variance sandwich", "imbalance", "--standardize")]
    [InlineData("--entry age --where time>90 --horizon 200", "late_entry", "--landmark")]
    public void A_design_is_warned_of_with_its_remedy(string options, string code, string remedy)
    {
        var warnings = Run("compare", $"{options} --format json").Json["warnings"]!.AsArray();
        Assert.Contains(warnings, row => $"{row!["code"]}" == code && $"{row["message"]}".Contains(remedy));
    }
}
