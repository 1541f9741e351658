using MstInterop.Tables.Cells;

namespace MstInterop.Tables.Files;

/// <summary>A table of typed columns: a row of names, and then rows of whatever <see cref="Value.Of"/> takes.</summary>
/// <param name="source">The rows.</param>
/// <param name="rules">The rules that reading them applied, which may grow while they are read.</param>
internal sealed class TypedRows(IEnumerable<object?[]> source, IEnumerable<ReadingRule> rules) : RowReader
{
    private readonly IEnumerator<object?[]> rows = source.GetEnumerator();

    public override int Count => rows.Current.Length;

    public override int Line => 0;

    public override bool MoveNext()
    {
        if (!rows.MoveNext())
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

    public override Cell Cell(int index)
    {
        if (index >= Count)
        {
            return new(Blank.Missing);
        }

        var value = Value.Of(rows.Current[index]);
        rows.Current[index] = value;
        return new(value);
    }

    public override void Report(Findings findings)
    {
        foreach (var rule in rules)
        {
            findings.Apply(rule);
        }
    }

    public override void Dispose() => rows.Dispose();
}
