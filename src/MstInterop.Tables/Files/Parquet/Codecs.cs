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

/// <summary>Unpacks pages.</summary>
internal static class Codecs
{
    public static ArraySegment<byte> Unpack(ArraySegment<byte> packed, int size, Codec codec)
    {
        if (codec == Codec.None)
        {
            return packed;
        }

        var bytes = size <= Array.MaxLength ? new byte[size] : throw TooLarge();
        var written = codec switch
        {
            _ when size == 0 => 0,
            Codec.Snappy => Snappy.Decompress(packed, bytes),
            Codec.Gzip => Gunzip(packed, bytes),
            Codec.Brotli => BrotliDecoder.TryDecompress(packed, bytes, out var length) ? length : -1,
            Codec.Zstd => Unzstd(packed, bytes),

            // Under this name Hadoop wrote blocks with their sizes, and early Arrow one bare block.
            Codec.Lz4 when TryHadoopLz4(packed, bytes) => size,
            Codec.Lz4 or Codec.Lz4Raw => LZ4Codec.Decode(packed, bytes),
            _ => throw new NotSupportedException($"has the Parquet compression {codec.ToString().ToUpperInvariant()}"),
        };
        Damage.Unless(written == size);
        return bytes;
    }

    public static NotSupportedException TooLarge() => new("is in a page that unpacks to more than 2 GB");

    private static int Gunzip(ArraySegment<byte> packed, byte[] bytes)
    {
        using var source = new MemoryStream(packed.Array!, packed.Offset, packed.Count);
        using var content = new GZipStream(source, CompressionMode.Decompress);
        var written = content.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);

        // The checksum is compared only on reaching the end.
        return content.ReadByte() < 0 ? written : -1;
    }

    private static int Unzstd(ReadOnlySpan<byte> packed, Span<byte> bytes)
    {
        using var decompressor = new Decompressor();
        return decompressor.Unwrap(packed, bytes);
    }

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
