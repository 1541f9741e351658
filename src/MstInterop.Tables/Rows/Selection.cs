using System.Runtime.CompilerServices;
using MstInterop.Tables.Files;

namespace MstInterop.Tables.Rows;

/// <summary>Keeps the rows that meet all of the user's conditions, and says why if there are none.</summary>
internal sealed class Selection
{
    private readonly Condition[] conditions;
    private readonly RowFilter[] filters;
    private readonly Verdict[] verdicts;

    /// <summary>For each condition, the rows that were left out only because their cell is missing.</summary>
    private readonly int[] undecided;

    /// <summary>The pairs of conditions that some row meets. It is kept up only until a row meets all.</summary>
    private readonly HashSet<(int, int)> metTogether = [];

    private bool keptAny;

    public Selection(Header header, TableOptions options, Func<string[], string, TableColumn> find)
    {
        conditions =
        [
            .. options.Where.Select(pair => new Condition(pair.Column, "=", pair.Value, MayBeList: false)),
            .. options.Conditions.Select(text => Condition.In(header, text)),
        ];
        filters = Array.ConvertAll<Condition, RowFilter>(conditions, condition =>
        {
            var column = find([condition.Column], "{where}");
            return condition.IsOrder ? new OrderFilter(column, condition, options) : ValueFilter.Of(column, condition);
        });
        verdicts = new Verdict[filters.Length];
        undecided = new int[filters.Length];
    }

    public bool IsEmpty => filters.Length == 0;

    public IEnumerable<string> Seen => filters.SelectMany(filter => filter.Seen);

    /// <summary>Whether the user named the values that a column is to have.</summary>
    public bool Names(TableColumn column) => filters.Zip(conditions)
        .Any(pair => pair.First.Column.Index == column.Index && pair.Second is { IsOrder: false, IsNegated: false });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Keeps(RowReader rows, Cells.Place place)
    {
        var isDropped = false;
        var isKept = true;
        for (var i = 0; i < filters.Length; i++)
        {
            verdicts[i] = filters[i].Judge(rows.Cell(filters[i].Column.Index), place);
            isDropped |= verdicts[i] == Verdict.Drop;
            isKept &= verdicts[i] == Verdict.Keep;
        }

        keptAny |= isKept;
        if (!keptAny)
        {
            RecordPairs();
        }

        if (!isKept && !isDropped)
        {
            RecordUndecided(rows, place);
        }

        return isKept;
    }

    public void Check(Findings findings)
    {
        Array.ForEach(filters, filter => filter.Check("", findings));
        if (!keptAny && !IsEmpty)
        {
            throw Exclusion();
        }

        foreach (var (condition, rows) in conditions.Zip(undecided))
        {
            // Whoever asks for a value does not expect the rows that lack one.
            if (rows > 0 && (condition.IsOrder || condition.IsNegated))
            {
                findings.Warn(
                    "rows_dropped",
                    $"{Words.Quote(condition.ToString())} left out {Words.Count(rows, "row")} with a missing value.",
                    "Check that they are missing by chance.");
            }
        }
    }

    private void RecordPairs()
    {
        for (var i = 0; i < verdicts.Length; i++)
        {
            for (var j = 0; j < i && verdicts[i] == Verdict.Keep; j++)
            {
                if (verdicts[j] == Verdict.Keep)
                {
                    metTogether.Add((j, i));
                }
            }
        }
    }

    private void RecordUndecided(RowReader rows, Cells.Place place)
    {
        if (Array.IndexOf(verdicts, Verdict.Missing) is >= 0 and var missing)
        {
            undecided[missing]++;
            return;
        }

        var filter = filters[Array.IndexOf(verdicts, Verdict.Unusable)];
        throw filter.Refuse(rows.Cell(filter.Column.Index).At(place, filter.Column.Name));
    }

    private MstException Exclusion()
    {
        string Named(int place) => Words.Quote(conditions[place].ToString());
        var places = Enumerable.Range(0, conditions.Length).ToList();
        var pairs = places.SelectMany(second => places.Take(second).Select(first => (first, second)));
        if (pairs.Except(metTogether).ToList() is not [var (one, other), ..])
        {
            return Refusal.OfOption(
                $"The conditions {Words.List(places.Select(Named))} exclude each other: no row meets them all.");
        }

        var isOneColumn = filters[one].Column.Index == filters[other].Column.Index;
        return Refusal.OfOption(
            $"The conditions {Named(one)} and {Named(other)} exclude each other: no row meets both.",
            isOneColumn ? "Every {where} must hold. To keep several values, list them in one, as COLUMN=A,B." : null);
    }
}
