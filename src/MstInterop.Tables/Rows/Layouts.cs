using MstInterop.Tables.Cells;

namespace MstInterop.Tables.Rows;

/// <summary>Recognises tables that do not have one row for each subject and one column for each variable.</summary>
internal static class Layouts
{
    public const string Needed =
        "The layout that is needed has one row for each subject, with one column each for the time, the event flag "
        + "and the group.";

    private const int RowsSeen = 200;

    /// <summary>What the table looks like, if it is a layout that is not read.</summary>
    public static string? Recognise(Header header) => HasColumnForEachGroup(header)
        ? "The table seems to have a column for each group, as in GraphPad Prism."
        : null;

    /// <summary>Whether there are columns of 0 and 1, of which no row fills more than one.</summary>
    private static bool HasColumnForEachGroup(Header header)
    {
        var cells = new List<string[]>();
        try
        {
            using var rows = header.OpenBelow();
            while (cells.Count < RowsSeen && rows.MoveNext())
            {
                cells.Add(rows.Texts());
            }
        }
        catch (MstException)
        {
            // The rows that could be read are enough for a guess.
        }

        IEnumerable<string> Filled(int column) =>
            cells.Select(row => row.ElementAtOrDefault(column) ?? "").Where(text => !MissingValues.IsMark(text));
        var flags = Enumerable.Range(0, header.Names.Length)
            .Where(column => Filled(column).Any() && Filled(column).All(text => text is "0" or "1"))
            .ToList();
        return flags.Count > 1
            && cells.TrueForAll(row => flags.Count(column => row.ElementAtOrDefault(column) is "0" or "1") <= 1);
    }
}
