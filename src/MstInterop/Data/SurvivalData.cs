using System.ComponentModel;
using MstInterop.Core;

namespace MstInterop;

/// <summary>
/// Right-censored survival times, with group labels and named covariates if there are any. Immutable and valid once
/// built: the values are copied, and a missing or infinite one is refused, never dropped. Only a censored subject's
/// background hazard may be missing, so a covariate with NaN on censored rows is refused when it is put to another use.
/// </summary>
public sealed partial class SurvivalData
{
    private SurvivalData(ImmutableArray<double> times, ImmutableArray<bool> events)
    {
        Times = times;
        Events = events;
    }

    private SurvivalData(SurvivalData other)
        : this(other.Times, other.Events)
    {
        Groups = other.Groups;
        Causes = other.Causes;
        Covariates = other.Covariates;
        Source = other.Source;
        Warnings = other.Warnings;
    }

    /// <summary>The number of subjects.</summary>
    public int Count => Times.Length;

    /// <summary>Each subject's time of event or censoring, in the order given.</summary>
    public ImmutableArray<double> Times { get; private init; }

    /// <summary>True for an event, false for a censoring.</summary>
    public ImmutableArray<bool> Events { get; private init; }

    /// <summary>The group labels, if any.</summary>
    public Categories? Groups { get; private init; }

    /// <summary>
    /// How each subject's follow-up ended, if that is known. Options may name some as competing events.
    /// </summary>
    public Categories? Causes { get; private init; }

    /// <summary>The covariates. An analysis uses those that its options name.</summary>
    public ImmutableArray<Covariate> Covariates { get; private init; } = [];

    /// <summary>The file that the data were read from, if any.</summary>
    public DataSource? Source { get; private init; }

    /// <summary>What reading the file found to warn of. Every result from these data repeats it.</summary>
    public ImmutableArray<AnalysisWarning> Warnings { get; private init; } = [];

    /// <summary>Makes data of one group without covariates.</summary>
    /// <param name="times">Each subject's time of event or censoring, 0 or more.</param>
    /// <param name="events">True for an event, false for a censoring.</param>
    /// <exception cref="MstException">There are no subjects, the lengths differ, or a time is out of range.</exception>
    public static SurvivalData Create(ReadOnlySpan<double> times, ReadOnlySpan<bool> events) =>
        FromColumns([.. times], [.. events]);

    /// <summary>Makes data from immutable columns, without copying them.</summary>
    /// <param name="times">Each subject's time of event or censoring, 0 or more.</param>
    /// <param name="events">True for an event, false for a censoring.</param>
    /// <param name="groups">The group labels, or null for one group.</param>
    /// <param name="covariates">The covariates, with distinct names.</param>
    /// <exception cref="MstException">
    /// There are no subjects, the lengths differ, or a value is out of range.
    /// </exception>
    public static SurvivalData FromColumns(
        ImmutableArray<double> times,
        ImmutableArray<bool> events,
        Categories? groups = null,
        IEnumerable<Covariate>? covariates = null)
    {
        Columns.CheckTimes(times.AsSpan(), events.AsSpan()).ThrowIfAny();
        var data = new SurvivalData(times, events);
        return (covariates ?? []).Aggregate(
            groups is null ? data : data.With(groups),
            (known, next) => known.With(next));
    }

    /// <summary>The same data with a group label for each subject.</summary>
    /// <param name="labels">Any text. Labels are told apart exactly.</param>
    /// <exception cref="MstException">The length differs, or a label is null.</exception>
    public SurvivalData WithGroups(ReadOnlySpan<string> labels) => With(Categories.Of(labels, "groups"));

    /// <summary>
    /// The same data with a label for how each subject's follow-up ended, such as "death in remission".
    /// </summary>
    /// <param name="labels">
    /// Any text. Those among <see cref="CompareOptions.CompetingValues"/> are competing events, whatever
    /// <see cref="Events"/> says. The others play no part.
    /// </param>
    /// <exception cref="MstException">The length differs, or a label is null.</exception>
    public SurvivalData WithCauses(ReadOnlySpan<string> labels) => WithCodedCauses(Categories.Of(labels, "causes"));

    /// <summary>The same from labels that are already coded.</summary>
    /// <param name="causes">The labels, or null for none.</param>
    /// <exception cref="MstException">The length differs.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public SurvivalData WithCodedCauses(Categories? causes)
    {
        Columns.CheckLength("causes", causes?.Codes.Length ?? Count, Count).ThrowIfAny();
        return new(this) { Causes = causes };
    }

    /// <summary>The same data with one more numeric covariate. An analysis uses it when its options name it.</summary>
    /// <param name="name">The covariate's name.</param>
    /// <param name="values">One finite number for each subject. A censored one's background hazard may be NaN.</param>
    /// <exception cref="MstException">
    /// The name is taken, the length differs, or a value is infinite, or NaN for a subject with an event.
    /// </exception>
    public SurvivalData WithCovariate(string name, ReadOnlySpan<double> values) =>
        With(new Covariate(name, [.. values]));

    /// <summary>The same data with one more factor. Its first level in sorted order is the reference.</summary>
    /// <param name="name">The factor's name.</param>
    /// <param name="levels">One label for each subject.</param>
    /// <exception cref="MstException">The name is taken, the length differs, or a label is null.</exception>
    public SurvivalData WithFactor(string name, ReadOnlySpan<string> levels) =>
        With(new Covariate(name, Categories.Of(levels, name)));

    /// <summary>The same data, traced to the file that they were read from.</summary>
    /// <param name="source">The file, and how it was read.</param>
    /// <param name="warnings">What reading it found to warn of.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public SurvivalData WithSource(DataSource source, IEnumerable<AnalysisWarning> warnings) =>
        new(this) { Source = source, Warnings = [.. warnings] };

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Words.Count(Count, "subject")}, {Words.Count(Events.AsSpan().Count(true), "event")}"
        + (Groups is null ? "" : $"; groups {Groups}")
        + (Covariates.IsEmpty ? "" : $"; covariates {Words.List(Covariates.Select(covariate => covariate.Name))}");

    internal static MstException MissingCell(int row, string column) =>
        Refusal.OfData($"Row {row + 1} of {Words.Quote(column)} is missing.", "Leave the row out.");

    /// <summary>The covariate that an option names.</summary>
    internal Covariate Column(string name)
    {
        var names = Covariates.Select(covariate => covariate.Name);
        var known = Covariates.IsEmpty ? "none" : Words.QuotedList(names);
        var column = Covariates.FirstOrDefault(candidate => candidate.Name == name) ?? throw Refusal.OfOption(
            $"There is no covariate {Words.Quote(name)}.{Spelling.Hint(name, names)} The data have {known}.");
        return column.Numbers.AsSpan().Count(double.NaN) is > 0 and var missing
            ? throw Refusal.OfData(
                $"{Words.Quote(name)} is missing (NaN) in {Words.Count(missing, "censored row")}, as only a background "
                    + "hazard may be.",
                "Leave such rows out.")
            : column;
    }

    /// <summary>The same data, with 0 for each background hazard that a censored subject lacks.</summary>
    internal SurvivalData WithUnusedHazardsZero(string name) => new(this)
    {
        Covariates = [.. Covariates.Select(column => column.Name == name ? ZeroIfCensored(column) : column)],
    };

    /// <summary>The factors of an item of a list of covariates, with each variable as the data spell it.</summary>
    internal ImmutableArray<TermFactor> FactorsOf(string item)
    {
        string[] names = [.. Covariates.Select(covariate => covariate.Name)];
        TermFactor Spelt(TermFactor factor) =>
            factor.Variable != item && Labels.Find(names, factor.Variable) is >= 0 and var place
                ? factor with { Variable = names[place] }
                : factor;
        return [.. TermSyntax.Parse(item, name => Labels.Find(names, name) >= 0).Select(Spelt)];
    }

    /// <summary>A covariate that must hold numbers of 0 or more.</summary>
    internal ImmutableArray<double> Amounts(string name, string role)
    {
        var column = Column(name);
        var fault = column.Factor is { } factor
            ? Words.Quote(factor.Levels[^1])
            : column.Numbers.Where(value => value < 0).Select(Words.Exact).FirstOrDefault();
        return fault is null
            ? column.Numbers
            : throw Refusal.OfData($"The {role} {Words.Quote(name)} must hold numbers of 0 or more, not {fault}.");
    }

    internal SeveralSamples ToSamples(
        ReadOnlySpan<int> groups,
        ImmutableArray<ImmutableArray<double>> columns,
        Sampling sampling) =>
            SeveralSamples.Create(Times.AsSpan(), Events.AsSpan(), groups, columns, sampling).OrThrow();

    /// <summary>The same data, with an event for each subject who is marked.</summary>
    internal SurvivalData WithEventsFor(ImmutableArray<bool> marks)
    {
        var events = Events.ToBuilder();
        for (var row = 0; row < Count; row++)
        {
            events[row] |= marks[row];
        }

        return new(this) { Events = events.MoveToImmutable() };
    }

    /// <summary>The same data, with one value for everyone in a numeric column.</summary>
    internal SurvivalData WithConstant(string name, double value) =>
        Replacing(new(name, [.. Enumerable.Repeat(value, Count)]));

    internal SurvivalData Replacing(Covariate column) =>
        new(this) { Covariates = Covariates.Replace(Column(column.Name), column) };

    internal SurvivalData WithWarning(AnalysisWarning warning) => new(this) { Warnings = Warnings.Add(warning) };

    internal SurvivalData Where(Func<int, bool> isKept) => Rows([.. Enumerable.Range(0, Count).Where(isKept)]);

    internal SurvivalData Rows(int[] rows) => new(this)
    {
        Times = [.. rows.Select(row => Times[row])],
        Events = [.. rows.Select(row => Events[row])],
        Groups = Groups?.Rows(rows),
        Causes = Causes?.Rows(rows),
        Covariates = [.. Covariates.Select(covariate => covariate.Rows(rows))],
    };

    /// <summary>The column with 0 for NaN in the censored rows.</summary>
    private Covariate ZeroIfCensored(Covariate column) =>
        column.Numbers.Length == Count && column.Numbers.AsSpan().Contains(double.NaN)
            ? new(column.Name, [.. column.Numbers.Select((each, row) => Events[row] || !double.IsNaN(each) ? each : 0)])
            : column;

    private SurvivalData With(Categories groups)
    {
        Columns.CheckLength("groups", groups.Codes.Length, Count).ThrowIfAny();
        return new(this) { Groups = groups };
    }

    private SurvivalData With(Covariate covariate)
    {
        ArgumentNullException.ThrowIfNull(covariate.Name, "name");
        var failure = covariate.Factor is { } factor
            ? Columns.CheckLength(covariate.Name, factor.Codes.Length, Count)
            : Columns.CheckCovariate(covariate.Name, ZeroIfCensored(covariate).Numbers.AsSpan(), Count);
        failure.ThrowIfAny();
        return Covariates.Any(other => other.Name == covariate.Name)
            ? throw Refusal.OfData($"There is already a covariate {Words.Quote(covariate.Name)}.")
            : new(this) { Covariates = Covariates.Add(covariate) };
    }
}
