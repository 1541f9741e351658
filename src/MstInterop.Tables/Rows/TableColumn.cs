using MstInterop.Tables.Cells;

namespace MstInterop.Tables.Rows;

/// <summary>A column of the table, and which of its cells are missing.</summary>
internal sealed class TableColumn(Header header, int index, MissingValues missing)
{
    private readonly Dictionary<string, bool> holds = [];

    public int Index { get; } = index;

    public string Name { get; } = header.Names[index];

    public MissingValues Missing { get; } = missing;

    /// <summary>Whether 1.234 is about one, unless there is a sign to the contrary.</summary>
    public bool PointIsUsual
    {
        get
        {
            using var rows = header.Reading();
            return rows.Separator is null or ',';
        }
    }

    /// <summary>Its cells, by a pass of its own over the file. That is slow, and only rare questions need it.</summary>
    public IEnumerable<Spot> Cells()
    {
        using var rows = header.OpenBelow();
        for (var row = 1; rows.MoveNext(); row++)
        {
            yield return rows.Cell(Index).At(new(row, rows.Line), Name);
        }
    }

    public bool Holds(string text) =>
        holds.TryGetValue(text, out var known)
            ? known
            : holds[text] = Cells().Any(cell => Labels.Alike(cell.Text, text));
}
