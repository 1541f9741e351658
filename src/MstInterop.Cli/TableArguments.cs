using System.CommandLine;
using MstInterop.Tables;

namespace MstInterop.Cli;

/// <summary>Reads the table that a command names.</summary>
internal static class TableArguments
{
    public static Argument<string> File =>
        new("FILE") { Description = "Text (- for standard input), Excel, Parquet, R, SAS, Stata or SPSS; also zipped" };

    public static Option InMemory =>
        Arguments.Switch("--in-memory", "For a program that passes on its own table: keep and compare no hash of it");

    /// <summary>The rows that an analysis needs, and its options with any life table and profiles from files.</summary>
    public static (SurvivalData Data, T Options) Read<T>(string path, ParseResult parsed, T analysis, Terminal terminal)
        where T : AnalysisOptions
    {
        if (parsed.Text("--life-table") is { } table)
        {
            analysis = analysis with { LifeTable = SurvivalTable.ReadLifeTable(table, terminal.Cancellation) };
        }

        var options = TableSettings.For(analysis, SettingFlags.Typed(parsed, ReaderSettings.All), parsed.Text("--by"));
        analysis.Validate();
        var data = AsGiven(Read(path, options, terminal), parsed);
        if (parsed.Text("--at-file") is not { } file)
        {
            return (data, analysis);
        }

        Refusal.Require(!analysis.AllCovariates.IsEmpty, "--at-file gives profiles, but there are no covariates.");
        var profiles = SurvivalTable.ReadProfiles(file, analysis.VariablesIn(data), terminal.Cancellation);
        return (data, analysis with { At = analysis.At.AddRange(profiles) });
    }

    public static SurvivalData Read(string path, TableOptions options, Terminal terminal) => path == "-"
        ? SurvivalTable.ReadStream(terminal.OpenInput(), options, terminal.Cancellation)
        : SurvivalTable.Read(path, options, terminal.Cancellation);

    public static SurvivalData AsGiven(SurvivalData data, ParseResult parsed) => parsed.Flag("--in-memory")
        ? data.WithSource(data.Source! with { File = null, Sha256 = "" }, data.Warnings)
        : data;
}
