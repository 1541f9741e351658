using System.Runtime.CompilerServices;

namespace MstInterop.Tables.Columns;

/// <summary>Collects a column of numbers, and settles at the end whether 1,234 is a thousand or about one.</summary>
internal sealed class NumberColumn(string name)
{
    private readonly List<double> values = [];

    // By decimal mark: a cell that proves it, the first cell that is in doubt, and the rows of all such cells.
    private readonly Cell?[] proofs = new Cell?[2], doubts = new Cell?[2];
    private readonly List<int>[] doubtfulRows = [[], []];

    public int Count => values.Count;

    /// <summary>The decimal mark that some cell proves.</summary>
    public DecimalMark? Proven =>
        proofs[0] is not null ? DecimalMark.Point
        : proofs[1] is not null ? DecimalMark.Comma
        : null;

    /// <summary>Returns false, and adds nothing, if the text is not a number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAdd(ReadOnlySpan<char> text, Place place, bool isTime)
    {
        if (!NumberText.TryParse(text, out var number))
        {
            return false;
        }

        if (Math.Abs(number.Value) > Core.Limits.Magnitude || (isTime && number.Value < 0))
        {
            throw new Cell(place, name, text.ToString()).Refuse(
                isTime && number.Value < 0
                    ? "is a negative time. Times must be 0 or more."
                    : "is infinite or too large.");
        }

        if (number.Mark is { } mark)
        {
            (number.Doubtful ? doubts : proofs)[(int)mark] ??= new(place, name, text.ToString());
            if (number.Doubtful)
            {
                doubtfulRows[(int)mark].Add(values.Count);
            }
        }

        values.Add(number.Value);
        return true;
    }

    /// <param name="given">The mark that the user named.</param>
    /// <param name="elsewhere">The mark that another column proves.</param>
    /// <param name="pointIsUsual">
    /// Whether the file's format makes 1.234 about one unless there is a sign to the contrary.
    /// </param>
    public ImmutableArray<double> Finish(DecimalMark? given, DecimalMark? elsewhere, bool pointIsUsual)
    {
        var mark =
            given ?? Proven ?? (pointIsUsual && doubts[1] is null && elsewhere is null ? DecimalMark.Point : elsewhere);
        if (mark is not { } settled)
        {
            return (doubts[1] ?? doubts[0]) is { } doubt
                ? throw doubt.Refuse(
                    "is ambiguous: its mark may be a decimal or a thousands mark.",
                    "Say which is the decimal mark with {decimal=point} or {decimal=comma}.")
                : [.. values];
        }

        var other = 1 - (int)settled;
        if (proofs[other] is { } contrary)
        {
            throw contrary.Refuse(given is null
                ? $"has another decimal mark than {proofs[(int)settled]}. Write all numbers in one way."
                : $"does not fit a decimal {Words.Name(settled)}.");
        }

        foreach (var row in doubtfulRows[other])
        {
            values[row] = Math.Round(1000 * values[row]);
        }

        return [.. values];
    }
}
