using System.Runtime.CompilerServices;
using MstInterop.Tables.Cells;

namespace MstInterop.Tables.Rows;

internal enum Verdict
{
    Keep,
    Drop,
    Missing,

    /// <summary>The cell cannot be compared, which matters only if the other conditions keep its row.</summary>
    Unusable,
}

/// <summary>Judges the cells of one column, and remembers each distinct value, for speed and for messages.</summary>
internal abstract class RowFilter(TableColumn column)
{
    private const int Remembered = 1000;

    private readonly Dictionary<string, Tally>.AlternateLookup<ReadOnlySpan<char>> tallies =
        new Dictionary<string, Tally>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    public TableColumn Column { get; } = column;

    public bool KeptAny { get; private set; }

    public IEnumerable<string> Seen => tallies.Dictionary.Keys
        .OrderBy(text => NumberText.TryParse(text, out var number) ? number.Value : double.PositiveInfinity)
        .ThenBy(text => text, StringComparer.Ordinal);

    protected IEnumerable<Tally> Tallies => tallies.Dictionary.Values;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Verdict Judge(in Cell cell, Place place)
    {
        if (!tallies.TryGetValue(cell.Text, out var tally))
        {
            var spot = cell.At(place, Column.Name);
            tally = new(
                spot.Text,
                cell.Value is Unreadable ? Verdict.Unusable : Decide(spot, Column.Missing.Include(cell)));
            KeptAny |= tally.Verdict == Verdict.Keep;
            if (tallies.Dictionary.Count < Remembered)
            {
                tallies.Dictionary[spot.Text] = tally;
            }
        }

        tally.Rows++;
        return tally.Verdict;
    }

    /// <summary>Why a cell is <see cref="Verdict.Unusable"/>.</summary>
    public virtual MstException Refuse(Spot spot) => ((Unreadable)spot.Value!).Refuse(spot.Place, spot.Column);

    /// <summary>Refuses, or warns of, what the user asked for and no row has.</summary>
    /// <param name="among">Words that narrow "No row", or nothing.</param>
    /// <param name="findings">Takes the warnings.</param>
    public abstract void Check(string among, Findings findings);

    protected abstract Verdict Decide(Spot spot, bool isMissing);

    protected sealed record Tally(string Text, Verdict Verdict)
    {
        public int Rows { get; set; }
    }
}
