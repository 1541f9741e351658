using System.ComponentModel;
using System.Text.Json.Serialization;
using MstInterop.Tables.Rows;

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
/// Which columns and rows of a table to read, and how. Column names match whatever their case and spacing.
/// </summary>
public sealed record TableOptions
{
    private readonly Contents<(string, string)> where;
    private readonly Contents<string> covariates;
    private readonly Contents<string> factors;
    private readonly Contents<string> eventValues;
    private readonly Contents<string> conditions;
    private readonly Contents<string> missing;
    private readonly Contents<string> groupList;
    private readonly Contents<string> competingValues;
    private readonly Contents<string> matched;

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
    /// The code or label that marks an event, or several between commas; all others are censorings. Null goes by the
    /// file's value labels, or accepts 0/1, TRUE/FALSE, yes/no, event/censored and dead/alive.
    /// </summary>
    public string? EventValue { get; init; }

    /// <summary>More codes or labels that mark an event. A comma in one is part of it.</summary>
    public ImmutableArray<string> EventValues { get => eventValues; init => eventValues = value; }

    /// <summary>Instead of <see cref="Event"/>, a column in which 0 is an event, as CDISC's CNSR.</summary>
    public string? Censor { get; init; }

    /// <summary>The column of group labels, or null to read one group. The default is <c>group</c>.</summary>
    public string? Group { get; init; } = "group";

    /// <summary>Whether a table that lacks the column <see cref="Group"/> is read as one group.</summary>
    public bool GroupIsOptional { get; init; }

    /// <summary>If set, only the rows of these two groups are read.</summary>
    [JsonConverter(typeof(PairConverter<string>))]
    public (string First, string Second)? Groups { get; init; }

    /// <summary>In place of <see cref="Groups"/>: any number of groups whose rows are read.</summary>
    public ImmutableArray<string> GroupList { get => groupList; init => groupList = value; }

    /// <summary>Only rows that have all these values are read.</summary>
    [JsonConverter(typeof(PairListConverter<string>))]
    public ImmutableArray<(string Column, string Value)> Where { get => where; init => where = value; }

    /// <summary>
    /// Only rows that meet all these conditions are read. Each is a column, one of =, !=, &lt;, &lt;=, &gt; and
    /// &gt;=, and a value, such as <c>age&gt;=65</c>. After = and != may come a list, as in <c>stage=II,III</c>.
    /// </summary>
    public ImmutableArray<string> Conditions { get => conditions; init => conditions = value; }

    /// <summary>
    /// The column that identifies subjects. A subject with more than one row is then refused, unless the analysis has
    /// entry times and the rows adjoin: those are joined into one.
    /// </summary>
    public string? Id { get; init; }

    /// <summary>
    /// More codes for a missing value, such as <c>999</c> or <c>-9,unknown</c> in every column, or <c>age=99</c> in
    /// one.
    /// </summary>
    public ImmutableArray<string> Missing { get => missing; init => missing = value; }

    /// <summary>The columns of covariates. Text columns become factors.</summary>
    public ImmutableArray<string> Covariates { get => covariates; init => covariates = value; }

    /// <summary>The covariates that are factors whatever they hold.</summary>
    public ImmutableArray<string> Factors { get => factors; init => factors = value; }

    /// <summary>
    /// An Excel sheet's name or number, or the name of a data frame in an .rda file or of a zipped file.
    /// </summary>
    public string? Sheet { get; init; }

    /// <summary>The decimal mark, for files whose numbers do not show it.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The order of day and month, for files whose dates do not show it.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>
    /// The name of a text file's encoding. Null detects UTF-8 and UTF-16, and guesses Windows-1252 for the rest.
    /// </summary>
    public string? Encoding { get; init; }

    /// <summary>The covariate that holds entry times or dates. <see cref="For"/> sets it.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public string? Entry { get; init; }

    /// <summary>The covariate that holds sampling weights. <see cref="For"/> sets it.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public string? Weights { get; init; }

    /// <summary>The covariate that censored rows may lack, as only events use it. <see cref="For"/> sets it.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public string? BackgroundHazard { get; init; }

    /// <summary>The event column's codes or labels that are competing events. <see cref="For"/> sets them.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> CompetingValues { get => competingValues; init => competingValues = value; }

    /// <summary>The covariate that holds counts of subjects. <see cref="For"/> sets it.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public string? Count { get; init; }

    /// <summary>
    /// The covariates that a life table needs. They may have another role too. <see cref="For"/> sets them.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> Matched { get => matched; init => matched = value; }

    /// <summary>The one of them whose dates are read as years. <see cref="For"/> sets it.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public string? Year { get; init; }

    internal string[] NamedGroups => Groups is var (first, second) ? [first, second, .. GroupList] : [.. GroupList];

    internal string[] TimeColumns => Start is not null && End is not null ? [Start, End] : [Time ?? "time"];

    /// <summary>The names that the event column may have, the preferred one first.</summary>
    internal string[] EventColumns => (Censor ?? Event) is { } name ? [name] : ["status", "event"];

    /// <summary>All event values as one list, or null if there are none.</summary>
    internal string? EventList
    {
        get
        {
            var quoted = EventValues.Select(value =>
                value.AsSpan().ContainsAny(',', '"') ? Words.InQuotes(value) : value);
            var items = quoted.Prepend(EventValue).OfType<string>().ToList();
            return items.Count == 0 ? null : string.Join(',', items);
        }
    }

    /// <summary>For each column that is needed, the names that it may have.</summary>
    internal string[][] Wanted =>
    [
        EventColumns,
        .. TimeColumns
            .Concat(Where.Select(condition => condition.Column))
            .Concat([GroupIsOptional ? null : Group, Id])
            .OfType<string>()
            .Select(name => new[] { name }),
        .. Covariates.Select(item => TermSyntax.Candidates([item]).ToArray()),
        .. Conditions.Select(text => Condition.Readings(text).Select(reading => reading.Column).ToArray()),
    ];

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
        return options.Needing(stored.Settings) with { GroupIsOptional = stored is ModelSurvey };
    }

    /// <summary>These options, with the covariates and the groups that an analysis names.</summary>
    /// <param name="analysis">
    /// The analysis. Its strata and clusters are read as factors, unless it has another use for them.
    /// </param>
    public TableOptions For(AnalysisOptions analysis)
    {
        ArgumentNullException.ThrowIfNull(analysis);
        Refusal.Require(
            Start is null || analysis is { LifeTable: null, Discount: 0 }
                || TimeUnits.PerYear(analysis.TimeUnit) is null or TimeUnits.DaysPerYear,
            "Times between dates are in days.",
            "Give {time_unit=days}.");
        var rest =
            (analysis is CompareOptions compare ? compare with { Strata = [] } : analysis) with { Cluster = null };
        var labels = analysis.NeededColumns.Except(TermSyntax.Candidates(rest.NeededColumns));
        return Needing(analysis) with { Factors = [.. Factors.Union(labels)] };
    }

    /// <summary>As <see cref="Of"/>, for all subgroups at once, for <see cref="Mst.VerifySubgroups"/>.</summary>
    /// <param name="stored">The results.</param>
    /// <exception cref="MstException">They have a setting that this release does not know.</exception>
    public static TableOptions OfSubgroups(Subgroups stored)
    {
        var results = stored.Items.Select(item => item.Result).OfType<AnalysisResult>().ToList();
        var options = Of(results[0]);
        var compared = results.SelectMany(result => result.Groups).Select(group => group.Label);

        // A subgroup's last condition is the one that chooses it.
        return stored.Column == "" ? options : options with
        {
            Conditions = [.. options.Conditions.SkipLast(1)],
            Covariates = [.. options.Covariates.Union([stored.Column])],
            Factors = options.Factors.Add(stored.Column),
            Groups = null,
            GroupList = results[0] is Comparison ? [.. stored.GroupLabels.Union(compared)] : [],
        };
    }

    /// <summary>Whether every column is to be read, as for a preview.</summary>
    internal bool UsesAll { get; init; }

    /// <summary>Whether a column may be looked at, so that a reader of columns has to unpack it.</summary>
    internal bool MayUse(string name) =>
        UsesAll
        || Identifiers.IsNamedLikeOne(name)
        || Covariates.Any(item => TermSyntax.MayBeTerm(item)
            && ColumnNames.Key(item).Contains(ColumnNames.Key(name), StringComparison.Ordinal))
        || Wanted.SelectMany(names => names)
            .Append(Roles.EndpointName)
            .Append(Group ?? Roles.EndpointName)
            .Any(wanted => ColumnNames.Find([name.Trim()], wanted).Count > 0);

    /// <summary>
    /// These options with each term among the covariates replaced by the table's columns that it needs.
    /// </summary>
    internal TableOptions In(Header header)
    {
        var named = Covariates.Where(item => !TermSyntax.MayBeTerm(item) || header.Has(item)).ToList();
        var inTerms = Covariates.Except(named)
            .SelectMany(item => TermSyntax.Parse(item, header.Has))
            .Select(factor => factor.Variable)
            .ExceptBy(named.Select(ColumnNames.Key), ColumnNames.Key);
        return this with { Covariates = [.. named, .. inTerms] };
    }

    private TableOptions Needing(AnalysisOptions analysis) => this with
    {
        Group = analysis is FitOptions ? null : Group,
        Groups = (analysis as CompareOptions)?.Groups ?? Groups,
        GroupList = analysis is CompareOptions { GroupList: [_, ..] labels } ? labels : GroupList,
        Covariates = [.. analysis.NeededColumns.Union(Covariates)],
        Entry = analysis.Entry,
        Weights = analysis.Weights,
        BackgroundHazard = analysis.BackgroundHazard,
        CompetingValues = (analysis as CompareOptions)?.CompetingValues ?? [],
        Count = analysis.Count,
        Matched = analysis.MatchedColumns,
        Year = analysis.LifeTable is { HasYears: true } ? analysis.Match.Year : null,
    };

    internal void Check()
    {
        Refusal.Require(Start is null == End is null, "", "Give both {start} and {end}, or neither.");
        Refusal.Require(Start is null || Time is null, "", "Give either {time}, or {start} and {end}.");
        Refusal.Require(
            Censor is null || (Event is null && EventList is null),
            "",
            "Give either {censor}, or {event} and {event_value}.");
        foreach (var factor in Factors)
        {
            Refusal.Require(
                TermSyntax.Candidates(Covariates).Contains(factor, StringComparer.OrdinalIgnoreCase),
                $"The factor {Words.Quote(factor)} is not among the covariates.",
                "Add it to them, or take it out of {factor}.");
        }
    }
}
