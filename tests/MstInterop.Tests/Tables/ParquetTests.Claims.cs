using System.IO.Compression;
using K4os.Compression.LZ4;
using MstInterop.Tables;
using Snappier;
using ZstdSharp.Unsafe;

namespace MstInterop.Tests.Tables;

// A size that a page claims is not allocated on trust, and its codec's own checksum is compared.
public partial class ParquetTests
{
    private const int TwoGigabytes = 2_000_000_000;
    private const int MostRows = 20_000_000;

    /// <summary>Four 32-bit integers that are 1.</summary>
    private static readonly byte[] Ones = [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0];

    [Theory]
    [InlineData(PageFile.Snappy)]
    [InlineData(PageFile.Gzip)]
    [InlineData(PageFile.Brotli)]
    [InlineData(PageFile.Lz4)]
    [InlineData(PageFile.Zstd)]
    [InlineData(PageFile.Lz4Raw)]
    public void A_page_that_claims_2_GB_is_refused_in_little_memory(int codec)
    {
        var file = new PageFile(Packed(codec), Rows: 4) { Codec = codec, Unpacked = Ones.Length };
        Assert.Equal([1.0, 1, 1, 1], SurvivalTable.Read(file.Write(At("sound")), Ungrouped).Times.ToArray());
        IsDamaged(file with { Unpacked = TwoGigabytes });
    }

    [Theory]
    [InlineData(16)]
    [InlineData(TwoGigabytes)]
    public void A_length_that_Snappy_claims_is_refused_in_little_memory(int unpacked) => IsDamaged(
        new([.. PageFile.Varint(TwoGigabytes), .. Packed(PageFile.Snappy)[1..]], Rows: 4)
        {
            Codec = PageFile.Snappy,
            Unpacked = unpacked,
        });

    [Fact]
    public void Values_that_a_page_lacks_are_refused_in_little_memory()
    {
        byte[] deltas = [.. PageFile.Varint(128), 4, .. PageFile.Varint(MostRows), 2, 0, 0, 0, 0, 0];
        IsDamaged(new(Ones, MostRows));
        IsDamaged(new(Ones, MostRows) { Type = PageFile.ByteArray });
        IsDamaged(new(deltas, MostRows) { Encoding = PageFile.Deltas });
        IsDamaged(new([2, 0, 0, 0, 8, 1, .. Ones], MostRows) { IsOptional = true });
        IsDamaged(new([2, 0, 0, 0, 8, 1], MostRows) { Type = PageFile.Boolean, Encoding = PageFile.Runs });
    }

    [Theory]
    [InlineData(PageFile.Gzip, 8)]
    [InlineData(PageFile.Zstd, 1)]
    public void A_page_is_held_to_the_checksum_of_its_codec(int codec, int fromEnd)
    {
        var file = new PageFile(Packed(codec), Rows: 4) { Codec = codec, Unpacked = Ones.Length };
        IsDamaged(file with { Page = file.Page[..^fromEnd] });
        file.Page[^fromEnd] ^= 1;
        IsDamaged(file);
    }

    [Theory]
    [InlineData(PageFile.Snappy)]
    [InlineData(PageFile.Gzip)]
    [InlineData(PageFile.Brotli)]
    [InlineData(PageFile.Zstd)]
    [InlineData(PageFile.Lz4Raw)]
    public void A_page_that_is_packed_as_far_as_its_codec_goes_is_read(int codec)
    {
        // The four values are followed by padding.
        byte[] page = [.. Ones, .. new byte[20 << 20]];
        var file = new PageFile(Packed(codec, page), Rows: 4) { Codec = codec, Unpacked = page.Length };
        Assert.Equal([1.0, 1, 1, 1], SurvivalTable.Read(file.Write(At("dense")), Ungrouped).Times.ToArray());
    }

    private static byte[] Packed(int codec, byte[]? page = null)
    {
        page ??= Ones;
        var room = new byte[page.Length + 100];
        using var zstd = new ZstdSharp.Compressor();
        zstd.SetParameter(ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
        return codec switch
        {
            PageFile.Snappy => Snappy.CompressToArray(page),
            PageFile.Gzip => ContainerTests.Gzipped(page),
            PageFile.Brotli when BrotliEncoder.TryCompress(page, room, out var length, 4, 22) => room[..length],
            PageFile.Zstd => zstd.Wrap(page).ToArray(),
            _ => room[..LZ4Codec.Encode(page, room)],
        };
    }

    private void IsDamaged(PageFile file) => ContainerTests.IsRefusedInLittleMemory(file.Write(At("bad")), "damaged");
}
