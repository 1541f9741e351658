using MstInterop.Core;
using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>The columns that some options name to say how subjects came into the data, and left them.</summary>
internal static class SamplingColumns
{
    /// <summary>An entry within this share of the subject's time is at it.</summary>
    private const double SameTime = 1e-12;

    /// <summary>
    /// The data without those who add nothing: subjects of weight 0, and those who leave as they enter. A censored
    /// subject's missing background hazard is 0, and a competing event is an event.
    /// </summary>
    public static SurvivalData Usable(SurvivalData data, AnalysisOptions options)
    {
        data = Counted(data, options);
        data = Competing(data, options) is [_, ..] marks ? data.WithEventsFor(marks) : data;
        if (options.Weights is { } name)
        {
            var weights = data.Amounts(name, "weights");
            data = Without(data, row => weights[row] == 0, $"a weight of 0 in {Quote(name)}");
        }

        if (options.Entry is { } column)
        {
            var entries = data.Amounts(column, "entry times");
            var times = data.Times;
            CheckOrder(column, entries, times);
            bool IsNeverAtRisk(int row) => entries[row] > 0 && entries[row] >= times[row] * (1 - SameTime);
            data = Without(data, IsNeverAtRisk, $"an entry in {Quote(column)} at the time of leaving");
        }

        return options.BackgroundHazard is { } hazard ? data.WithUnusedHazardsZero(hazard) : data;
    }

    public static Sampling Of(SurvivalData usable, AnalysisOptions options) => new()
    {
        Weights = options.Weights is { } weights ? usable.Column(weights).Numbers : [],
        Entries = options.Entry is { } entry ? usable.Column(entry).Numbers : [],
        Strata = options is CompareOptions { Strata: [_, ..] names } ? Numbered(usable, names) : [],
        Clusters = options.Cluster is { } cluster ? Numbered(usable, [cluster]) : [],
        Competing = Competing(usable, options),
    };

    /// <summary>The data with each row as often as any count says, and then with counts of 1.</summary>
    public static SurvivalData Counted(SurvivalData data, AnalysisOptions options)
    {
        if (options.Count is not { } name || data.Amounts(name, "counts") is var counts && !counts.AsSpan()
            .ContainsAnyExcept(1))
        {
            return data;
        }

        if (counts.Where(count => !double.IsInteger(count)).Select(Exact).FirstOrDefault() is { } broken)
        {
            throw Refusal.OfData(
                $"The counts {Quote(name)} must be whole numbers, not {broken}.",
                "For sampling weights, use {weights}.");
        }

        return counts.Sum() is var total && total >= 1 && total <= Limits.Rows
            ? data.Rows([.. counts.SelectMany((count, row) => Enumerable.Repeat(row, (int)count))])
                .WithConstant(name, 1)
            : throw Refusal.OfData(
                $"The counts {Quote(name)} add up to {Exact(total)}; there must be from 1 to {Count(Limits.Rows)} "
                    + "subjects.");
    }

    /// <summary>Whose event is a competing one. Empty unless the options name any.</summary>
    private static ImmutableArray<bool> Competing(SurvivalData data, AnalysisOptions options)
    {
        if (options is not CompareOptions { CompetingValues: [_, ..] values })
        {
            return [];
        }

        var causes = data.Causes ?? throw Refusal.OfData(
            "The data do not say how each subject's follow-up ended, so competing events cannot be told apart.",
            "Add that with WithCauses, or read the file for this analysis.");
        var competes =
            ImmutableArray.CreateRange(causes.Levels, level => values.Any(value => Labels.Alike(value, level)));
        return ImmutableArray.CreateRange(causes.Codes, code => competes[code]);
    }

    private static void CheckOrder(string column, ImmutableArray<double> entries, ImmutableArray<double> times)
    {
        if (entries.Zip(times).Where(row => row.First > row.Second * (1 + SameTime)).ToList() is [var first, ..] late)
        {
            throw Refusal.OfData(
                $"The entry in {Quote(column)} is after the time in {Count(late.Count, "row")}, such as "
                    + $"{Exact(first.First)} against {Exact(first.Second)}.",
                "Count both from the same origin: the time is not the time since {entry}.");
        }
    }

    private static SurvivalData Without(SurvivalData data, Func<int, bool> isIdle, string cause)
    {
        var idle = Enumerable.Range(0, data.Count).Count(isIdle);
        if (idle == 0)
        {
            return data;
        }

        var kept =
            idle < data.Count ? data.Where(row => !isIdle(row)) : throw Refusal.OfData($"Every row has {cause}.");
        return data.Groups?.Levels.Except(kept.Groups!.Levels).FirstOrDefault() is { } emptied
            ? throw Refusal.OfData($"Every row of group {Quote(emptied)} has {cause}.")
            : kept.WithWarning(
                new("rows_dropped", $"Left out, as they add nothing: {Count(idle, "row")} with {cause}.", null));
    }

    /// <summary>
    /// Numbers the combinations of values in their sorted order, which the order of rows cannot change.
    /// </summary>
    private static ImmutableArray<int> Numbered(SurvivalData data, ImmutableArray<string> names)
    {
        if (names is [var only] && data.Column(only).Factor is { } factor)
        {
            return factor.Codes;
        }

        var strata = new int[data.Count];
        foreach (var column in names.Select(data.Column))
        {
            double Value(int row) => column.Factor?.Codes[row] ?? column.Numbers[row];
            var cells = strata.Select((stratum, row) => (stratum, Value(row))).ToList();
            var numbers = cells.Distinct().Order().Index().ToDictionary(cell => cell.Item, cell => cell.Index);
            strata = [.. cells.Select(cell => numbers[cell])];
        }

        return [.. strata];
    }
}
