namespace MstInterop.Tables;

/// <summary>The mark between a number's whole and fractional parts.</summary>
public enum DecimalMark
{
    /// <summary>1,234.5</summary>
    Point,

    /// <summary>1.234,5</summary>
    Comma,
}

/// <summary>The order of the parts of a date such as 01/02/2024.</summary>
public enum DateOrder
{
    /// <summary>Day, month, year.</summary>
    Dmy,

    /// <summary>Month, day, year.</summary>
    Mdy,
}

/// <summary>Which columns and rows of a table to read, and how. Column names match whatever their case and padding.</summary>
public sealed record TableOptions
{
    /// <summary>The column of times. Null means <c>time</c>, unless <see cref="Start"/> and <see cref="End"/> are set.</summary>
    public string? Time { get; init; }

    /// <summary>The column of dates that time counts from, in days.</summary>
    public string? Start { get; init; }

    /// <summary>The column of dates of event or censoring.</summary>
    public string? End { get; init; }

    /// <summary>The column of event flags. Null means <c>status</c>, or else <c>event</c>.</summary>
    public string? Event { get; init; }

    /// <summary>The value that marks an event; all others are censorings. Null accepts 0/1, TRUE/FALSE, yes/no, event/censored and dead/alive.</summary>
    public string? EventValue { get; init; }

    /// <summary>Instead of <see cref="Event"/>, a column in which 0 is an event, as CDISC's CNSR.</summary>
    public string? Censor { get; init; }

    /// <summary>The column of group labels, or null to read one group. The default is <c>group</c>.</summary>
    public string? Group { get; init; } = "group";

    /// <summary>If set, only the rows of these two groups are read.</summary>
    public (string First, string Second)? Groups { get; init; }

    /// <summary>Only rows that have all these values are read.</summary>
    public ImmutableArray<(string Column, string Value)> Where { get; init; } = [];

    /// <summary>The columns of covariates. Text columns become factors.</summary>
    public ImmutableArray<string> Covariates { get; init; } = [];

    /// <summary>The covariates that are factors whatever they hold.</summary>
    public ImmutableArray<string> Factors { get; init; } = [];

    /// <summary>The name or number of an Excel sheet, or the name of a data frame in an .rda file.</summary>
    public string? Sheet { get; init; }

    /// <summary>The decimal mark, for files whose numbers do not show it.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The order of day and month, for files whose dates do not show it.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>The name of a text file's encoding. Null detects UTF-8 and UTF-16, and takes anything else as Windows-1252.</summary>
    public string? Encoding { get; init; }

    internal string[] TimeColumns => Start is not null && End is not null ? [Start, End] : [Time ?? "time"];

    /// <summary>The names that the event column may have, the preferred one first.</summary>
    internal string[] EventColumns => (Censor ?? Event) is { } name ? [name] : ["status", "event"];

    /// <summary>For each column that is needed, the names that it may have.</summary>
    internal string[][] Wanted =>
    [
        EventColumns,
        .. TimeColumns.Concat(Covariates).Concat(Where.Select(condition => condition.Column)).Append(Group).OfType<string>().Select(name => new[] { name }),
    ];

    /// <summary>Every column that may be looked at.</summary>
    internal IEnumerable<string> UsedNames => Wanted.SelectMany(names => names).Select(name => name.Trim()).Append(TableScan.Endpoint);

    internal void Check()
    {
        AnalysisOptions.Require(Start is null == End is null, "Give both --start and --end, or neither.");
        AnalysisOptions.Require(Start is null || Time is null, "Give either --time, or --start and --end.");
        AnalysisOptions.Require(Censor is null || (Event is null && EventValue is null), "Give either --censor, or --event and --event-value.");
        foreach (var factor in Factors)
        {
            AnalysisOptions.Require(Covariates.Contains(factor, StringComparer.OrdinalIgnoreCase), $"--factor names {Words.Quote(factor)}, which is not among the covariates.");
        }
    }

    /// <summary>These options by their names in JSON, with the event column that was found.</summary>
    internal ImmutableArray<(string Name, object? Value)> Settings(string eventColumn) =>
    [
        ("time", Start is null ? TimeColumns[0] : null),
        ("start", Start),
        ("end", End),
        ("event", Censor is null ? eventColumn : null),
        ("event_value", EventValue),
        ("censor", Censor),
        ("group", Group),
        ("where", Where.Select(condition => $"{(condition.Column.AsSpan().ContainsAny('=', '"') ? Words.InQuotes(condition.Column) : condition.Column)}={condition.Value}").ToArray()),
        ("factor", Factors.ToArray()),
        ("sheet", Sheet),
        ("decimal", DecimalMark is { } mark ? Words.Name(mark) : null),
        ("date_order", DateOrder is { } order ? Words.Name(order) : null),
        ("encoding", Encoding),
    ];
}
