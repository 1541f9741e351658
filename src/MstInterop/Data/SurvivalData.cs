namespace MstInterop;

/// <summary>
/// Right-censored survival times, with group labels and named covariates if there are any. Immutable and valid once
/// built: the values are copied, and a missing or infinite one is refused, never dropped.
/// </summary>
public sealed partial class SurvivalData
{
    internal SurvivalData(ImmutableArray<double> times, ImmutableArray<bool> events, Categories? groups, ImmutableArray<Covariate> covariates, DataSource? source) =>
        (Times, Events, Groups, Covariates, Source) = (times, events, groups, covariates, source);

    /// <summary>The number of subjects.</summary>
    public int Count => Times.Length;

    /// <summary>The file that the data were read from, if any.</summary>
    public DataSource? Source { get; }

    internal ImmutableArray<double> Times { get; }

    internal ImmutableArray<bool> Events { get; }

    internal Categories? Groups { get; }

    internal ImmutableArray<Covariate> Covariates { get; }

    /// <summary>Makes data of one group without covariates.</summary>
    /// <param name="times">Each subject's time of event or censoring, 0 or more.</param>
    /// <param name="events">True for an event, false for a censoring.</param>
    /// <exception cref="MstException">There are no subjects, the lengths differ, or a time is negative, NaN or infinite.</exception>
    public static SurvivalData Create(ReadOnlySpan<double> times, ReadOnlySpan<bool> events)
    {
        if (times.Length is 0 or > Limits.Rows)
        {
            throw MstException.BadData($"There are {Words.Count(times.Length)} rows; there must be from 1 to {Words.Count(Limits.Rows)}.");
        }

        CheckLength("events", events.Length, times.Length);
        CheckRange("times", times, 0, "a finite time of 0 or more");
        return new([.. times], [.. events], null, [], null);
    }

    /// <summary>The same data with a group label for each subject.</summary>
    /// <param name="labels">Any text. Labels are told apart exactly.</param>
    /// <exception cref="MstException">The length differs, or a label is null.</exception>
    public SurvivalData WithGroups(ReadOnlySpan<string> labels)
    {
        CheckLength("groups", labels.Length, Count);
        return new(Times, Events, Categories.Of(labels, "groups"), Covariates, Source);
    }

    /// <summary>The same data with one more numeric covariate. An analysis uses it when its options name it.</summary>
    /// <param name="name">The covariate's name.</param>
    /// <param name="values">One finite number for each subject.</param>
    /// <exception cref="MstException">The name is taken, the length differs, or a value is NaN or infinite.</exception>
    public SurvivalData WithCovariate(string name, ReadOnlySpan<double> values)
    {
        CheckRange(name, values, -Limits.Magnitude, "a finite number");
        return With(new(name, [.. values]), values.Length);
    }

    /// <summary>The same data with one more factor. Its first level in sorted order is the reference.</summary>
    /// <param name="name">The factor's name.</param>
    /// <param name="levels">One label for each subject.</param>
    /// <exception cref="MstException">The name is taken, the length differs, or a label is null.</exception>
    public SurvivalData WithFactor(string name, ReadOnlySpan<string> levels) => With(new(name, [], Categories.Of(levels, name)), levels.Length);

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Words.Count(Count, "subject")}, {Words.Count(Events.AsSpan().Count(true), "event")}"
        + (Groups is null ? "" : $"; groups {Words.List(Groups.Levels)}")
        + (Covariates.IsEmpty ? "" : $"; covariates {Words.List(Covariates.Select(covariate => covariate.Name))}");

    internal SurvivalData Rows(int[] rows) =>
        new([.. rows.Select(row => Times[row])], [.. rows.Select(row => Events[row])], Groups?.Rows(rows), [.. Covariates.Select(covariate => covariate.Rows(rows))], Source);

    private static void CheckLength(string column, int actual, int expected)
    {
        if (actual != expected)
        {
            throw MstException.BadData($"{Words.Quote(column)} has {Words.Count(actual, "value")}, but there are {Words.Count(expected, "time")}.");
        }
    }

    private static void CheckRange(string column, ReadOnlySpan<double> values, double least, string expected)
    {
        for (var i = 0; i < values.Length; i++)
        {
            if (!(values[i] >= least && values[i] <= Limits.Magnitude))
            {
                throw MstException.BadData($"Row {i + 1} of {Words.Quote(column)} is {Words.Exact(values[i])}, not {expected} (up to 1e100).");
            }
        }
    }

    private SurvivalData With(Covariate covariate, int length)
    {
        ArgumentNullException.ThrowIfNull(covariate.Name, "name");
        CheckLength(covariate.Name, length, Count);
        return Covariates.Any(other => other.Name == covariate.Name)
            ? throw MstException.BadData($"There is already a covariate {Words.Quote(covariate.Name)}.")
            : new(Times, Events, Groups, Covariates.Add(covariate), Source);
    }
}
