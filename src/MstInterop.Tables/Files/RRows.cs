using MstInterop.R;

namespace MstInterop.Tables.Files;

/// <summary>The formats that R reads: its own, and with haven those of SAS, Stata and SPSS.</summary>
internal static class RRows
{
    public static Func<RowReader> Load(InputFile file, TableOptions options, CancellationToken cancellation)
    {
        var format = Words.Name(file.Format);
        var script = typeof(RRows).Assembly.ReadText("read_table.R");
        using var session = new RscriptSession();
        var inputs = RValue.List(
            ("path", RValue.Texts(Path.GetFullPath(file.Path))),
            ("format", RValue.Texts(format)),
            ("sheet", options.Sheet is null ? RValue.Null : RValue.Texts(options.Sheet)),
            ("row_limit", RValue.Integers(Core.Limits.Rows)),
            ("used", RValue.Texts(options.UsedNames)),
            ("coded", RValue.Texts(options.EventColumns)));
        try
        {
            var table = (RList)session.Evaluate(script, inputs, null, cancellation).Value;
            if (table.Vector<string?>("frames") is [_, ..] frames)
            {
                throw Refusal.OfData(
                    $"The file's data frames are {Words.QuotedList(frames.OfType<string>())}.",
                    "Choose one with {sheet}.");
            }

            var count = table.Vector<int?>("rows")[0] ?? 0;
            RowReader.CheckRows(count);
            return () => new TypedRows(Rows((RList)table["columns"], count), format, hasLines: false);
        }
        catch (RException error) when (!error.IsMissingSoftware)
        {
            throw Refusal.OfData(
                $"The file cannot be read as {format}. {Words.Printable(error.Message)}",
                cause: error);
        }
    }

    private static IEnumerable<object?[]> Rows(RList columns, int count) => Enumerable.Range(0, count)
        .Select(row => columns.Items.Select(column => Cell(column.Value, row)).ToArray())
        .Prepend([.. columns.Items.Select(column => column.Name)]);

    private static object? Cell(RValue column, int row) => column switch
    {
        RVector<double?> numbers => numbers.Values[row],
        RVector<int?> integers => integers.Values[row],
        RVector<bool?> flags => flags.Values[row],
        RVector<string?> texts => texts.Values[row],
        _ => null,
    };
}
