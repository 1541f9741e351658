namespace MstInterop.Tables.Cells;

/// <summary>
/// One cell of any format: its trimmed text, and what the file declares it to be. It lasts for its row.
/// </summary>
internal readonly ref struct Cell
{
    public Cell(ReadOnlySpan<char> text) => Text = text;

    public Cell(Value value)
    {
        Text = value.Text;
        Value = value;
    }

    public ReadOnlySpan<char> Text { get; }

    /// <summary>Null for plain text, whose meaning has to be read from it.</summary>
    public Value? Value { get; }

    public Spot At(Place place, string column) => new(place, column, Text.ToString(), Value);
}
