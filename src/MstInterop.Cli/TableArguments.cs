using System.CommandLine;
using MstInterop.Tables;
using static MstInterop.Cli.Arguments;

namespace MstInterop.Cli;

/// <summary>The options that say how to read a table.</summary>
internal static class TableArguments
{
    public static Argument<string> File =>
        new("FILE") { Description = "Text (- for standard input), Excel, Parquet, R, SAS, Stata or SPSS; also zipped" };

    public static Option[] Options =>
    [
        Value("--time", "COLUMN", "The times [default: time]"),
        Value("--start", "COLUMN", "In place of --time: the dates that time counts from, in days"),
        Value("--end", "COLUMN", "The dates of event or censoring"),
        Value("--event", "COLUMN", "The event flags [default: status, or event]"),
        Repeated("--event-value", "A,B", "The codes or labels that are events; all others are censorings"),
        Value("--censor", "COLUMN", "In place of --event: a column where 0 is an event, as CDISC's CNSR"),
        Repeated("--where", "CONDITION", "Keep rows with COLUMN=A,B, or by !=, <, <=, > or >=; repeatable"),
        Value("--id", "COLUMN", "The subjects' identifiers; a subject with several rows is refused"),
        Repeated("--missing", "CODE", "More codes for a missing value, as 999,unknown or COLUMN=99; repeatable"),
        Repeated("--factor", "COLUMN", "Read a covariate as categories; repeatable"),
        Value("--sheet", "NAME", "An Excel sheet's name or number, a data frame in an .rda file, or a zipped file"),
        Value("--decimal", "point|comma", "The decimal mark, if the numbers do not show it"),
        Value("--date-order", "dmy|mdy", "The order of day and month, if the dates do not show it"),
        Value("--encoding", "NAME", "A text file's encoding [default: UTF-8, UTF-16 or Windows-1252]"),
    ];

    public static Option GroupOption => Value("--group", "COLUMN", "The group labels [default: group]");

    public static Option[] GroupOptions =>
    [
        GroupOption,
        Value("--groups", "A,B", "The groups; differences are A - B [default: all labels, sorted]"),
    ];

    /// <summary>The rows that an analysis needs, and its options with any profiles from a file.</summary>
    public static (SurvivalData Data, T Options) Read<T>(string path, ParseResult parsed, T analysis, Terminal terminal)
        where T : AnalysisOptions
    {
        string[] by = [.. parsed.Texts("--by")];
        Refusal.Require(
            !by.Intersect(analysis.NeededColumns, StringComparer.OrdinalIgnoreCase).Any(),
            "The column of --by has one value in each subgroup, so the analysis cannot use it too.");
        var options = new TableOptions
        {
            Time = parsed.Text("--time"),
            Start = parsed.Text("--start"),
            End = parsed.Text("--end"),
            Event = parsed.Text("--event"),
            EventValue = parsed.Has("--event-value") ? string.Join(',', parsed.Texts("--event-value")) : null,
            Censor = parsed.Text("--censor"),
            Group = analysis is FitOptions ? null : parsed.Text("--group") ?? "group",
            GroupIsOptional = analysis is SurveyOptions && !parsed.Has("--group"),
            Groups = (analysis as CompareOptions)?.Groups,
            GroupList = (analysis as CompareOptions)?.GroupList ?? [],
            Conditions = [.. parsed.Texts("--where")],
            Id = parsed.Text("--id"),
            Missing = [.. parsed.Texts("--missing")],
            Covariates = [.. analysis.NeededColumns, .. by],
            Factors =
                [.. parsed.List("--factor").Union(OnlyStrata(analysis)).Union(by, StringComparer.OrdinalIgnoreCase)],
            Sheet = parsed.Text("--sheet"),
            DecimalMark = parsed.Choice<DecimalMark>("--decimal"),
            DateOrder = parsed.Choice<DateOrder>("--date-order"),
            Encoding = parsed.Text("--encoding"),
        };
        analysis.Validate();
        var data = Read(path, options, terminal);
        if (parsed.Text("--at-file") is not { } file)
        {
            return (data, analysis);
        }

        Refusal.Require(!analysis.AllCovariates.IsEmpty, "--at-file gives profiles, but there are no covariates.");
        var covariates = data.Covariates.Where(covariate => analysis.AllCovariates.Contains(covariate.Name));
        var profiles = SurvivalTable.ReadProfiles(file, [.. covariates], terminal.Cancellation);
        return (data, analysis with { At = analysis.At.AddRange(profiles) });
    }

    public static SurvivalData Read(string path, TableOptions options, Terminal terminal) => path == "-"
        ? SurvivalTable.ReadStream(terminal.OpenInput(), options, terminal.Cancellation)
        : SurvivalTable.Read(path, options, terminal.Cancellation);

    /// <summary>Strata are labels, unless their column has another use too.</summary>
    private static IEnumerable<string> OnlyStrata(AnalysisOptions analysis) =>
        analysis is CompareOptions compare ? compare.Strata.Except((compare with { Strata = [] }).NeededColumns) : [];
}
