using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using K4os.Compression.LZ4;
using Snappier;
using ZstdSharp;

namespace MstInterop.Tables.Files.Parquet;

/// <summary>How a column's pages are compressed, numbered as in parquet.thrift.</summary>
internal enum Codec
{
    None,
    Snappy,
    Gzip,
    Lzo,
    Brotli,
    Lz4,
    Zstd,
    Lz4Raw,
}

/// <summary>Unpacks pages, without trusting the size that a page claims.</summary>
internal static class Codecs
{
    // Three bytes of Snappy copy at most 64, and each further byte of an LZ4 length adds at most 255.
    private const long SnappyRatio = 22;
    private const long Lz4Ratio = 255;

    /// <summary>The other codecs have no useful bound. Their first room holds the pages of most writers.</summary>
    private const int FirstRoom = 1 << 21;

    /// <summary>Unpacks into some room, and gives the bytes written, or null if the room is too small.</summary>
    private delegate int? Unpacker(ArraySegment<byte> packed, byte[] room);

    public static ArraySegment<byte> Unpack(ArraySegment<byte> packed, int size, Codec codec) => codec switch
    {
        Codec.None => packed,
        _ when size > Array.MaxLength => throw TooLarge(),
        _ when size == 0 => ArraySegment<byte>.Empty,
        Codec.Snappy when Snappy.GetUncompressedLength(packed) != size => throw Damage.Malformed(),
        Codec.Snappy => Bounded(packed, size, SnappyRatio, (from, room) => Snappy.Decompress(from, room)),
        Codec.Gzip => Growing(packed, size, Gunzip),
        Codec.Brotli when OperatingSystem.IsBrowser() => throw Refusal.OfData(
            "The file is packed with Brotli, which cannot be read in a browser.", "Use the mst command for it."),
        Codec.Brotli => Growing(packed, size, Unbrotli),
        Codec.Zstd => Growing(packed, size, Unzstd),

        // Under this name Hadoop wrote blocks with their sizes, and early Arrow one bare block.
        Codec.Lz4 =>
            Bounded(packed, size, Lz4Ratio, (from, room) => TryHadoopLz4(from, room) ? size : Unlz4(from, room)),
        Codec.Lz4Raw => Bounded(packed, size, Lz4Ratio, Unlz4),
        _ => throw new NotSupportedException($"has the Parquet compression {codec.ToString().ToUpperInvariant()}"),
    };

    public static NotSupportedException TooLarge() => new("is in a page that unpacks to more than 2 GB");

    private static byte[] Bounded(ArraySegment<byte> packed, int size, long mostRatio, Unpacker unpack)
    {
        Damage.Unless(size <= mostRatio * packed.Count);
        var room = new byte[size];
        return unpack(packed, room) == size ? room : throw Damage.Malformed();
    }

    /// <summary>The room grows towards the claimed size only when the page has filled it.</summary>
    private static byte[] Growing(ArraySegment<byte> packed, int size, Unpacker unpack)
    {
        for (var length = Math.Max(FirstRoom, 8L * packed.Count); ; length *= 4)
        {
            var room = new byte[Math.Min(length, size)];
            var written = unpack(packed, room);
            if (written is not null || room.Length == size)
            {
                return written == size ? room : throw Damage.Malformed();
            }
        }
    }

    private static int? Gunzip(ArraySegment<byte> packed, byte[] room)
    {
        var marker = Guid.NewGuid().ToByteArray();
        using var source = new MemoryStream(packed.Array!, packed.Offset, packed.Count);
        using var content = Gzip.OpenMarked(source, packed.Count, marker);
        var written = content.ReadAtLeast(room, room.Length, throwOnEndOfStream: false);
        var rest = new byte[marker.Length + 1];
        var further = content.ReadAtLeast(rest, rest.Length, throwOnEndOfStream: false);
        Damage.Unless(further == rest.Length || rest.AsSpan(0, further).SequenceEqual(marker));
        return further == rest.Length ? null : written;
    }

    private static int? Unbrotli(ArraySegment<byte> packed, byte[] room)
    {
        using var decoder = default(BrotliDecoder);
        return decoder.Decompress(packed, room, out _, out var written) switch
        {
            OperationStatus.Done => written,
            OperationStatus.DestinationTooSmall => null,
            _ => throw Damage.Malformed(),
        };
    }

    /// <summary>The library compares the checksum of each frame that has one.</summary>
    private static int? Unzstd(ArraySegment<byte> packed, byte[] room)
    {
        using var decompressor = new Decompressor();
        return decompressor.TryUnwrap(packed.AsSpan(), room.AsSpan(), out var written) ? written : null;
    }

    private static int? Unlz4(ArraySegment<byte> packed, byte[] room) => LZ4Codec.Decode(packed, room);

    private static bool TryHadoopLz4(ReadOnlySpan<byte> packed, Span<byte> bytes)
    {
        while (packed.Length >= 8)
        {
            var size = BinaryPrimitives.ReadUInt32BigEndian(packed);
            var packedSize = BinaryPrimitives.ReadUInt32BigEndian(packed[4..]);
            packed = packed[8..];
            if (size > bytes.Length
                || packedSize > packed.Length
                || LZ4Codec.Decode(packed[..(int)packedSize], bytes[..(int)size]) != size)
            {
                return false;
            }

            packed = packed[(int)packedSize..];
            bytes = bytes[(int)size..];
        }

        return packed.IsEmpty && bytes.IsEmpty;
    }
}
