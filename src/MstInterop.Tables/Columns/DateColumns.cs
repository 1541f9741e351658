using System.Globalization;
using System.Text.RegularExpressions;
using MstInterop.Tables.Cells;

namespace MstInterop.Tables.Columns;

/// <summary>Collects the dates of start and end, and gives the days from the start.</summary>
internal sealed partial class DateColumns(string startName, string endName, Findings findings)
{
    private const int Months = 12;

    private readonly LabelColumn starts = new(startName, findings, int.MaxValue);
    private readonly LabelColumn ends = new(endName, findings, int.MaxValue);
    private readonly List<Place> places = [];

    public void Add(in Cell start, in Cell end, Place place)
    {
        starts.Add(start, place);
        ends.Add(end, place);
        places.Add(place);
    }

    public static bool IsDate(Spot cell) =>
        cell.Value is Stamp
        || (DateText.Clear(cell.Text)
            ?? DateText.InOrder(cell.Text, DateOrder.Dmy)
            ?? DateText.InOrder(cell.Text, DateOrder.Mdy)) is not null;

    /// <summary>Dates as calendar years, with the fraction that has passed.</summary>
    public static ImmutableArray<double> Years(LabelColumn dates, DateOrder? given, Findings findings)
    {
        static double Year(DateTime date) =>
            date.Year + ((date.DayOfYear - 1.0) / (DateTime.IsLeapYear(date.Year) ? 366 : 365));
        var days = new DateColumns("", "", findings).Days(dates.Labels, given);
        var years = Array.ConvertAll(days, day => Year(DateTime.UnixEpoch.AddDays(day)));
        return [.. dates.Codes.Select(code => years[code])];
    }

    /// <summary>The days from each start to its end, and to its entry if there are dates of entry.</summary>
    public (ImmutableArray<double> Times, ImmutableArray<double> Entries) Finish(DateOrder? given, LabelColumn? entries)
    {
        var days = Days([.. starts.Labels, .. ends.Labels, .. entries?.Labels ?? []], given);
        MstException Misplaced(LabelColumn column, int row, string side, LabelColumn bound, string? remedy) =>
            (column.Labels[column.Codes[row]] with { Place = places[row] })
                .Refuse($"is {side}, {Words.Quote(bound.Labels[bound.Codes[row]].Text)}.", remedy);
        double FromStart(LabelColumn column, int firstDay, int row, string? remedy = null) =>
            days[firstDay + column.Codes[row]] - days[starts.Codes[row]] is >= 0 and var time
                ? time
                : throw Misplaced(column, row, "before its start", starts, remedy);

        ImmutableArray<double> times = [.. places.Select((_, row) => FromStart(ends, starts.Labels.Count, row))];
        double Entry(double time, int row)
        {
            const string Remedy = "A subject who is followed from the start enters on that date.";
            var entry = FromStart(entries, starts.Labels.Count + ends.Labels.Count, row, Remedy);
            return entry <= time ? entry : throw Misplaced(entries, row, "after its end", ends, null);
        }

        return (times, entries is null ? [] : [.. times.Select(Entry)]);
    }

    /// <summary>
    /// Numbers as dates, or null if they are days since the start. Beside dates that are written as numbers, they are
    /// dates if most lie between their start and end, and some are too large to be days since the start.
    /// </summary>
    public LabelColumn? AsDates(ArraySegment<double> numbers, string name)
    {
        static double[] Numbers(LabelColumn dates) =>
            Array.ConvertAll(dates.Texts, text => Words.TryParse(text, out var number) ? number : double.NaN);
        var (from, to) = (Numbers(starts), Numbers(ends));
        var rows = numbers
            .Select((number, row) => (Entry: number, Start: from[starts.Codes[row]], End: to[ends.Codes[row]]));
        if (2 * rows.Count(row => row.Start <= row.Entry && row.Entry <= row.End) <= numbers.Count
            || rows.All(row => row.Entry <= row.End - row.Start))
        {
            return null;
        }

        var dates = new LabelColumn(name, findings, int.MaxValue);
        foreach (var (number, place) in numbers.Zip(places))
        {
            dates.Add(new(Words.Exact(number)), place);
        }

        return dates;
    }

    /// <summary>The one order of day and month that fits all dates.</summary>
    private static DateOrder Order(List<Reading> dates)
    {
        var monthFirst = dates.Find(date => date.DayFirst is null)?.Spot;
        var dayFirst = dates.Find(date => date.MonthFirst is null)?.Spot;
        if (monthFirst is not null && dayFirst is not null)
        {
            throw monthFirst.Refuse(
                $"has the month first, but {dayFirst}, has the day first.",
                "Write all dates in one way.");
        }

        if (monthFirst is null && dayFirst is null && dates.Find(date => date.DayFirst != date.MonthFirst) is { } doubt)
        {
            throw doubt.Spot.Refuse(
                "is ambiguous: the day or the month may come first.",
                "Say which with {date_order=dmy} or {date_order=mdy}.");
        }

        return monthFirst is null ? DateOrder.Dmy : DateOrder.Mdy;
    }

    /// <summary>
    /// SAS, Stata and Excel count days from an origin. Six or more digits could be a date written without marks.
    /// </summary>
    [GeneratedRegex("^-?[0-9]{1,5}$")]
    private static partial Regex DayNumber();

    private double[] Days(List<Spot> cells, DateOrder? given)
    {
        if (cells.TrueForAll(cell => DayNumber().IsMatch(cell.Text)))
        {
            return [.. cells.Select(cell => double.Parse(cell.Text, CultureInfo.InvariantCulture))];
        }

        // Between two instants the time that passed counts. Beside a plain date, an instant is what its clock showed.
        var offsets = cells.Select(cell => (cell.Value as Stamp)?.Offset).Distinct().ToList();
        var inZones = offsets.Count > 1 && !offsets.Contains(null);
        if (inZones)
        {
            findings.Apply(ReadingRules.TimeZones);
        }

        var dates = cells.ConvertAll(cell => Reading.Of(cell, inZones));
        CheckConversion(dates);
        var order = given ?? Order(dates);
        DateTime InOrder(Reading date) => (order == DateOrder.Dmy ? date.DayFirst : date.MonthFirst)
            ?? throw date.Spot.Refuse($"does not fit the date order {Words.Name(order)}.");
        return [.. dates.Select(date => DateText.Days(InOrder(date)))];
    }

    /// <summary>
    /// A spreadsheet that expects the other order turns 03/04/2020 into the wrong date, and leaves 25/04/2020 as text.
    /// </summary>
    private void CheckConversion(List<Reading> dates)
    {
        var texts = dates.FindAll(date => !date.IsClear);
        var converted = dates.FindAll(date => date.IsClear);
        var swappable = converted.Find(date => date.DayFirst is { Day: <= Months } day && day.Day != day.Month);
        if (texts.Count == 0 || swappable is null)
        {
            return;
        }

        var hasItsSigns = converted.TrueForAll(date => date.DayFirst?.Day <= Months)
            && texts.TrueForAll(date => date.DayFirst is null || date.MonthFirst is null);
        var sharesColumn = converted.Exists(date =>
            date.Spot.Value is Stamp && date.Spot.Column == texts[0].Spot.Column);
        var seen =
            $"The dates mix text, such as {texts[0].Spot}, with converted dates, such as {swappable.Spot}. A "
            + "spreadsheet may have swapped day and month in those that it converted.";
        const string Remedy = "Import the source again with its dates as text, or write them all as 2024-01-31.";
        if (hasItsSigns && sharesColumn)
        {
            throw Refusal.OfData(seen, Remedy);
        }

        if (hasItsSigns || sharesColumn)
        {
            findings.Warn("mixed_dates", seen, Remedy);
        }
    }

    /// <summary>A cell's date under either order. It is clear if the order does not come into it.</summary>
    private sealed record Reading(Spot Spot, bool IsClear, DateTime? DayFirst, DateTime? MonthFirst)
    {
        public static Reading Of(Spot spot, bool inZones)
        {
            var clear = spot.Value is Stamp stamp
                ? stamp.Clock - (inZones ? stamp.Offset : TimeSpan.Zero)
                : DateText.Clear(spot.Text);
            var dayFirst = clear ?? DateText.InOrder(spot.Text, DateOrder.Dmy);
            var monthFirst = clear ?? DateText.InOrder(spot.Text, DateOrder.Mdy);
            return (dayFirst ?? monthFirst) is null
                ? throw spot.Refuse("is not a date with a four-digit year.", "Write dates as 2024-01-31.")
                : new(spot, clear is not null, dayFirst, monthFirst);
        }
    }
}
