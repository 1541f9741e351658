using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace MstInterop.Tables.Files;

/// <summary>The sheets of an xlsx or xls workbook.</summary>
internal static class ExcelRows
{
    private const string Format = "an Excel workbook";

    /// <summary>
    /// The sheet asked for, or the only one that has all the columns. Several such sheets are not guessed between.
    /// </summary>
    public static IEnumerable<Func<RowReader>> Readings(InputFile file, TableOptions options)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var names = TypedRows.Guarded(Format, () => SheetNames(file));
        var readings = names
            .Select((_, sheet) => (Func<RowReader>)(() => new TypedRows(Rows(file, sheet), Format, hasLines: true)))
            .ToList();
        if (options.Sheet is { } wanted)
        {
            var sheet = Labels.Find(names, wanted);
            sheet =
                sheet < 0 && int.TryParse(wanted, CultureInfo.InvariantCulture, out var number) ? number - 1 : sheet;
            return sheet >= 0 && sheet < names.Count
                ? [readings[sheet]]
                : throw Refusal.OfOption(
                    $"There is no sheet {Words.Quote(wanted)}. The sheets are {Words.QuotedList(names)}.");
        }

        var fitting = names
            .Where(
                (_, sheet) =>
                    names.Count > 1 && Header.Of(readings[sheet], options.Wanted)?.Matches == options.Wanted.Length)
            .ToList();
        return fitting.Count > 1
            ? throw Refusal.OfOption(
                $"The sheets {Words.QuotedList(fitting)} all have these columns.",
                "Choose one with {sheet}.")
            : readings;
    }

    private static List<string> SheetNames(InputFile file)
    {
        if (file.Start[0] == 'P')
        {
            using var archive = new ZipArchive(file.Open());
            InputFile.CheckSize(archive.Entries.Sum(entry => entry.Length), "unpacks to");
        }

        using var stream = file.Open();
        using var reader = ExcelReaderFactory.CreateReader(stream);
        var names = new List<string>();
        do
        {
            names.Add(reader.Name);
        }
        while (reader.NextResult());
        return names;
    }

    private static IEnumerable<object?[]> Rows(InputFile file, int sheet)
    {
        using var stream = file.Open();
        using var reader = ExcelReaderFactory.CreateReader(stream);
        for (var skipped = 0; skipped < sheet; skipped++)
        {
            reader.NextResult();
        }

        while (reader.Read())
        {
            // A cell with an error, such as #N/A, reads as null.
            yield return [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)];
        }
    }
}
