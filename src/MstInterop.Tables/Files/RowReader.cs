using System.Globalization;
using System.Text;

namespace MstInterop.Tables.Files;

/// <summary>The rows of a file of any format, as trimmed text.</summary>
internal abstract class RowReader : IDisposable
{
    /// <summary>The number of cells in the current row.</summary>
    public abstract int Count { get; }

    /// <summary>The line on which the current row starts, or 0 in a format without lines.</summary>
    public abstract int Line { get; }

    /// <summary>What separates the cells of a text file.</summary>
    public virtual char? Separator => null;

    public abstract bool MoveNext();

    /// <summary>A cell, or nothing if the row is too short. It is valid until the next row.</summary>
    public abstract ReadOnlySpan<char> Cell(int index);

    public virtual bool IsQuoted(int index) => false;

    public abstract void Dispose();

    public bool IsBlankFrom(int first)
    {
        for (var index = first; index < Count; index++)
        {
            if (!Cell(index).IsEmpty)
            {
                return false;
            }
        }

        return true;
    }

    public static void CheckColumns(int count)
    {
        if (count > FileLimits.Columns)
        {
            throw Refusal.OfData(
                $"The table has {Words.Count(count)} columns, over the limit of {Words.Count(FileLimits.Columns)} "
                    + "columns."
            );
        }
    }

    public static void CheckRows(long count)
    {
        if (count > Core.Limits.Rows)
        {
            throw Refusal.OfData("The table is over the limit of 20 million rows.");
        }
    }

    protected void CheckCell(ReadOnlySpan<char> cell)
    {
        if (cell.Length > FileLimits.CellBytes / 3 && Encoding.UTF8.GetByteCount(cell) > FileLimits.CellBytes)
        {
            throw CellTooLong(Line);
        }
    }

    protected static MstException CellTooLong(int line) =>
        Refusal.OfData(
            $"A cell{(line > 0 ? $" on line {line}" : "")} is over the limit of 1 MB. Look for a quotation mark that "
                + "is not closed."
        );
}

/// <summary>Rows of typed cells, from a library whose errors mean a damaged file.</summary>
internal sealed class TypedRows(IEnumerable<object?[]> source, string format, bool hasLines) : RowReader
{
    private readonly IEnumerator<object?[]> rows = source.GetEnumerator();
    private int line;

    public override int Count => rows.Current.Length;

    public override int Line => hasLines ? line : 0;

    public static T Guarded<T>(string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (MstException or OperationCanceledException))
        {
            throw Refusal.OfData(
                $"The file cannot be read as {format}; it may be damaged or protected: "
                    + $"{Words.Printable(error.Message)}",
                cause: error);
        }
    }

    public override bool MoveNext()
    {
        line++;
        if (!Guarded(format, rows.MoveNext))
        {
            return false;
        }

        CheckColumns(Count);
        foreach (var cell in rows.Current)
        {
            CheckCell(cell as string);
        }

        return true;
    }

    public override ReadOnlySpan<char> Cell(int index) => (index < Count ? rows.Current[index] : null) switch
    {
        null => hasLines ? "" : "NA",
        string text => text.AsSpan().Trim(),
        double.NaN or float.NaN => "NA",
        bool flag => flag ? "TRUE" : "FALSE",
        DateTime date => date.ToString("s", CultureInfo.InvariantCulture),
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture),
    };

    public override void Dispose() => rows.Dispose();
}
