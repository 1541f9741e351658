namespace MstInterop.Tables.Columns;

/// <summary>Keeps the rows whose cell is one of some values, whatever its case or number format.</summary>
internal sealed class RowFilter(int index, string name, string[] wanted)
{
    /// <summary>How many distinct values are remembered, for speed and for the message.</summary>
    private const int Remembered = 1000;

    /// <summary>A value in at most this share of the rows may be a misspelling.</summary>
    private const double RareShare = 0.02;

    private readonly Dictionary<string, Verdict>.AlternateLookup<ReadOnlySpan<char>> verdicts = new Dictionary<
        string,
        Verdict
    >(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    public int Index { get; } = index;

    /// <summary>
    /// The values that were left out, and are so rare that they may be misspellings of one that was kept.
    /// </summary>
    public List<string> RareValues()
    {
        var few = Math.Max(1, RareShare * verdicts.Dictionary.Values.Sum(verdict => verdict.Rows));
        return
        [
            .. verdicts
                .Dictionary.Where(pair => !pair.Value.Keeps && pair.Value.Rows <= few)
                .Select(pair => $"{Words.Quote(pair.Key)} ({Words.Count(pair.Value.Rows, "row")})"),
        ];
    }

    public bool Keeps(ReadOnlySpan<char> cell)
    {
        if (!verdicts.TryGetValue(cell, out var verdict))
        {
            var text = cell.ToString();
            verdict = new(wanted.Any(value => Labels.Alike(text, value)));
            if (verdict.Keeps || verdicts.Dictionary.Count < Remembered)
            {
                verdicts.Dictionary[text] = verdict;
            }
        }

        verdict.Rows++;
        return verdict.Keeps;
    }

    public void CheckFound()
    {
        var seen = verdicts.Dictionary.Keys;
        if (wanted.FirstOrDefault(value => !seen.Any(text => Labels.Alike(text, value))) is { } absent)
        {
            throw Refusal.OfOption(
                $"No row has {Words.Quote(absent)} in the column {Words.Quote(name)}. It holds "
                    + $"{Words.QuotedList(seen.Order(StringComparer.Ordinal))}."
            );
        }
    }

    private sealed record Verdict(bool Keeps)
    {
        public int Rows { get; set; }
    }
}
