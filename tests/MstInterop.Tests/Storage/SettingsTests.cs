using System.IO.Compression;
using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MstInterop.Studies;
using MstInterop.Tables;
using static MstInterop.Tests.Storage.StoredJson;

namespace MstInterop.Tests.Storage;

/// <summary>Every setting goes from its flag into the stored JSON, and comes back from it.</summary>
public class SettingsTests : Scratch
{
    /// <summary>Flags that name a file, or say how to show or run a result, and not what it is.</summary>
    private static readonly string[] NotStored =
    [
        "help", "format", "output", "report", "plots", "details", "call", "threads", "by", "at-file", "life-table",
        "endpoint", "time-end", "time-step", "shard", "checkpoint", "resume", "write-data", "scenario", "setting",
        "words", "in-memory",
    ];

    /// <summary>Flags that go together, each with what is stored for it. No two settings have one value.</summary>
    private static readonly string[] Comparisons =
    [
        """
        groups=B,A ["B","A"]; control=A "A"; permutations=9 9; null=0.5 0.5; two-sided=absolute "absolute"; rmst=30 30;
        utility=7,2 [7,2]; small-sample true; sensitivity true; late-time=95 95; landmark=2 2; level=0.8 0.8;
        seed=-9007199254740993 -9007199254740993; curves true; time=months "months"; event=relapsed "relapsed";
        event-value=yes "yes"; group=arm "arm"; where=age>30 ["age>30"]; id=subject "subject";
        missing=age=99 ["age=99"]; decimal=point "point"; encoding=utf-8 "utf-8"
        """,
        """
        groups=C,A,B ["C","A","B"]; covariates=age ["age"]; incidence=sex ["sex"]; latency=ward ["ward"];
        factor=ward,site ["ward","site"]; at=age=50,sex=M,ward=1 [{"age":50,"sex":"M","ward":"1"}];
        firth true; bootstrap=6 6; bootstrap-scheme=by-status "by-status"; inner-bootstrap=5 5; permutations=2 2;
        link=probit "probit"; strata=site ["site"]; alternative=less "less"; horizon=40 40;
        reference=sex=M ["sex=M"]
        """,
        """
        groups=A,B ["A","B"]; model=weibull "weibull"; background-hazard=hazard "hazard"; weights=weight "weight";
        entry=entry "entry"; incidence=age ["age"]; standardize true; variance=sandwich "sandwich"
        """,
        """
        groups=A,B ["A","B"]; propensity=age,sex ["age","sex"]; variance=sandwich "sandwich"; start=first "first";
        end=last "last"; date-order=dmy "dmy"; censor=cnsr "cnsr"; sheet=trial.csv "trial.csv"
        """,
        """
        groups=A,B ["A","B"]; event=kind "kind"; competing-value=2 ["2"]; cluster=subject "subject"; count=n "n";
        propensity=age ["age"]; target=overlap "overlap"; variance=sandwich "sandwich"
        """,
        """
        groups=A,B ["A","B"]; model=weibull "weibull"; variance=sandwich "sandwich"; match=age=n "age=n"; smr=1.5 1.5;
        life-years=240 240; discount=0.03 0.03; time-unit=months "months"
        """,
        """groups=A,B ["A","B"]; model=local "local"; covariates=age ["age"]; bandwidth=age=20 {"age":20}""",
    ];

    private static readonly string[] Simulations =
    [
        """
        sizes=30,20 [30,20]; repetitions=2 2; permutations=3 3; model=weibull "weibull"; link=probit "probit";
        firth true; horizon=2.5 2.5; bootstrap=6 6; inner-bootstrap=5 5; bootstrap-scheme=by-status "by-status";
        level=0.8 0.8; alternative=less "less"; seed=-9007199254740993 -9007199254740993
        """,
        """repetitions=2 2; small-sample true; variance=sandwich "sandwich" """,
    ];

    public static TheoryData<int> Cases => [.. Enumerable.Range(0, Comparisons.Length)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_comparisons_flags_are_stored_and_read_back(int index)
    {
        var data = Table(isZipped: Comparisons[index].Contains("sheet="));
        var table = $"--life-table={Write("table.csv", "age,rate\n0,0.01")}";
        var hasTable = Comparisons[index].Contains("smr=");
        var stored = Run(hasTable ? ["compare", data, table] : ["compare", data], Comparisons[index]);
        Assert.Equal(hasTable ? 0.01 : null, (double?)stored["settings"]!["life_table"]?["rates"]![0]);
        var read = AnalysisResult.FromJson($"{stored}");
        IsKeptIn(stored["settings"], JsonNode.Parse(read.ToJson(curves: true))!["settings"]);

        // The reader that is rebuilt from the settings stores the same settings.
        var reread = SurvivalTable.Read(data, TableOptions.Of(read));
        Assert.Equal(read.Source, reread.Source);
        Assert.True(Mst.Verify(read, reread).Passed);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_studys_flags_are_stored_and_read_back(int index)
    {
        var stored = Run(["simulate", "--scenario", Needs.Example("scenario.json")], Simulations[index]);
        Assert.Equal($"{stored}", $"{JsonNode.Parse(StudyResult.FromJson($"{stored}").ToJson())}");
    }

    [Theory]
    [InlineData("compare")]
    [InlineData("fit")]
    [InlineData("models")]
    [InlineData("simulate")]
    public void Every_flag_has_a_case_here(string command)
    {
        var help = Ran.Mst(command, "--help").Output;
        var flags = Regex.Matches(help, @"^  (?:-\S+, )*--([a-z-]+)", RegexOptions.Multiline)
            .Select(match => match.Groups[1].Value.Replace("standardise", "standardize"));
        var tried = (command == "simulate" ? Simulations : Comparisons).SelectMany(Parse).Select(flag => flag.Name);
        Assert.Contains("seed", flags);
        Assert.Empty(flags.Except(tried).Except(NotStored));
    }

    [Theory]
    [InlineData("compare", "--groups=A,B")]
    [InlineData("fit", "--variance=sandwich")]
    [InlineData("models", "--where=group=A")]
    public void An_automatic_horizon_is_stored_as_automatic_and_with_its_value(string command, string flag)
    {
        var stored = Of($"{command} {flag} --horizon auto");
        var options = AnalysisResult.FromJson($"{stored}").Settings;
        Assert.Equal((true, (double)stored.At("settings/horizon")), (options.AutoHorizon, options.Horizon));
    }

    [Fact]
    public void Every_property_of_the_options_comes_back_from_storage()
    {
        var template = Comparison.FromJson($"{Read("32394ca/compare-plain.json")}");
        Assert.All(Changed(template.Options, "Threads", "GroupList", "Estimator"), options =>
        {
            ModelFit[] models = options.UsesModel ? [new() { Group = "A" }, new() { Group = "B" }] : [];
            var result = template with { Options = options, Source = null, Models = [.. models] };
            Assert.Equal(options, Comparison.FromJson(result.ToJson()).Options);
        });
    }

    [Fact]
    public void Every_property_of_a_studys_settings_comes_back_from_storage_and_tells_shards_apart()
    {
        var shard = Read("32394ca/shard-plain-1.json");
        var template = Shard.FromJson($"{shard}");
        Assert.All(Changed(template.Settings), settings =>
        {
            var json = new StudyResult { Settings = settings }.ToJson();
            Assert.Equal(settings, StudyResult.FromJson(json).Settings);
            var other = shard.Edited(root => root["settings"] = JsonNode.Parse(json)!["settings"]!.DeepClone());
            Assert.StartsWith("setting", template.Difference(Shard.FromJson($"{other}")));
        });
    }

    /// <summary>A copy of a record for each of its properties, with another value in that one.</summary>
    private static List<T> Changed<T>(T record, params string[] but)
        where T : class
    {
        T With(PropertyInfo property)
        {
            var copy = (T)typeof(T).GetMethod("<Clone>$")!.Invoke(record, null)!;
            var type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
            var old = property.GetValue(record);
            property.SetValue(copy, type.Name switch
            {
                "Boolean" => !(bool)old!,
                "Int32" => 77,
                "Int64" => long.MaxValue,
                "Double" => 0.1 + 0.2,
                "String" => """{"a":"b,=c"}""",
                _ when type.IsEnum => Enum.GetValues(type).Cast<object>().Take(8).Last(each => !each.Equals(old)),
                _ when type == typeof(ImmutableArray<string>) => ImmutableArray.Create("b, c", "a"),
                _ when type == typeof(ImmutableArray<Profile>) => ImmutableArray.Create(Profile.Typical.With("a", "1")),
                _ when type == typeof((string, string)) => ("B", "A"),
                _ when type == typeof((int, int)) => (5, 6),
                _ when type == typeof(LifeTable) => LifeTable.Create([new(3, 0.1, "m", 1990)]).Value,
                _ when type == typeof(LifeTableMatch) => new LifeTableMatch { Age = "a,b", Male = "1" },
                _ when type == typeof(ImmutableArray<Bandwidth>) => ImmutableArray.Create(new Bandwidth("a", 0.3)),
                _ when type == typeof(UtilityWeights) => new UtilityWeights(3, 4),
                _ => throw new NotSupportedException($"Give {property.Name} a value here."),
            });
            Assert.NotEqual(record, copy);
            return copy;
        }

        return [.. typeof(T).GetProperties().Where(each => each.CanWrite && !but.Contains(each.Name)).Select(With)];
    }

    private static IEnumerable<(string Name, string Flag, JsonNode Stored)> Parse(string flags) =>
        from item in flags.Split(';', StringSplitOptions.TrimEntries)
        let parts = item.Split(' ', 2)
        select (parts[0].Split('=')[0], $"--{parts[0]}", JsonNode.Parse(parts[1])!);

    private static JsonNode Run(string[] command, string flags)
    {
        var stored = Ran.Mst([.. command, .. Parse(flags).Select(flag => flag.Flag), "--format", "json"]).Json;
        string? Stored(string name) => stored["settings"]![name.Replace('-', '_')]?.ToJsonString();
        Assert.All(Parse(flags), flag => Assert.Equal(flag.Stored.ToJsonString(), Stored(flag.Name)));
        return stored;
    }

    /// <summary>The trial, with its times, events and groups also under other names and in other forms.</summary>
    private string Table(bool isZipped)
    {
        static string Widened(string line, int row)
        {
            var cells = line.Split(',');
            var days = (int)(30 * double.Parse(cells[0], System.Globalization.CultureInfo.InvariantCulture));
            var last = new DateTime(2020, 1, 2).AddDays(days);
            var ways = cells[1] == "1" ? "yes,0" : "no,1";
            var kind = cells[1] == "1" && row % 3 == 0 ? "2" : cells[1];
            var dates = $"02/01/2020,{last.Day}/{last.Month}/{last.Year}";
            return $"{line},{cells[0]},{ways},{cells[2]},s{row},{row % 2},{dates},{kind},{1 + (row % 2)}";
        }

        var lines = File.ReadAllLines(TrialFile);
        var header = $"{lines[0]},months,relapsed,cnsr,arm,subject,ward,first,last,kind,n";
        var path = Write("trial.csv", string.Join('\n', lines.Skip(1).Select(Widened).Prepend(header)));
        if (!isZipped)
        {
            return path;
        }

        using var zip = ZipFile.Open(At("trial.zip"), ZipArchiveMode.Create);
        zip.CreateEntryFromFile(path, "trial.csv");
        return At("trial.zip");
    }
}
