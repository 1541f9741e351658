using System.IO.Hashing;
using System.Runtime.CompilerServices;
using MstInterop.Tables.Cells;

namespace MstInterop.Tables.Files.Parquet;

/// <summary>One column's cells in one row group, a page at a time. From a page that fails, all say why.</summary>
internal sealed class ChunkReader(Stream file, RowGroup group, ParquetColumn column, Meaning meaning, Pitfalls pitfalls)
{
    private const int DataPage = 0;
    private const int DictionaryPage = 2;
    private const int DataPageV2 = 3;

    private long? position;
    private long rowsLeft = group.Rows;
    private Codec codec;
    private Value[]? dictionary;

    /// <summary>The page's definition levels, in which 0 is a null. A required column has none.</summary>
    private int[]? levels;

    private Func<int, Value> values = _ => Blank.Missing;
    private int pageRows;
    private int row;
    private int present;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Value Next()
    {
        while (row == pageRows)
        {
            TurnPage();
        }

        var isNull = levels?[row] == 0;
        row++;
        return isNull ? Blank.Missing : values(present++);
    }

    private void TurnPage()
    {
        pageRows = row = present = 0;
        try
        {
            ReadPage();
        }
        catch (Exception error) when (error is NotSupportedException || Damage.Explains(error))
        {
            Fail(error is NotSupportedException
                ? new($"{error.Message}, which cannot be read.", "Write the file again with the default settings.")
                : Damaged("breaks the format"));
        }
    }

    private static Unreadable Damaged(string how) =>
        new($"is in a damaged part of the file: its page {how}.", "Copy or write the file again.");

    private void Fail(Unreadable cell)
    {
        levels = null;
        values = _ => cell;
        pageRows = int.MaxValue;
    }

    private void ReadPage()
    {
        if (Obstacle() is { } obstacle)
        {
            Fail(obstacle);
            return;
        }

        file.Position = position ?? Start();
        var header = Thrift.Read(file);
        Damage.Unless(header.Size(3) <= file.Length - file.Position);
        var bytes = new byte[header.Size(3)];
        file.ReadExactly(bytes);
        position = file.Position;
        if (header.OptionalNumber(4) is { } checksum && (uint)checksum != Crc32.HashToUInt32(bytes))
        {
            Fail(Damaged("does not match its checksum"));
            return;
        }

        var unpackedSize = header.Size(2);
        switch (header.Number(1))
        {
            case DictionaryPage:
                ReadDictionary(header.Part(7), Unpack(bytes, unpackedSize, codec));
                break;
            case DataPage:
                ReadVersion1(header.Part(5), Unpack(bytes, unpackedSize, codec));
                break;
            case DataPageV2:
                ReadVersion2(header.Part(8), new(bytes), unpackedSize);
                break;
            default:
                // Other pages hold no rows. Were this a data page after all, its rows would come from the next column.
                Damage.Unless(!header.Has(5) && !header.Has(8));
                break;
        }
    }

    private Unreadable? Obstacle() => column switch
    {
        { IsNested: true } => new(
            $"holds {NestedKind()}, not a single value.",
            "Give each value that is needed a plain column of its own."),
        _ when group.Chunks[column.Leaf].Has(8) => new("is encrypted.", "Write a copy without encryption."),
        _ when group.Chunks[column.Leaf].Text(1) is [_, ..] other =>
            new($"is stored in another file, {Words.Quote(other)}.", "Join the parts into one file."),
        _ => null,
    };

    private string NestedKind() => column switch
    {
        { Annotation.Type: LogicalType.List } or { Type: not null } => "a list",
        { Annotation.Type: LogicalType.Map } => "a map",
        _ => "a nested structure",
    };

    private long Start()
    {
        var metadata = group.Chunks[column.Leaf].Part(3);
        Damage.Unless(metadata.Number(1) == (long?)column.Type && metadata.Number(5) == group.Rows);
        codec = (Codec)metadata.Number(4);

        // Some writers give 0 for a page that is not there.
        var data = metadata.Number(9);
        return metadata.OptionalNumber(11) is > 0 and { } first && (first < data || data == 0) ? first : data;
    }

    private PageBytes Unpack(ArraySegment<byte> packed, int size, Codec used)
    {
        pitfalls.Note(packed, used);
        return new(Codecs.Unpack(packed, size, used));
    }

    private void ReadDictionary(Thrift header, PageBytes page)
    {
        var count = header.Size(1);
        Damage.Unless(dictionary is null && count <= 8L * page.Rest.Count / Math.Max(1, column.Width));
        var encoding = (ValueEncoding)header.Number(2);
        if (encoding is not (ValueEncoding.Plain or ValueEncoding.PlainDictionary))
        {
            throw ValueEncodings.Unsupported(encoding);
        }

        var stored = ValueEncodings.Decode(page, count, ValueEncoding.Plain, column);
        dictionary = [.. Enumerable.Range(0, count).Select(index => meaning(stored(index)))];
    }

    private void ReadVersion1(Thrift header, PageBytes page)
    {
        if (column.IsOptional && (ValueEncoding)header.Number(3) is not ValueEncoding.Rle and var encoding)
        {
            throw ValueEncodings.Unsupported(encoding);
        }

        var nulls = ReadLevels(column.IsOptional ? page.TakeCounted() : [], header.Size(1));
        ReadValues(page, header.Size(1), nulls, (ValueEncoding)header.Number(2));
    }

    /// <summary>The levels stand before the part that may be compressed, and the header has their lengths.</summary>
    private void ReadVersion2(Thrift header, PageBytes page, int unpackedSize)
    {
        var repetitions = page.Take(header.Size(6));
        var definitions = page.Take(header.Size(5));
        var nulls = ReadLevels(definitions, header.Size(1));
        var size = unpackedSize - repetitions.Count - definitions.Count;
        var content = Unpack(page.Rest, size, header.Flag(7) == false ? Codec.None : codec);
        ReadValues(content, header.Size(1), nulls, (ValueEncoding)header.Number(4));
    }

    /// <summary>Returns the number of nulls.</summary>
    private int ReadLevels(ArraySegment<byte> runs, int rows)
    {
        Damage.Unless(rows <= rowsLeft);
        levels = column.IsOptional ? PackedIntegers.Runs(new(runs), 1, rows) : null;
        return levels.AsSpan().Count(0);
    }

    private void ReadValues(PageBytes page, int rows, int nulls, ValueEncoding encoding)
    {
        var count = rows - nulls;
        if (count > 0 && encoding is ValueEncoding.PlainDictionary or ValueEncoding.RleDictionary)
        {
            var entries = dictionary ?? throw Damage.Malformed();
            var places = PackedIntegers.Runs(page, page.Byte(), count);
            Damage.Unless(entries.Length > 0 && !places.AsSpan().ContainsAnyExceptInRange(0, entries.Length - 1));
            values = index => entries[places[index]];
        }
        else
        {
            var stored = ValueEncodings.Decode(page, count, encoding, column);
            pitfalls.Note(stored, count, encoding);
            values = index => meaning(stored(index));
        }

        rowsLeft -= rows;
        pageRows = rows;
    }
}
