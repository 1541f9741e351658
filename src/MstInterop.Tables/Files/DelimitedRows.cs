using System.Runtime.CompilerServices;
using MstInterop.Tables.Cells;
using nietras.SeparatedValues;

namespace MstInterop.Tables.Files;

/// <summary>Delimited text. With a space for the separator, runs of spaces are one.</summary>
internal sealed class DelimitedRows : RowReader
{
    private readonly InputFile file;
    private readonly char separator;
    private readonly SepReader reader;

    /// <summary>With aligned spaces, the places of the cells that are not empty.</summary>
    private readonly List<int>? filled;
    private readonly int skippedLines;
    private int count;

    private DelimitedRows(InputFile file, TextReader text, char separator, bool skipsComments)
    {
        this.file = file;
        this.separator = separator;
        filled = separator == ' ' ? [] : null;
        try
        {
            skippedLines = skipsComments ? SkipComments(text) : 0;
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

    public override int Line => skippedLines + reader.Current.LineNumberFrom;

    public override char? Separator => separator;

    /// <summary>The file under each separator that it might have: below its comments, and then with them.</summary>
    public static IEnumerable<Func<RowReader>> Readings(InputFile file, string? encodingName)
    {
        var encoding = encodingName is null ? TextEncodings.Detect(file.Start) : TextEncodings.Named(encodingName);
        StreamReader Open() => new(file.Open(), encoding, true, InputFile.BufferSize);
        using var start = Open();
        bool[] ways = SkipComments(start) > 0 ? [true, false] : [false];
        return ways.SelectMany(skips => ",;\t| ".Select<char, Func<RowReader>>(
            separator => () => new DelimitedRows(file, Open(), separator, skips)));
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

        var spansLines = row.LineNumberToExcl > row.LineNumberFrom + 1;
        if (count != previous || spansLines || row.Span.Length > FileLimits.CellBytes / 3)
        {
            CheckRow();
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Cell Cell(int index)
    {
        var cell = Raw(index);
        if (cell is not ['"', .. var inner, '"'])
        {
            return new(cell);
        }

        inner = inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner;
        return new(inner.Trim());
    }

    public override bool IsQuoted(int index) => Raw(index) is ['"', .., '"'];

    public override int GuessCount() => (int)Math.Min(file.CountLines(Count) - skippedLines, Core.Limits.Rows);

    public override void Dispose() => reader.Dispose();

    /// <summary>Reads past the comment lines and blank lines at the top, which may hold stray quotes.</summary>
    private static int SkipComments(TextReader text)
    {
        var lines = 0;
        for (; text.Peek() is '#' or '\r' or '\n'; lines++)
        {
            int letter;
            do
            {
                letter = text.Read();
            }
            while (letter is not (-1 or '\r' or '\n'));
            if (letter == '\r' && text.Peek() == '\n')
            {
                text.Read();
            }
        }

        return lines;
    }

    private bool Advance()
    {
        var line = skippedLines + (count == 0 ? 1 : reader.Current.LineNumberToExcl);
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
