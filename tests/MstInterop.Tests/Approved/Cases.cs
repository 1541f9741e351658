using static MstInterop.Tests.Approved.Also;

namespace MstInterop.Tests.Approved;

/// <summary>Every design, and every branch of a sentence, has a case.</summary>
internal static class Cases
{
    private const string Trial = "trial.csv --time-unit months";
    private const string Quick = "--variance information";

    private const string Transplant = "transplant.csv --time months --time-unit months --group donor --event outcome "
        + "--event-value relapse --competing-value death";

    private const string Assessment =
        "assessment.csv --life-table invented-life-table.csv --time-unit years --life-years 40";

    private static readonly Case[] Listed =
    [
        new("supported", All, $"compare {Trial} --permutations 999"),
        new("doubted", Details | Page, "compare colon.csv --time-unit days --endpoint Recurrence --permutations 999"),
        new("no-cure", Details, "compare deaths.csv --permutations 0"),
        new("unequal", Nothing, "compare unequal.csv --permutations 0"),
        new("horizon", Details | Page, $"compare {Trial} --horizon 18 --permutations 0"),
        new("horizon-auto", Details, "compare unequal.csv --horizon auto --permutations 199"),
        new("landmark-rmst-utility", All, $"compare {Trial} --landmark 6 --rmst 30 --utility 40,2 --permutations 499"),
        new("small-sample", All, "compare short.csv --small-sample --level 0.9 --permutations 499"),
        new("one-sided-greater", Details, $"compare {Trial} --alternative greater --null 1.5 --permutations 199"),
        new("one-sided-less", Nothing, $"compare {Trial} --groups Placebo,Drug --alternative less --permutations 0"),
        new("exact", Details | Page, "compare ten.csv --two-sided absolute"),
        new("weights", All, $"compare {Trial} --weights weight"),
        new("entry", Details, $"compare {Trial} --entry entry --permutations 0"),
        new("propensity", All, $"compare {Trial} --propensity age,sex --bootstrap 50"),
        new("propensity-sandwich", Details, "compare trial.csv --propensity age --variance sandwich --utility 1,1"),
        new("standardize", All, $"compare {Trial} --covariates age --standardize --variance sandwich --utility 40,1"),
        new("strata-sensitivity", All, $"compare {Trial} --strata sex,site --late-time 70 --permutations 199"),
        new("groups", All, $"compare {Trial} --group dose --groups High,Low,None --permutations 199 --sensitivity"),
        new(
            "groups-control-landmark",
            Details,
            $"compare {Trial} --group dose --control None --landmark 6 --alternative greater --permutations 0"),
        new(
            "groups-weibull",
            Nothing,
            $"compare {Trial} --group dose --control None --model weibull --latency sex --at sex=F --at sex=M {Quick}"),
        new(
            "cox",
            All,
            $"compare {Trial} --incidence age --latency sex --at age=50,sex=F --at age=65,sex=M --bootstrap 30 "
                + "--permutations 0 --rmst 30 --utility 40,1 --sensitivity"),
        new(
            "cox-permuted-landmark",
            Details,
            $"compare {Trial} --model cox --landmark 6 --bootstrap 20 --permutations 39 --inner-bootstrap 5"),
        new(
            "background",
            Details | Page,
            $"compare {Trial} --model weibull --background-hazard rate --rmst 30 {Quick}"),
        new("infinite-mst", All, $"compare heavy-tail.csv --model loglogistic --utility 9,1 --rmst 50 {Quick}"),
        new("parametric-doubted", Nothing, $"compare short.csv --model lognormal {Quick}"),
        new("parametric-horizon", Nothing, $"compare short.csv --model lognormal --horizon 30 {Quick}"),
        new(
            "fit-cox",
            All,
            $"fit {Trial} --covariates age,sex --landmark 6 --bootstrap 30 --bootstrap-scheme by-status"),
        new("fit-boundary", Nothing, $"fit trial.csv --incidence marker --at marker=0 {Quick}"),
        new("fit-gompertz-probit", All, $"fit {Trial} --model gompertz --covariates age --link probit --firth {Quick}"),
        new("fit-weibull", Details, $"fit {Trial} --model weibull --latency sex --at sex=F --at sex=M {Quick}"),
        new("fit-no-cure", Nothing, $"fit deaths.csv --model weibull {Quick}"),
        new("fit-background", Nothing, $"fit {Trial} --model gamma --background-hazard rate --variance sandwich"),
        new("models", Details | Page, $"models {Trial}"),
        new("models-no-cure", Nothing, "models deaths.csv --where group=B"),
        new("models-no-cure-horizon", Nothing, "models deaths.csv --where group=B --horizon 10"),
        new("models-horizon", Details | Csv, $"models {Trial} --where group=Placebo --latency sex --horizon 18"),
        new("competing", All, $"compare {Transplant} --permutations 199"),
        new("competing-horizon-clusters", Details, $"compare {Transplant} --horizon 24 --cluster centre"),
        new("overlap", Details, $"compare {Trial} --propensity age,sex --target overlap --variance sandwich"),
        new("first-group", Nothing, $"compare {Trial} --propensity age --target first --variance sandwich"),
        new("life-years", All, $"compare {Assessment} --model weibull --discount 0.035 {Quick}"),
        new("models-life-years", Nothing, $"models {Assessment} --where group=new --smr 1.2"),
        new("fit-life-years", Nothing, $"fit {Trial} --model weibull --life-years 120 {Quick}"),
        new("aft", Details | Page, $"compare {Trial} --model aft --covariates age --bootstrap 30"),
        new("local", All, $"compare {Trial} --model local --covariates age,sex --bandwidth age=15"),
        new("by", All, $"compare {Trial} --by site --permutations 0"),
        new("by-warnings", Nothing, "compare colon.csv --by obstruct --permutations 0"),
        new("by-fit", Nothing, $"fit {Trial} --by sex --model exponential --endpoint Relapse {Quick}"),
        new(
            "reading-dates",
            Details,
            "compare adtte.csv --start STARTDT --end ADT --censor CNSR --group TRTP --where PARAMCD=PFS --id USUBJID "
                + "--permutations 0"),
        new(
            "reading-codes",
            Details,
            "fit trial.csv --event-value 1 --missing age=60 --missing site=North --incidence age,site --factor site "
                + $"--link cloglog {Quick}"),
        new("study", Csv, "simulate --scenario scenario.json --sizes 50,40 --repetitions 60 --permutations 39"),
        new(
            "study-covariates",
            Nothing,
            "simulate --scenario scenario-visits.json --repetitions 8 --bootstrap 8 --permutations 0 --link probit"),
        new(
            "power",
            Page | Csv,
            "power --scenario scenario.json --repetitions 30 --permutations 39 --alternative greater "
                + "--time-unit years"),
        new(
            "power-sizes",
            Nothing,
            "power --scenario scenario.json --power 0.6 --max-size 150 --repetitions 40 --permutations 0"),
        new("power-pilot", Page, $"power {Trial} --horizon auto --endpoint Relapse --repetitions 20 --permutations 0"),
    ];

    public static TheoryData<string> Names => [.. Listed.Select(each => each.Name)];

    public static TheoryData<string> Analyses => [.. Listed.Where(each => !each.IsStudy).Select(each => each.Name)];

    /// <summary>The names of the files that the cases are approved in.</summary>
    public static IEnumerable<string> Files =>
        from each in Listed
        from extension in each.Also.HasFlag(Csv) ? new[] { "txt", "csv" } : ["txt"]
        select $"{each.Name}.{extension}";

    public static Case Named(string name) => Listed.Single(each => each.Name == name);
}
