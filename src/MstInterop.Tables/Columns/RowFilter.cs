namespace MstInterop.Tables.Columns;

/// <summary>Keeps the rows whose cell is one of some values, whatever its case or number format.</summary>
internal sealed class RowFilter(int index, string name, string[] wanted)
{
    /// <summary>How many distinct values are remembered, for speed and for the message.</summary>
    private const int Remembered = 1000;

    private readonly Dictionary<string, bool>.AlternateLookup<ReadOnlySpan<char>> verdicts = new Dictionary<string, bool>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    public int Index { get; } = index;

    public bool Keeps(ReadOnlySpan<char> cell)
    {
        if (!verdicts.TryGetValue(cell, out var keeps))
        {
            var text = cell.ToString();
            keeps = wanted.Any(value => Categories.Alike(text, value));
            if (keeps || verdicts.Dictionary.Count < Remembered)
            {
                verdicts.Dictionary[text] = keeps;
            }
        }

        return keeps;
    }

    public void CheckFound()
    {
        var seen = verdicts.Dictionary.Keys;
        if (wanted.FirstOrDefault(value => !seen.Any(text => Categories.Alike(text, value))) is { } absent)
        {
            throw MstException.BadOption($"No row has {Words.Quote(absent)} in the column {Words.Quote(name)}. It holds {Words.QuotedList(seen.Order(StringComparer.Ordinal))}.");
        }
    }
}
