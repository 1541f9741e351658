using System.Globalization;
using System.Text.RegularExpressions;

namespace MstInterop.Tables.Columns;

/// <summary>Collects two columns of dates, and gives the days from the first to the second.</summary>
internal sealed partial class DateColumns(string startName, string endName)
{
    private static readonly string[] Clocks =
    [
        "",
        " H:mm",
        " H:mm:ss.FFFFFFF",
        " h:mm tt",
        " h:mm:ss tt",
        "THH:mm",
        "THH:mm:ss.FFFFFFFK",
        " HH:mm:ss.FFFFFFFK",
        ":HH:mm:ss",
    ];
    private static readonly string[] Clear = Formats(
        "yyyy-M-d",
        "yyyy/M/d",
        "yyyy.M.d",
        "yyyyMMdd",
        "dMMMyyyy",
        "d-MMM-yyyy",
        "d MMM yyyy",
        "d MMMM yyyy",
        "MMM d, yyyy",
        "MMMM d, yyyy");
    private static readonly string[][] Ordered =
    [
        Formats("d/M/yyyy", "d.M.yyyy", "d-M-yyyy"),
        Formats("M/d/yyyy", "M.d.yyyy", "M-d-yyyy"),
    ];

    private readonly LabelColumn starts = new(startName, int.MaxValue), ends = new(endName, int.MaxValue);
    private readonly List<Place> places = [];

    public void Add(ReadOnlySpan<char> start, ReadOnlySpan<char> end, Place place)
    {
        starts.Add(start, place);
        ends.Add(end, place);
        places.Add(place);
    }

    public ImmutableArray<double> Finish(DateOrder? given)
    {
        var days = Days([.. starts.Labels, .. ends.Labels], given);
        return
        [
            .. places.Select(
                (place, row) =>
                    days[starts.Labels.Count + ends.Codes[row]] - days[starts.Codes[row]] is >= 0 and var time
                        ? time
                        : throw (ends.Labels[ends.Codes[row]] with { Place = place }).Refuse(
                            $"is before its start, {Words.Quote(starts.Labels[starts.Codes[row]].Text)}.")),
        ];
    }

    private static string[] Formats(params string[] dates) =>
        [.. Clocks.SelectMany(clock => dates.Select(date => date + clock))];

    private static double? Parse(string text, string[] formats) =>
        DateTime.TryParseExact(
            text,
            formats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AdjustToUniversal,
            out var date)
            ? (date - DateTime.UnixEpoch).TotalDays
            : null;

    /// <summary>Each cell as a day number, under the one order of day and month that fits them all.</summary>
    private static double[] Days(Cell[] cells, DateOrder? given)
    {
        if (cells.All(cell => DayNumber().IsMatch(cell.Text)))
        {
            return Array.ConvertAll(cells, cell => double.Parse(cell.Text, CultureInfo.InvariantCulture));
        }

        var clear = Array.ConvertAll(cells, cell => Parse(cell.Text, Clear));
        var readings = Array.ConvertAll(
            Ordered,
            formats => cells.Select((cell, i) => clear[i] ?? Parse(cell.Text, formats)).ToArray());
        var dayFirst = Array.IndexOf(readings[0], null);
        var monthFirst = Array.IndexOf(readings[1], null);
        var doubtful = Enumerable.Range(0, cells.Length).FirstOrDefault(i => readings[0][i] != readings[1][i], -1);
        if (cells.Where((_, i) => readings[0][i] is null && readings[1][i] is null).FirstOrDefault() is { } unreadable)
        {
            throw unreadable.Refuse("is not a date with a four-digit year. Write dates as 2024-01-31.");
        }

        var order =
            given
            ?? (
                dayFirst >= 0 && monthFirst >= 0
                    ? throw cells[dayFirst]
                        .Refuse(
                            $"has the month first, but {cells[monthFirst]}, has the day first. Write all dates in one "
                                + "way."
                        )
                : dayFirst < 0 && monthFirst < 0 && doubtful >= 0
                    ? throw cells[doubtful]
                        .Refuse(
                            "is ambiguous: the day or the month may come first.",
                            "Say which with {date_order=dmy} or {date_order=mdy}."
                        )
                : dayFirst < 0 ? DateOrder.Dmy
                : DateOrder.Mdy
            );
        return
        [
            .. readings[(int)order]
                .Select((day, i) => day ?? throw cells[i].Refuse($"does not fit the date order {Words.Name(order)}.")),
        ];
    }

    /// <summary>
    /// SAS, Stata and Excel count days from an origin. Six or more digits could be a date written without marks.
    /// </summary>
    [GeneratedRegex("^-?[0-9]{1,5}$")]
    private static partial Regex DayNumber();
}
