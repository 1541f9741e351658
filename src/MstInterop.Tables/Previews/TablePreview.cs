namespace MstInterop.Tables;

/// <summary>A column of a <see cref="TablePreview"/>.</summary>
public sealed class PreviewColumn
{
    internal PreviewColumn()
    {
    }

    /// <summary>Its name.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>Its first cells, as text.</summary>
    public ImmutableArray<string> Cells { get; internal init; }

    /// <summary>
    /// Its different values that are not missing, each with its number of rows, and whether it would be an event if
    /// this were the event column. Empty if there are more than twelve.
    /// </summary>
    public ImmutableArray<(string Text, int Rows, bool LooksLikeEvent)> Values { get; internal init; }

    internal bool IsNumeric { get; init; }

    internal bool IsDate { get; init; }
}

/// <summary>A first look at a table, for a person to choose its columns by.</summary>
public sealed class TablePreview
{
    internal TablePreview()
    {
    }

    /// <summary>The columns that have a name.</summary>
    public ImmutableArray<PreviewColumn> Columns { get; internal init; }

    /// <summary>The number of rows, which is one above the limit if the table has more.</summary>
    public int Rows { get; internal init; }

    /// <summary>Whether it is text in UTF-8, with commas, and with the names in its first line.</summary>
    public bool IsPlainCsv { get; internal init; }

    /// <summary>
    /// The likeliest columns of the times or dates, the events and the groups. A role that no column suits is null.
    /// It is a guess from names and values, so have it confirmed.
    /// </summary>
    public TableOptions Guess { get; internal init; } = new();
}
