namespace MstInterop.Tables.Cells;

/// <summary>A data row's number, counted from 1 below the header, and its line in a file that has lines.</summary>
internal readonly record struct Place(int Row, int Line)
{
    public override string ToString() => Line > 0 ? $"row {Row} (line {Line})" : $"row {Row}";
}

/// <summary>A cell that was kept, for a message to point to.</summary>
internal sealed record Spot(Place Place, string Column, string Text, Value? Value = null)
{
    public override string ToString() => $"{Words.Quote(Text)} in {Place}, column {Words.Quote(Column)}";

    public MstException Refuse(string reason, string? remedy = null) =>
        Refusal.OfData($"The value {this}, {reason}", remedy);
}
