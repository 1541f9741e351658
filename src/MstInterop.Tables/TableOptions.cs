using System.Text.Json.Serialization;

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

/// <summary>
/// Which columns and rows of a table to read, and how. Column names match whatever their case and padding.
/// </summary>
public sealed record TableOptions
{
    private readonly Contents<(string, string)> where;
    private readonly Contents<string> covariates;
    private readonly Contents<string> factors;

    /// <summary>
    /// The column of times. Null means <c>time</c>, unless <see cref="Start"/> and <see cref="End"/> are set.
    /// </summary>
    public string? Time { get; init; }

    /// <summary>The column of dates that time counts from, in days.</summary>
    public string? Start { get; init; }

    /// <summary>The column of dates of event or censoring.</summary>
    public string? End { get; init; }

    /// <summary>The column of event flags. Null means <c>status</c>, or else <c>event</c>.</summary>
    public string? Event { get; init; }

    /// <summary>
    /// The value that marks an event; all others are censorings. Null accepts 0/1, TRUE/FALSE, yes/no, event/censored
    /// and dead/alive.
    /// </summary>
    public string? EventValue { get; init; }

    /// <summary>Instead of <see cref="Event"/>, a column in which 0 is an event, as CDISC's CNSR.</summary>
    public string? Censor { get; init; }

    /// <summary>The column of group labels, or null to read one group. The default is <c>group</c>.</summary>
    public string? Group { get; init; } = "group";

    /// <summary>If set, only the rows of these two groups are read.</summary>
    [JsonConverter(typeof(PairConverter<string>))]
    public (string First, string Second)? Groups { get; init; }

    /// <summary>Only rows that have all these values are read.</summary>
    [JsonConverter(typeof(PairListConverter<string>))]
    public ImmutableArray<(string Column, string Value)> Where { get => where; init => where = value; }

    /// <summary>The columns of covariates. Text columns become factors.</summary>
    public ImmutableArray<string> Covariates { get => covariates; init => covariates = value; }

    /// <summary>The covariates that are factors whatever they hold.</summary>
    public ImmutableArray<string> Factors { get => factors; init => factors = value; }

    /// <summary>The name or number of an Excel sheet, or the name of a data frame in an .rda file.</summary>
    public string? Sheet { get; init; }

    /// <summary>The decimal mark, for files whose numbers do not show it.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The order of day and month, for files whose dates do not show it.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>
    /// The name of a text file's encoding. Null detects UTF-8 and UTF-16, and takes anything else as Windows-1252.
    /// </summary>
    public string? Encoding { get; init; }

    internal string[] TimeColumns => Start is not null && End is not null ? [Start, End] : [Time ?? "time"];

    /// <summary>The names that the event column may have, the preferred one first.</summary>
    internal string[] EventColumns => (Censor ?? Event) is { } name ? [name] : ["status", "event"];

    /// <summary>For each column that is needed, the names that it may have.</summary>
    internal string[][] Wanted =>
        [
            EventColumns,
            .. TimeColumns
                .Concat(Covariates)
                .Concat(Where.Select(condition => condition.Column))
                .Append(Group)
                .OfType<string>()
                .Select(name => new[] { name }),
        ];

    /// <summary>Every column that may be looked at.</summary>
    internal IEnumerable<string> UsedNames =>
        Wanted.SelectMany(names => names).Select(name => name.Trim()).Append(TableScan.Endpoint);

    /// <summary>
    /// The options that read a stored result's file as it was read then, for <see cref="Mst.Verify"/>. For a result
    /// that was not read from a file they are the default columns, with its groups, covariates and factors.
    /// </summary>
    /// <param name="stored">The result.</param>
    /// <exception cref="MstException">It has a setting that this release does not know.</exception>
    public static TableOptions Of(AnalysisResult stored)
    {
        var levels = stored.Settings.At.SelectMany(profile => profile.Values).Where(pair => pair.Value is string);
        var options = stored.Source is { } source
            ? StoredTableOptions.Read(source.Settings)
            : new() { Factors = [.. levels.Select(pair => pair.Key).Distinct()] };
        return options with
        {
            Group = stored is Comparison ? options.Group ?? "group" : null,
            Groups = (stored as Comparison)?.Options.Groups,
            Covariates = stored.Settings.AllCovariates,
        };
    }

    internal void Check()
    {
        Refusal.Require(Start is null == End is null, "", "Give both {start} and {end}, or neither.");
        Refusal.Require(Start is null || Time is null, "", "Give either {time}, or {start} and {end}.");
        Refusal.Require(
            Censor is null || (Event is null && EventValue is null),
            "",
            "Give either {censor}, or {event} and {event_value}.");
        foreach (var factor in Factors)
        {
            Refusal.Require(
                Covariates.Contains(factor, StringComparer.OrdinalIgnoreCase),
                $"The factor {Words.Quote(factor)} is not among the covariates.",
                "Add it to them, or take it out of {factor}.");
        }
    }
}
