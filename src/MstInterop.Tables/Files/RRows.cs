using MstInterop.R;

namespace MstInterop.Tables.Files;

/// <summary>The formats that R reads: its own, and with haven those of SAS, Stata and SPSS.</summary>
internal static class RRows
{
    public static Func<RowReader> Load(
        InputFile file,
        TableOptions options,
        Findings findings,
        CancellationToken cancellation)
    {
        var format = Words.Name(file.Format);
        if (OperatingSystem.IsBrowser())
        {
            throw Refusal.OfData(
                "Files of R, SAS, Stata and SPSS are read through R, which does not run in a browser.",
                "Save the table as CSV or Excel, or use the mst command or the R package.");
        }

        using var session = new RscriptSession();
        RList Run(string script, params (string, RValue)[] inputs)
        {
            try
            {
                var code = typeof(RRows).Assembly.ReadText(script);
                return (RList)session.EvaluateIsolated(code, RValue.List(inputs), null, cancellation).Value;
            }
            catch (RException error) when (!error.IsMissingSoftware)
            {
                throw Refusal.OfData(
                    $"The file cannot be read as {format}. {Words.Printable(error.Message)}",
                    cause: error);
            }
        }

        var table = Run(
            "read_table.R",
            ("path", RValue.Texts(Path.GetFullPath(file.Path))),
            ("format", RValue.Texts(format)),
            ("sheet", options.Sheet is null ? RValue.Null : RValue.Texts(options.Sheet)));
        if (table.Vector<string?>("frames") is [_, ..] frames)
        {
            var listed = Words.QuotedList(frames.OfType<string>());
            throw Refusal.OfData($"The file's data frames are {listed}.", "Choose one with {sheet}.");
        }

        var count = table.Vector<int?>("rows")[0] ?? 0;
        RowReader.CheckRows(count);
        findings.Sheet = table.Vector<string?>("frame").FirstOrDefault() ?? findings.Sheet;

        string[] names = [.. table.Vector<string?>("names").Select(name => name ?? "")];
        int[] used = [.. Enumerable.Range(0, names.Length).Where(column => options.MayUse(names[column]))];
        var declared = Run("read_columns.R", ("used", RValue.Integers(used.Select(column => (int?)column + 1))));
        var columns = new RColumn?[names.Length];
        foreach (var (column, item) in used.Zip(declared.Items))
        {
            columns[column] = new((RList)item.Value);
        }

        var rules = columns.SelectMany(column => column?.Rules ?? []).ToList();
        object?[] Row(int row) => Array.ConvertAll(columns, column => column?.Cell(row));
        return () => new TypedRows(Enumerable.Range(0, count).Select(Row).Prepend([.. names]), rules);
    }
}
