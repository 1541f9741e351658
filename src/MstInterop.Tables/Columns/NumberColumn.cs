using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MstInterop.Tables.Cells;
using MstInterop.Tables.Rows;

namespace MstInterop.Tables.Columns;

/// <summary>Collects a column of numbers, and settles at the end whether 1,234 is a thousand or about one.</summary>
internal sealed class NumberColumn(string name, Findings findings, int expected = 0)
{
    private readonly MarkEvidence point = new();
    private readonly MarkEvidence comma = new();

    /// <summary>The numbers that have a value label, which amounts seldom do.</summary>
    private readonly HashSet<Amount> labelled = [];

    /// <summary>Whether a cell that is stored as a number would be in doubt if it were text.</summary>
    private bool hasTypedDoubt;

    /// <summary>If the expected number of rows is right, a large column is never copied.</summary>
    private double[] values = [];

    public int Count { get; private set; }

    /// <summary>The numbers so far, with any doubtful mark read as a decimal one.</summary>
    public ArraySegment<double> Values => new(values, 0, Count);

    /// <summary>The decimal mark that some cell proves.</summary>
    public DecimalMark? Proven => (point.Proof, comma.Proof) switch
    {
        (not null, _) => DecimalMark.Point,
        (_, not null) => DecimalMark.Comma,
        _ => null,
    };

    /// <summary>The decimal mark of a column that is not itself collected.</summary>
    public static DecimalMark? MarkOf(TableColumn column, DecimalMark? given)
    {
        var numbers = new NumberColumn(column.Name, new());
        foreach (var spot in column.Cells().Where(spot => spot.Value is not Amount))
        {
            numbers.TryAdd(new(spot.Text.AsSpan()), spot.Place, isTime: false);
        }

        return numbers.Settle(given, null, column.PointIsUsual);
    }

    /// <summary>Returns false, and adds nothing, if the cell is not a number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAdd(in Cell cell, Place place, bool isTime)
    {
        if (!NumberText.TryParse(cell.Text, out var number))
        {
            return false;
        }

        if (Math.Abs(number.Value) > Core.Limits.Magnitude)
        {
            throw cell.At(place, name).Refuse("is infinite or too large.");
        }

        if (isTime && number.Value < 0)
        {
            throw cell.At(place, name).Refuse(
                "is a negative time. Times must be 0 or more.",
                "If it stands for a missing value, declare it with {missing}.");
        }

        if (cell.Value is Amount amount)
        {
            hasTypedDoubt |= number.Doubtful;
            if (amount.Label is not null)
            {
                labelled.Add(amount);
            }
        }
        else if (number.Mark is { } mark)
        {
            Evidence(mark).Add(cell, place, name, number.Doubtful ? Count : null);
        }

        if (Count == values.Length)
        {
            var larger = GC.AllocateUninitializedArray<double>(Count < expected ? expected : (2 * Count) + 16);
            values.CopyTo(larger, 0);
            values = larger;
        }

        values[Count++] = number.Value;
        return true;
    }

    /// <param name="given">The mark that the user named.</param>
    /// <param name="elsewhere">The mark that another column proves.</param>
    /// <param name="pointIsUsual">Whether 1.234 is about one, unless there is a sign to the contrary.</param>
    public ImmutableArray<double> Finish(DecimalMark? given, DecimalMark? elsewhere, bool pointIsUsual)
    {
        values = values.Length == Count ? values : values[..Count];
        if (Settle(given, elsewhere, pointIsUsual) is { } mark)
        {
            Contrary(mark).DoubtfulRows.ForEach(row => values[row] = Math.Round(1000 * values[row]));
            if (mark == DecimalMark.Comma && hasTypedDoubt)
            {
                findings.Apply(ReadingRules.TypedNumbers);
            }
        }

        if (labelled.Count > 0)
        {
            var pairs = labelled
                .OrderBy(amount => amount.Number)
                .Select(amount => $"{amount.Text} = {Words.Quote(amount.Label!)}");
            findings.Warn(
                "labelled_numbers",
                $"The column {Words.Quote(name)} was read as amounts, but some have labels: {Words.List(pairs)}.",
                "Declare a code for no value with {missing}, and a column of categories with {factor}.");
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(values);
    }

    private DecimalMark? Settle(DecimalMark? given, DecimalMark? elsewhere, bool pointIsUsual)
    {
        DecimalMark? usual = pointIsUsual && comma.Doubt is null ? DecimalMark.Point : null;
        if ((given ?? Proven ?? elsewhere ?? usual) is not { } mark)
        {
            return (comma.Doubt ?? point.Doubt) is not { } doubt ? null : throw doubt.Refuse(
                "is ambiguous: its mark may be a decimal or a thousands mark.",
                "Say which is the decimal mark with {decimal=point} or {decimal=comma}.");
        }

        return Contrary(mark).Proof is not { } contrary ? mark : throw contrary.Refuse(given is null
            ? $"has another decimal mark than {Evidence(mark).Proof}. Write all numbers in one way."
            : $"does not fit a decimal {Words.Name(mark)}.");
    }

    private MarkEvidence Evidence(DecimalMark mark) => mark == DecimalMark.Point ? point : comma;

    private MarkEvidence Contrary(DecimalMark mark) => mark == DecimalMark.Point ? comma : point;

    /// <summary>The cells that show one of the two marks.</summary>
    private sealed class MarkEvidence
    {
        /// <summary>The first cell in which it can only be a decimal mark.</summary>
        public Spot? Proof { get; private set; }

        /// <summary>The first cell in which it could separate thousands.</summary>
        public Spot? Doubt { get; private set; }

        public List<int> DoubtfulRows { get; } = [];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(in Cell cell, Place place, string column, int? doubtfulRow)
        {
            if (doubtfulRow is { } row)
            {
                Doubt ??= cell.At(place, column);
                DoubtfulRows.Add(row);
            }
            else
            {
                Proof ??= cell.At(place, column);
            }
        }
    }
}
