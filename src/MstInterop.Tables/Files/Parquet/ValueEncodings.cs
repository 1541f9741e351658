using System.Runtime.InteropServices;

namespace MstInterop.Tables.Files.Parquet;

/// <summary>A page's value by its place among those that are not null, as the bytes of its physical type.</summary>
internal delegate ReadOnlySpan<byte> StoredValues(int index);

/// <summary>How a page lays out its values, numbered as in parquet.thrift.</summary>
internal enum ValueEncoding
{
    Plain = 0,
    PlainDictionary = 2,
    Rle = 3,
    BitPacked = 4,
    DeltaBinaryPacked = 5,
    DeltaLengthByteArray = 6,
    DeltaByteArray = 7,
    RleDictionary = 8,
    ByteStreamSplit = 9,
    Alp = 10,
}

/// <summary>Decodes a page's values. Whatever is wrong with the page shows at once, and not at one of them.</summary>
internal static class ValueEncodings
{
    public static StoredValues Decode(PageBytes page, int count, ValueEncoding encoding, ParquetColumn column) =>
        (encoding, column.Type) switch
        {
            _ when count == 0 => _ => [],
            (ValueEncoding.Plain, PhysicalType.Boolean) => Bits(page.Take((count + 7L) / 8)),
            (ValueEncoding.Plain, PhysicalType.ByteArray) => Counted(page, count),
            (ValueEncoding.Plain, _) => Fixed(page.Take((long)count * column.Width), column.Width),
            (ValueEncoding.Rle, PhysicalType.Boolean) => Flags(new(page.TakeCounted()), count),
            (ValueEncoding.DeltaBinaryPacked, PhysicalType.Int32 or PhysicalType.Int64) =>
                Integers(PackedIntegers.Deltas(page, count), column.Width),
            (ValueEncoding.DeltaLengthByteArray, PhysicalType.ByteArray) => Listed(AfterLengths(page, count)),
            (ValueEncoding.DeltaByteArray, PhysicalType.ByteArray or PhysicalType.FixedBytes) =>
                WithPrefixes(page, count, column),

            // Parquet.Net splits a 16-bit integer into two streams, not four.
            (ValueEncoding.ByteStreamSplit, PhysicalType.Int32)
                when column.Annotation.IsShort && page.Rest.Count == 2L * count =>
                Fixed(Interleave(page.Rest, count, 2), 2),
            (ValueEncoding.ByteStreamSplit, not (PhysicalType.Boolean or PhysicalType.ByteArray)) =>
                Fixed(Interleave(page.Rest, count, column.Width), column.Width),
            _ => throw Unsupported(encoding),
        };

    public static NotSupportedException Unsupported(ValueEncoding encoding) =>
        new($"has the Parquet encoding {Words.Name(encoding).ToUpperInvariant()}");

    private static StoredValues Bits(ArraySegment<byte> packed) =>
        index => Flag((packed[index >> 3] >> (index & 7)) & 1);

    private static StoredValues Flags(PageBytes runs, int count)
    {
        var flags = PackedIntegers.Runs(runs, 1, count);
        return index => Flag(flags[index]);
    }

    private static ReadOnlySpan<byte> Flag(int bit) => bit == 1 ? [1] : [0];

    private static StoredValues Fixed(ArraySegment<byte> bytes, int width) =>
        index => bytes.AsSpan(index * width, width);

    private static StoredValues Integers(long[] values, int width) =>
        index => MemoryMarshal.AsBytes(values.AsSpan(index, 1))[..width];

    private static StoredValues Listed(ArraySegment<byte>[] values) => index => values[index];

    private static StoredValues Counted(PageBytes page, int count)
    {
        Damage.Unless(count <= page.Rest.Count / sizeof(int));
        var values = new ArraySegment<byte>[count];
        for (var index = 0; index < count; index++)
        {
            values[index] = page.TakeCounted();
        }

        return Listed(values);
    }

    private static ArraySegment<byte>[] AfterLengths(PageBytes page, int count) =>
        Array.ConvertAll(PackedIntegers.Deltas(page, count), length => page.Take((int)length));

    /// <summary>Each value starts with some bytes of the one before.</summary>
    private static StoredValues WithPrefixes(PageBytes page, int count, ParquetColumn column)
    {
        var prefixes = Array.ConvertAll(PackedIntegers.Deltas(page, count), length => (int)length);
        var values = AfterLengths(page, count);
        var size = 0L;
        var previousLength = 0;
        for (var index = 0; index < count; index++)
        {
            Damage.Unless(prefixes[index] >= 0 && prefixes[index] <= previousLength);
            previousLength = prefixes[index] + values[index].Count;
            Damage.Unless(column.Type == PhysicalType.ByteArray || previousLength == column.Width);
            size += previousLength;
        }

        var room = new PageBytes(size <= Array.MaxLength ? new byte[size] : throw Codecs.TooLarge());
        var previous = ArraySegment<byte>.Empty;
        for (var index = 0; index < count; index++)
        {
            var value = room.Take(prefixes[index] + values[index].Count);
            previous[..prefixes[index]].CopyTo(value);
            values[index].CopyTo(value[prefixes[index]..]);
            previous = values[index] = value;
        }

        return Listed(values);
    }

    /// <summary>The page holds the first bytes of all values, then their second bytes, and so on.</summary>
    private static byte[] Interleave(ReadOnlySpan<byte> streams, int count, int width)
    {
        Damage.Unless(streams.Length == (long)count * width);
        var bytes = new byte[streams.Length];
        for (var place = 0; place < width; place++)
        {
            for (var index = 0; index < count; index++)
            {
                bytes[(index * width) + place] = streams[(place * count) + index];
            }
        }

        return bytes;
    }
}
