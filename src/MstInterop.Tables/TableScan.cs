using System.Runtime.CompilerServices;
using MstInterop.Tables.Columns;
using MstInterop.Tables.Files;

namespace MstInterop.Tables;

/// <summary>
/// One pass over a table's rows: filters them, drops the incomplete ones, and collects the used columns.
/// </summary>
internal sealed class TableScan
{
    /// <summary>The column that tells a CDISC table's endpoints apart.</summary>
    public const string Endpoint = "PARAMCD";

    private const int RowsListed = 12;

    private readonly RowReader rows;
    private readonly Header header;
    private readonly TableOptions options;
    private readonly int[] timeAt, covariateAt, usedAt;
    private readonly int eventAt, groupAt, endpointAt;
    private readonly RowFilter[] conditions;
    private readonly RowFilter? groupFilter;
    private readonly NumberColumn times;
    private readonly DateColumns? dates;
    private readonly LabelColumn events, groups, endpoints = new(Endpoint);
    private readonly CovariateColumn[] covariates;
    private readonly List<Place> droppedPlaces = [];
    private readonly SortedSet<int> droppedColumns = [];
    private int read, dropped;

    public TableScan(RowReader rows, Header header, TableOptions options)
    {
        this.rows = rows;
        this.header = header;
        this.options = options;
        timeAt =
        [
            .. options.TimeColumns.Select(name =>
                header.IndexOf([name], options.Start is null ? "{time}" : "{start} and {end}")),
        ];
        eventAt = header.IndexOf(options.EventColumns, "{event}, or with {censor} if 0 marks an event");
        groupAt = options.Group is null ? -1 : header.IndexOf([options.Group], "{group}");
        covariateAt = [.. options.Covariates.Select(name => header.IndexOf([name], "{covariates}"))];
        endpointAt = header.Has(Endpoint) ? header.IndexOf([Endpoint], "{where}") : -1;
        usedAt = [.. timeAt, eventAt, .. groupAt < 0 ? Array.Empty<int>() : [groupAt], .. covariateAt];
        if (usedAt.GroupBy(index => index).FirstOrDefault(uses => uses.Count() > 1) is { } twice)
        {
            throw Refusal.OfOption(
                $"The column {Words.Quote(header.Names[twice.Key])} has two roles. Time, event, group and each "
                    + "covariate need a column of their own."
            );
        }

        conditions =
        [
            .. options.Where.Select(condition => new RowFilter(
                header.IndexOf([condition.Column], "{where}"),
                condition.Column,
                [condition.Value])),
        ];
        groupFilter =
            groupAt >= 0 && options.Groups is var (first, second)
                ? new(groupAt, header.Names[groupAt], [first, second])
                : null;
        times = new(header.Names[timeAt[0]]);
        events = new(header.Names[eventAt]);
        groups = new(options.Group ?? "");
        dates = timeAt.Length == 2 ? new(header.Names[timeAt[0]], header.Names[timeAt[1]]) : null;
        covariates =
        [
            .. options.Covariates.Select(name => new CovariateColumn(
                name,
                options.Factors.Contains(name, StringComparer.OrdinalIgnoreCase))),
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SurvivalData Read(Func<string> sha256, CancellationToken cancellation)
    {
        for (var position = 0; rows.MoveNext(); position++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (position > header.Position && !rows.IsBlankFrom(0))
            {
                Add(new(++read, rows.Line));
            }

            // Blank rows count for half, so that a file of nothing else is refused too.
            RowReader.CheckRows(Math.Max(read, position / 2));
        }

        return Finish(sha256);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell.Length <= 4 && cell is "" or "NA" or "." or "#N/A" or "N/A" or "n/a" or "NULL" or "<NA>";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Place place)
    {
        // Between aligned spaces a missing cell leaves no trace, and the others would move to the left.
        if (
            rows.Count > header.Names.Length
                ? !rows.IsBlankFrom(header.Names.Length)
                : rows.Count < header.Names.Length && rows.Separator == ' ')
        {
            throw Refusal.OfData(
                $"There are {rows.Count} cells in {place}, but {header.Names.Length} in the header. Look for a "
                    + "separator or a decimal comma inside a cell without quotes."
            );
        }

        foreach (var condition in conditions)
        {
            if (!condition.Keeps(rows.Cell(condition.Index)))
            {
                return;
            }
        }

        var status = rows.Cell(eventAt);
        var statusCode = IsMissing(status) ? -1 : events.Code(status, place);
        if (
            (groupFilter is not null && !IsMissing(rows.Cell(groupAt)) && !groupFilter.Keeps(rows.Cell(groupAt)))
            || IsDropped(place))
        {
            return;
        }

        events.Codes.Add(statusCode);
        var time = rows.Cell(timeAt[0]);
        if (dates is not null)
        {
            dates.Add(time, rows.Cell(timeAt[1]), place);
        }
        else if (!times.TryAdd(time, place, isTime: true))
        {
            throw new Cell(place, header.Names[timeAt[0]], time.ToString()).Refuse(
                "is not a finite number.",
                "Correct it or leave it empty; for dates, use {start} and {end}.");
        }

        if (groupAt >= 0)
        {
            groups.Add(rows.Cell(groupAt), place);
        }

        if (endpointAt >= 0 && endpointAt != groupAt)
        {
            endpoints.Code(rows.Cell(endpointAt), place);
        }

        for (var j = 0; j < covariates.Length; j++)
        {
            covariates[j].Add(rows.Cell(covariateAt[j]), place);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsDropped(Place place)
    {
        foreach (var index in usedAt)
        {
            if (IsMissing(rows.Cell(index)))
            {
                droppedColumns.Add(index);
                if (dropped++ < RowsListed)
                {
                    droppedPlaces.Add(place);
                }

                return true;
            }
        }

        return false;
    }

    private SurvivalData Finish(Func<string> sha256)
    {
        var warnings = new List<AnalysisWarning>();
        var missing = $"a missing value in {Words.QuotedList(droppedColumns.Select(index => header.Names[index]))}";
        CheckSelection(missing);
        if (dropped > 0)
        {
            warnings.Add(
                new(
                    "rows_dropped",
                    $"{Words.Count(dropped, "row")} with {missing} {(dropped == 1 ? "was" : "were")} left out: "
                        + $"{string.Join(", ", droppedPlaces)}{(dropped > RowsListed ? " and more" : "")}.",
                    "Check that they are missing by chance."));
        }

        if (groupFilter?.RareValues() is [_, ..] rare)
        {
            warnings.Add(
                new(
                    "similar_labels",
                    $"These rare group labels were left out: {Words.List(rare)}.",
                    "If one is a misspelling of a group that is compared, correct it."));
        }

        var proven = covariates
            .Select(covariate => covariate.Numbers)
            .Prepend(times)
            .Select(column => column.Proven)
            .FirstOrDefault(mark => mark is not null);
        ImmutableArray<double> Numbers(NumberColumn column) =>
            column.Finish(options.DecimalMark, proven, rows.Separator is null or ',');
        var (flags, coding) = EventCoding.Decode(events, options, warnings);
        var data = SurvivalData.FromColumns(
            dates?.Finish(options.DateOrder) ?? Numbers(times),
            flags,
            groupAt < 0 ? null : groups.ToCategories(),
            [.. covariates.Select(covariate => covariate.Finish(Numbers, warnings))]);
        var source = new DataSource
        {
            RowsRead = read,
            Sha256 = sha256(),
            EventCoding = coding,
            Settings = StoredTableOptions.Write(options, events.Name),
        };
        return data.WithSource(source, warnings);
    }

    private void CheckSelection(string missing)
    {
        if (read == 0)
        {
            throw Refusal.OfData("The table has a header but no rows.");
        }

        Array.ForEach(conditions, condition => condition.CheckFound());
        groupFilter?.CheckFound();
        if (events.Codes.Count == 0)
        {
            throw Refusal.OfData($"No rows are left: each has {missing}.");
        }

        if (endpoints.Labels.Count > 1 && !conditions.Any(condition => condition.Index == endpointAt))
        {
            throw Refusal.OfData(
                $"The table holds several endpoints ({Words.QuotedList(endpoints.Texts)}), which must not be pooled.",
                $"Choose one with {{where}} {Endpoint}=VALUE.");
        }

        var namedExactly =
            options.Groups is var (first, second) && groups.Texts.All(label => label == first || label == second);
        if (!namedExactly && groups.Lookalikes() is { } lookalikes)
        {
            throw Refusal.OfData(lookalikes, "Spell them alike; if they are the two groups, name both with {groups}.");
        }
    }
}
