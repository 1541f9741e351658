using MstInterop.Tables.Cells;

namespace MstInterop.Tables.Rows;

/// <summary>Counts the rows that a missing value removes, and warns if they are unlike the others.</summary>
internal sealed class DroppedRows
{
    private const int RowsListed = 12;

    /// <summary>This many rows without a time, all censored, are a pattern.</summary>
    private const int FewestAlike = 3;

    /// <summary>Standard errors by which the share of events must differ from that in the rows that are kept.</summary>
    private const double Unlike = 3;

    private readonly List<Place> places = [];
    private readonly SortedDictionary<int, string> columns = [];

    /// <summary>The rows by their code in the event column, and by whether it is the time that they lack.</summary>
    private readonly Dictionary<(int Code, bool LacksTime), int> counts = [];

    private int count;

    public string Cause => $"a missing value in {Words.QuotedList(columns.Values)}";

    public void Add(Place place, TableColumn column, int eventCode, bool lacksTime)
    {
        columns[column.Index] = column.Name;
        if (count++ < RowsListed)
        {
            places.Add(place);
        }

        if (eventCode >= 0)
        {
            counts[(eventCode, lacksTime)] = counts.GetValueOrDefault((eventCode, lacksTime)) + 1;
        }
    }

    public void Report(Findings findings)
    {
        if (count > 0)
        {
            findings.Warn(
                "rows_dropped",
                $"{Words.Count(count, "row")} with {Cause} {(count == 1 ? "was" : "were")} left out: "
                    + $"{string.Join(", ", places)}{(count > RowsListed ? " and more" : "")}.",
                "Check that they are missing by chance.");
        }
    }

    /// <param name="meanings">For each code of the event column, whether it is an event.</param>
    /// <param name="kept">The flags of the rows that are kept.</param>
    /// <param name="findings">Takes the warning.</param>
    public void ReportBias(bool?[] meanings, ImmutableArray<bool> kept, Findings findings)
    {
        int Rows(bool isEvent, bool onlyTimeless) => counts
            .Where(pair => meanings[pair.Key.Code] == isEvent && (pair.Key.LacksTime || !onlyTimeless))
            .Sum(pair => pair.Value);

        var keptEvents = kept.AsSpan().Count(true);
        var timeless = Rows(false, onlyTimeless: true);
        if (Rows(true, onlyTimeless: true) == 0 && timeless >= (keptEvents == kept.Length ? 1 : FewestAlike))
        {
            findings.Warn(
                "dropped_not_by_chance",
                $"All {Words.Count(timeless, "dropped row")} without a time {(timeless == 1 ? "is" : "are")} censored, "
                    + "as with a column of days to death. The cure fraction is then too low.",
                "Give censored subjects their time of last follow-up.");
            return;
        }

        var events = Rows(true, onlyTimeless: false);
        var dropped = events + Rows(false, onlyTimeless: false);
        var pooled = (double)(events + keptEvents) / (dropped + kept.Length);
        var excess = ((double)events / dropped) - ((double)keptEvents / kept.Length);
        var error = Math.Sqrt(pooled * (1 - pooled) * ((1.0 / dropped) + (1.0 / kept.Length)));
        var isOneSided = events == 0 || events == dropped;
        if (dropped >= FewestAlike && Math.Abs(excess) > (isOneSided ? Unlike - 1 : Unlike) * error)
        {
            var alike = excess < 0 ? dropped - events : events;
            findings.Warn(
                "dropped_not_by_chance",
                $"{(isOneSided ? "All" : $"{Words.Count(alike)} of")} {Words.Count(dropped, "dropped row")} "
                    + $"{(excess < 0 ? "are censored" : "are events")}, far more than among the others. "
                    + $"The cure fraction is then too {(excess < 0 ? "low" : "high")}.",
                "Find out why the values are missing, and fill them in.");
        }
    }
}
