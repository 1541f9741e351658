using MstInterop.Tables.Files;

namespace MstInterop.Tables.Previews;

/// <summary>Finds a table's header without knowing any of its names.</summary>
internal static class HeaderGuess
{
    private const int RowsSearched = 50;

    /// <summary>Where no row has a wanted name, a header is the widest row of texts.</summary>
    private static readonly string[][] NoNames = [["\0"]];

    /// <summary>The best of the separators or sheets has rows of one width, and names that suggest roles.</summary>
    public static Header Among(IEnumerable<Func<RowReader>> readings)
    {
        var best = readings.Select(Tried)
            .OfType<Header>().MaxBy(header => (IsEven(header), header.Names.Count(ColumnGuess.SuggestsRole)))
            ?? Header.Find(readings, NoNames);

        // Found again by its own names, a header allows for a column of row names.
        return Header.Of(best.Reading, [.. best.Names.Where(name => name != "").Select(name => new[] { name })])
            ?? best;
    }

    private static Header? Tried(Func<RowReader> reading)
    {
        try
        {
            return Header.Of(reading, NoNames);
        }
        catch (MstException)
        {
            // Under the wrong separator, good quoting looks bad.
            return null;
        }
    }

    private static bool IsEven(Header header)
    {
        using var rows = header.OpenBelow();
        var (even, all) = (0, 0);
        for (; all < RowsSearched && rows.MoveNext(); all++)
        {
            even += rows.Count - header.Names.Length is 0 or 1 ? 1 : 0;
        }

        return header.Names.Length > 1 && even > 0.8 * all;
    }
}
