using static MstInterop.Words;

namespace MstInterop.Core;

/// <summary>Why some lines are no table of human mortality per person and year.</summary>
internal static class LifeTableFaults
{
    private const int MostSexes = 10;

    /// <summary>
    /// Before this age, no population has a hazard of 1 a year. After it, none has one as low as 0.003.
    /// </summary>
    private const int OldAge = 85;

    private const double LeastWhenOld = 0.003;

    /// <summary>Among the very few who are very old, a crude rate can reach 6.</summary>
    private const double MostWhenOld = 12;

    public static Failure? Of(List<LifeTableRow> rows) =>
        (OfKeys(rows) ?? OfLines(rows) ?? OfRates(rows)) is { } seen ? new(FailureKind.InvalidData, seen) : null;

    private static string Place(LifeTableRow row) =>
        $"age {row.Age}{(row.Sex is { } sex ? $" of {Quote(sex)}" : "")}{(row.Year is { } year ? $" in {year}" : "")}";

    private static string? First(
        List<LifeTableRow> rows,
        Predicate<LifeTableRow> isBad,
        Func<LifeTableRow, string> say) =>
        rows.FindIndex(isBad) is >= 0 and var place ? say(rows[place]) : null;

    private static string? OfKeys(List<LifeTableRow> rows) => rows is not [var first, ..]
        ? "The life table has no rates."
        : First(
            rows,
            row => row.Age < 0 || row.Age > Limits.Age,
            row => $"The life table has the age {row.Age}, but ages must be in years, and not in days or months.")
        ?? First(
            rows,
            row => row.Year < Limits.FirstYear || row.Year > Limits.LastYear,
            row => $"The life table has the year {row.Year}, which is no calendar year of four digits.")
        ?? First(
            rows,
            row => (row.Sex is null, row.Year is null) != (first.Sex is null, first.Year is null),
            _ => "Only some lines of the life table have a sex, or a year.")
        ?? (rows.DistinctBy(row => row.Sex).Count() > MostSexes ? $"The life table has over {MostSexes} sexes." : null);

    private static string? OfLines(List<LifeTableRow> rows)
    {
        var known = new HashSet<LifeTableRow>();
        var twice = First(
            rows,
            row => !known.Add(row with { Rate = 0 }),
            row => $"The life table has two rates for {Place(row)}. Keep those of one population only.");
        var youngest = rows.Min(row => row.Age);
        var needed =
            from sex in rows.Select(row => row.Sex).Distinct()
            from year in rows.Select(row => row.Year).Distinct()
            select new LifeTableRow(youngest, 0, sex, year);
        return twice ?? First([.. needed], row => !known.Contains(row), row => $"The life table lacks {Place(row)}.");
    }

    private static string? OfRates(List<LifeTableRow> rows)
    {
        static string Seen(LifeTableRow row) => $"The life table's rate for {Place(row)} is {Number(row.Rate)}";
        var old = rows.Where(row => row.Age >= OldAge).DefaultIfEmpty().MaxBy(row => row.Rate);

        // A flat table is an invented one, which may be as low as its author likes.
        var isTooLow = old.Rate < LeastWhenOld && rows.Exists(row => row.Rate > 0 && row.Rate < old.Rate / 5);
        return First(rows, row => !(row.Rate >= 0), row => $"{Seen(row)}, but must be a number of 0 or more.")
            ?? First(
                rows,
                row => row.Rate > (row.Age < OldAge ? 1 : MostWhenOld),
                row => $"{Seen(row)}, like a rate per 100, 1,000 or 100,000. It must be per person and year.")
            ?? (isTooLow ? $"{Seen(old)}, like a rate per day. It must be per person and year." : null);
    }
}
