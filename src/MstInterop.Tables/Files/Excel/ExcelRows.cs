using ExcelDataReader;
using MstInterop.Tables.Cells;

namespace MstInterop.Tables.Files.Excel;

/// <summary>The rows of one sheet, as a person sees them: a merged cell holds for every row that it spans.</summary>
internal sealed class ExcelRows : RowReader
{
    private readonly IExcelDataReader reader;
    private readonly Sheet sheet;

    /// <summary>The merged ranges by their first row, from 0.</summary>
    private readonly ILookup<int, CellRange> merges;

    /// <summary>The merged ranges that reach the current row, each with the value of its first cell.</summary>
    private readonly List<(CellRange Range, object? Value)> spanning = [];

    private int row = -1;
    private int count;
    private bool isBelowHeader;
    private bool usedMerge;
    private int hiddenRows;

    public ExcelRows(InputFile file, Sheet sheet)
    {
        this.sheet = sheet;
        reader = Workbook.Open(file, sheet.Number);
        merges = (reader.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow);
    }

    public override int Count => count;

    public override int Line => row + 1;

    public override bool MoveNext()
    {
        if (!Workbook.Guarded(reader.Read))
        {
            return false;
        }

        row++;
        spanning.RemoveAll(merge => merge.Range.ToRow < row);
        if (isBelowHeader)
        {
            spanning.AddRange(merges[row].Select(range => (range, Stored(range.FromColumn))));
        }

        // A cell that has only a format still counts among the library's fields.
        count = reader.FieldCount;
        while (count > 0 && Stored(count - 1) is null)
        {
            count--;
        }

        CheckColumns(count);
        for (var column = 0; column < count; column++)
        {
            CheckCell(reader.GetValue(column) as string);
        }

        hiddenRows += isBelowHeader && count > 0 && reader.RowHeight == 0 ? 1 : 0;
        return true;
    }

    public override Cell Cell(int index)
    {
        // A row that has nothing of its own is the lower part of a tall row, not another subject.
        var value = Stored(index);
        var merge = count == 0 ? -1 : spanning.FindIndex(merge => merge.Range.FromColumn == index);
        if (merge >= 0 && spanning[merge].Range.FromRow < row && !IsOnlyMerged())
        {
            usedMerge |= !Equals(value, spanning[merge].Value);
            value = spanning[merge].Value;
        }

        // A sheet has no types for its columns, so its text is plain text. An error such as #N/A reads as null.
        return value switch
        {
            null => new(Blank.Empty),
            string text => new(text.AsSpan().Trim()),
            _ => new(Value.Of(value)),
        };
    }

    public override void SkipTo(int header)
    {
        base.SkipTo(header);
        isBelowHeader = true;
    }

    public override void Report(Findings findings)
    {
        findings.Sheet = sheet.Name;
        if (usedMerge)
        {
            findings.Apply(ReadingRules.MergedCells);
        }

        if (!sheet.IsVisible)
        {
            findings.Warn(
                "hidden_data",
                $"The sheet {Words.Quote(sheet.Name)} is hidden in the workbook.",
                "Check that it is the one that you mean.");
        }

        if (hiddenRows > 0)
        {
            findings.Warn(
                "hidden_data",
                $"The sheet hides or filters out {Words.Count(hiddenRows, "row")}, but all rows were read.",
                "Delete those that do not belong, or choose rows with {where}.");
        }
    }

    public override void Dispose() => reader.Dispose();

    private object? Stored(int column)
    {
        if (sheet.Uncomputed.Count > 0 && sheet.Uncomputed.Contains((row, column)))
        {
            return UncomputedFormulas.Cell;
        }

        return column < reader.FieldCount ? reader.GetValue(column) : null;
    }

    private bool IsOnlyMerged() =>
        Enumerable
            .Range(0, count)
            .All(column =>
                Stored(column) is null
                || spanning.Exists(merge => merge.Range.FromColumn == column && merge.Range.FromRow < row));
}
