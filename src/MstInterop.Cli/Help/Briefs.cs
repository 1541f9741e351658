namespace MstInterop.Cli.Help;

/// <summary>What <c>-h</c> shows of each command. One that names no common options shows them all.</summary>
internal static class Briefs
{
    private const string Columns = "--time --event --event-value";
    private const string Study = "--scenario --setting --sizes --repetitions --model --horizon --permutations --output";

    /// <param name="path">The command as it is typed, such as "mst crosscheck fit".</param>
    public static (string[] Common, string[] Examples) Of(string path) => path.Split(' ')[1..] switch
    {
        [] => Brief("", "mst compare trial.csv --report report.html", "mst compare -h"),
        ["compare"] => Brief(
            $"{Columns} --group --groups --where --time-unit --horizon --covariates --model --standardize "
                + "--small-sample --competing-value --details --report --output",
            "mst compare trial.csv --time days --event relapsed --group arm --time-unit days",
            "mst compare trial.csv --horizon 1825 --covariates age,sex --standardize --report report.html"),
        ["fit"] => Brief(
            $"{Columns} --where --time-unit --covariates --model --at --horizon --details --report --output",
            "mst fit trial.csv --covariates age,sex --at age=50 --at age=70",
            "mst fit trial.csv --where group=Obs --model weibull --output fit.json"),
        ["models"] => Brief(
            $"{Columns} --group --where --time-unit --life-table --life-years --discount --report --output",
            "mst models trial.csv --report models.html",
            "mst models trial.csv --time-unit days --life-table mortality.csv --life-years 14610"),
        ["predict"] => Brief(
            "",
            "mst predict fit.json new.csv --output predicted.csv",
            "mst predict fit.json --times 365,1825 --data trial.csv"),
        ["report"] => Brief("", "mst report result.json --details", "mst report result.json --report report.html"),
        ["crosscheck", ..] => Brief(
            $"{Columns} --group --covariates --model --script --timeout --report --output",
            "mst crosscheck trial.csv --script check.R",
            "mst crosscheck fit trial.csv --covariates age,sex --report check.html"),
        ["verify"] => Brief("", "mst verify result.json trial.csv", "mst verify result.json trial.csv --format json"),
        ["selftest"] => Brief("", "mst selftest", "mst selftest --report selftest.html"),
        ["simulate"] => Brief(
            $"{Study} --shard --resume --write-data",
            "mst simulate --setting I.2 --sizes 100,100",
            "mst simulate --scenario scenario.json --write-data trial.csv"),
        ["merge"] => Brief("", "mst merge shard-1.json shard-2.json", "mst merge shard-*.json --output study.json"),
        ["power"] => Brief(
            $"--power {Study} --report",
            "mst power --scenario scenario.json --power 0.8",
            "mst power trial.csv --sizes 100,100"),
        _ => Brief("", "eval \"$(mst completion bash)\"", "mst completion fish | source"),
    };

    private static (string[], string[]) Brief(string common, params string[] examples) =>
        (common.Split(' ', StringSplitOptions.RemoveEmptyEntries), examples);
}
