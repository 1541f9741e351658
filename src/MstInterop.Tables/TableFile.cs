using System.Text;
using MstInterop.Tables.Files;
using MstInterop.Tables.Files.Excel;
using MstInterop.Tables.Files.Parquet;

namespace MstInterop.Tables;

/// <summary>Unpacks a file, and has the reader of its format scanned.</summary>
/// <typeparam name="T">What the scan makes of the rows.</typeparam>
internal sealed class TableFile<T>(
    TableOptions options,
    string[][] wanted,
    Func<Header, Findings, T> scan,
    CancellationToken cancellation)
{
    private const int MostLayers = 3;

    private string? sheet = options.Sheet;
    private string? entryName;

    public T Read(InputFile file, int layer = 0)
    {
        if (file.Unpack(sheet, cancellation) is not var (content, name))
        {
            return ReadContent(file);
        }

        using (content)
        {
            entryName = name ?? entryName;
            if (name is not null && sheet is not null && (sheet == name || Labels.Alike(Path.GetFileName(name), sheet)))
            {
                sheet = null;
            }

            return layer < MostLayers
                ? Read(content, layer + 1)
                : throw Refusal.OfData("The file is packed again and again.", "Unpack it first.");
        }
    }

    private T ReadContent(InputFile file)
    {
        var findings = new Findings { Sheet = entryName };
        var inner = options with { Sheet = sheet };
        Refusal.Require(
            sheet is null || file.Format != FileFormat.Text,
            entryName is null ? "The file is text." : $"The zip file's table is {Words.Quote(entryName)}.",
            "Leave out {sheet}, which chooses among sheets, data frames or zipped files.");
        WarnOfIgnored(file.Format, findings);
        return file.Format switch
        {
            FileFormat.Text => ReadText(file, findings),
            FileFormat.Excel => Scan(Workbook.Readings(file, inner, cancellation), findings),
            FileFormat.Parquet => Scan([ParquetRows.Load(file, inner, findings)], findings),
            _ => Scan([RRows.Load(file, inner, findings, cancellation)], findings),
        };
    }

    private T ReadText(InputFile file, Findings findings)
    {
        try
        {
            return Scan(DelimitedRows.Readings(file, options.Encoding), findings);
        }
        catch (DecoderFallbackException) when (options.Encoding is null)
        {
            var again = new Findings { Sheet = entryName, GuessedEncoding = TextEncodings.Guess };
            WarnOfIgnored(file.Format, again);
            return Scan(DelimitedRows.Readings(file, TextEncodings.Guess), again);
        }
    }

    private T Scan(IEnumerable<Func<RowReader>> readings, Findings findings) =>
        scan(options.UsesAll ? Previews.HeaderGuess.Among(readings) : Header.Find(readings, wanted), findings);

    private void WarnOfIgnored(FileFormat format, Findings findings)
    {
        void Warn(bool isIgnored, string seen, string option)
        {
            if (isIgnored)
            {
                findings.Warn("option_ignored", seen, $"Leave out {option}, which has no effect.");
            }
        }

        Warn(
            sheet is not null && format is not (FileFormat.Excel or FileFormat.Rda),
            "The file has only one table.",
            "{sheet}");
        Warn(options.Encoding is not null && format != FileFormat.Text, "The file is not plain text.", "{encoding}");
        Warn(
            options is { DateOrder: not null, Start: null, Year: null, Conditions.IsEmpty: true },
            "No dates are read.",
            "{date_order}");
    }
}
