using System.Runtime.CompilerServices;
using System.Text;
using nietras.SeparatedValues;

namespace MstInterop.Tables.Files;

/// <summary>Delimited text. With a space for the separator, runs of spaces are one.</summary>
internal sealed class DelimitedRows : RowReader
{
    private readonly char separator;
    private readonly SepReader reader;

    /// <summary>With aligned spaces, the places of the cells that are not empty.</summary>
    private readonly List<int>? filled;
    private int count;

    private DelimitedRows(TextReader text, char separator)
    {
        this.separator = separator;
        filled = separator == ' ' ? [] : null;
        try
        {
            reader = new SepReaderOptions(new Sep(separator))
            {
                HasHeader = false,
                DisableColCountCheck = true,
                DisableFastFloat = true,
            }.From(text);
        }
        catch (Exception error)
        {
            text.Dispose();
            if (error is NotSupportedException)
            {
                throw CellTooLong(1);
            }

            throw;
        }
    }

    public override int Count => count;

    public override int Line => reader.Current.LineNumberFrom;

    public override char? Separator => separator;

    /// <summary>The file under each separator that it might have.</summary>
    public static IEnumerable<Func<RowReader>> Readings(InputFile file, string? encodingName)
    {
        var encoding = encodingName is null ? Detect(file.Start) : Named(encodingName);
        return ",;\t| ".Select(separator =>
            (Func<RowReader>)(
                () => new DelimitedRows(new StreamReader(file.Open(), encoding, true, 1 << 16), separator)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool MoveNext()
    {
        if (!Advance())
        {
            return false;
        }

        var row = reader.Current;
        var previous = count;
        count = row.ColCount;
        if (filled is not null)
        {
            filled.Clear();
            for (var index = 0; index < row.ColCount; index++)
            {
                if (!row[index].Span.IsEmpty)
                {
                    filled.Add(index);
                }
            }

            count = filled.Count;
        }

        if (
            count != previous
            || row.LineNumberToExcl > row.LineNumberFrom + 1
            || row.Span.Length > FileLimits.CellBytes / 3)
        {
            CheckRow();
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<char> Cell(int index)
    {
        var cell = Raw(index);
        return cell is not ['"', .. var inner, '"'] ? cell
            : inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal).Trim()
            : inner.Trim();
    }

    public override bool IsQuoted(int index) => Raw(index) is ['"', .., '"'];

    public override void Dispose() => reader.Dispose();

    /// <summary>
    /// A byte-order mark is left to the stream's reader. UTF-16 without one shows in the zero bytes of ASCII.
    /// </summary>
    private static Encoding Detect(byte[] start)
    {
        var zeros = new int[2];
        for (var i = 0; i < start.Length; i++)
        {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }

        return start is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..] ? Encoding.Unicode
            : zeros[1] > start.Length / 4 && zeros[0] < start.Length / 16 ? Encoding.Unicode
            : zeros[0] > start.Length / 4 && zeros[1] < start.Length / 16 ? Encoding.BigEndianUnicode
            : zeros[0] + zeros[1] > 0
                ? throw Refusal.OfData(
                    "The file is not text, nor any format that can be read. Save it as CSV, Excel or Parquet.")
            : new UTF8Encoding(false, throwOnInvalidBytes: true);
    }

    private static Encoding Named(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name)
                ?? Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw Refusal.OfOption(
                $"The encoding {Words.Quote(name)} is unknown. Use a name such as utf-8, windows-1250 or shift_jis.");
        }
    }

    private bool Advance()
    {
        var line = count == 0 ? 1 : reader.Current.LineNumberToExcl;
        try
        {
            return reader.MoveNext();
        }
        catch (NotSupportedException)
        {
            // The parser gives up on a row of 16 million characters.
            throw CellTooLong(line);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<char> Raw(int index) =>
        index < count ? reader.Current[filled is null ? index : filled[index]].Span.Trim() : [];

    /// <summary>
    /// The parser takes any quotation mark to open a quote, so a stray one would swallow cells or whole rows.
    /// </summary>
    private void CheckRow()
    {
        CheckColumns(count);
        for (var index = 0; index < count; index++)
        {
            var cell = Raw(index);
            CheckCell(cell);
            var wellQuoted = cell is ['"', .. var inner, '"'] && inner.Count('"') == 2 * inner.Count("\"\"");
            if (!wellQuoted && cell.IndexOfAny(separator, '\n', '\r') >= 0)
            {
                throw Refusal.OfData(
                    $"Line {Line} has a quotation mark that does not enclose a whole cell, in "
                        + $"{Words.Quote(cell.ToString())}. Remove it, or double it inside a quoted cell."
                );
            }
        }
    }
}
