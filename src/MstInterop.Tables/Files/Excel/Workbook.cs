using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace MstInterop.Tables.Files.Excel;

/// <summary>A sheet, numbered from 0.</summary>
internal sealed record Sheet(
    int Number,
    string Name,
    bool IsVisible,
    Func<HashSet<(int Row, int Column)>> FindUncomputed)
{
    /// <summary>The cells whose formula has no stored result.</summary>
    public HashSet<(int Row, int Column)> Uncomputed => field ??= FindUncomputed();
}

/// <summary>Chooses the sheet of an xlsx or xls workbook.</summary>
internal static class Workbook
{
    /// <summary>The sheet asked for, or the only visible one that has all the columns. It does not guess.</summary>
    public static IEnumerable<Func<RowReader>> Readings(
        InputFile file,
        TableOptions options,
        CancellationToken cancellation)
    {
        var sheets = Guarded(() => Sheets(file, cancellation));
        Func<RowReader> Reading(Sheet sheet) => () => new ExcelRows(file, sheet);
        if (options.Sheet is { } wanted)
        {
            return [Reading(Named(sheets, wanted))];
        }

        bool Fits(Sheet sheet) => Header.Of(Reading(sheet), options.Wanted)?.Matches == options.Wanted.Length;
        var visible = sheets.FindAll(sheet => sheet.IsVisible);
        var fitting = sheets.Count > 1 ? sheets.FindAll(Fits) : visible;
        switch (fitting.FindAll(sheet => sheet.IsVisible))
        {
            case [var only]:
                return [Reading(only)];
            case [_, _, ..] several:
                throw Refusal.OfOption(
                    $"The sheets {Names(several)} all have these columns.",
                    "Choose one with {sheet}.");
        }

        if (fitting.Count == 0 && visible.Count > 0)
        {
            return visible.Select(Reading);
        }

        string Columns(Sheet sheet) => Header.Of(Reading(sheet), options.Wanted) is { } header
            ? $" The visible sheet {Words.Quote(sheet.Name)} has {header.Listed}."
            : "";
        throw Refusal.OfOption(
            $"Only a hidden sheet has these columns: {Names(visible.Count > 0 ? fitting : sheets)}."
                + string.Concat(visible.Take(5).Select(Columns)),
            "Name the columns that you mean, or ask for the hidden sheet with {sheet}.");
    }

    public static IExcelDataReader Open(InputFile file, int sheet) => Guarded(() =>
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var stream = file.Open();
        try
        {
            var reader = ExcelReaderFactory.CreateReader(stream);
            for (var skipped = 0; skipped < sheet; skipped++)
            {
                reader.NextResult();
            }

            return reader;
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    });

    public static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException error)
        {
            throw Refusal.OfData("The workbook is protected by a password.", "Save a copy without one.", error);
        }
        catch (Exception error) when (error is not (MstException or OperationCanceledException or OutOfMemoryException))
        {
            var detail = Words.Printable(error.Message);
            throw Refusal.OfData($"The file is not an Excel workbook, or is a damaged one: {detail}", cause: error);
        }
    }

    private static string Names(List<Sheet> sheets) => Words.QuotedList(sheets.Select(sheet => sheet.Name));

    private static Sheet Named(List<Sheet> sheets, string wanted)
    {
        var names = sheets.ConvertAll(sheet => sheet.Name);
        var place = Labels.Find(names, wanted);
        if (place < 0 && int.TryParse(wanted, CultureInfo.InvariantCulture, out var number))
        {
            place = number - 1;
        }

        return sheets.ElementAtOrDefault(place) ?? throw Refusal.OfOption(
            $"There is no sheet {Words.Quote(wanted)}.{Spelling.Hint(wanted, names)} The sheets are {Names(sheets)}.");
    }

    private static List<Sheet> Sheets(InputFile file, CancellationToken cancellation)
    {
        var isZip = file.Start[0] == 'P';
        if (isZip)
        {
            using var archive = new ZipArchive(file.Open());
            Zip.Check(archive, cancellation);
        }
        else
        {
            ClaimedSizes.CheckSectors(file);
        }

        using var reader = Open(file, 0);
        var sheets = new List<Sheet>();
        do
        {
            ClaimedSizes.CheckSheet(reader);
            var name = reader.Name;
            var isVisible = reader.VisibleState is null or "visible";
            HashSet<(int, int)> Uncomputed() => isZip ? Guarded(() => UncomputedFormulas.Find(file, name)) : [];
            sheets.Add(new(sheets.Count, name, isVisible, Uncomputed));
        } while (reader.NextResult());
        return sheets;
    }
}
