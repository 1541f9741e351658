using System.Text;
using MstInterop.Tables.Cells;

namespace MstInterop.Tables.Files;

/// <summary>The rows of a file of any format.</summary>
internal abstract class RowReader : IDisposable
{
    /// <summary>The number of cells in the current row.</summary>
    public abstract int Count { get; }

    /// <summary>The line on which the current row starts, or 0 in a format without lines.</summary>
    public abstract int Line { get; }

    /// <summary>What separates the cells of a text file.</summary>
    public virtual char? Separator => null;

    public abstract bool MoveNext();

    /// <summary>A cell, which is empty if the row is too short.</summary>
    public abstract Cell Cell(int index);

    public virtual bool IsQuoted(int index) => false;

    /// <summary>Moves to the header's row, so that the rows that follow are data.</summary>
    public virtual void SkipTo(int header)
    {
        for (var position = 0; position <= header; position++)
        {
            MoveNext();
        }
    }

    /// <summary>Adds what the format's own reader found, once every row has been read.</summary>
    public virtual void Report(Findings findings)
    {
    }

    /// <summary>About how many rows there are, or 0 if that is not worth knowing.</summary>
    public virtual int GuessCount() => 0;

    public abstract void Dispose();

    public string[] Texts() => [.. Enumerable.Range(0, Count).Select(index => Cell(index).Text.ToString())];

    public bool IsBlankFrom(int first)
    {
        for (var index = first; index < Count; index++)
        {
            if (!Cell(index).Text.IsEmpty)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether the row starts as a comment does. A spreadsheet's #N/A is a value.</summary>
    public bool StartsWithHash() => Cell(0).Text is ['#', ..] text && !MissingValues.IsMark(text);

    public static void CheckColumns(int count)
    {
        if (count > FileLimits.Columns)
        {
            var limit = Words.Count(FileLimits.Columns);
            throw Refusal.OfData($"The table has {Words.Count(count)} columns, over the limit of {limit} columns.");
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

    protected static MstException CellTooLong(int line) => Refusal.OfData(
        $"A cell{(line > 0 ? $" on line {line}" : "")} is over the limit of 1 MB.",
        "Look for a quotation mark that is not closed.");
}
