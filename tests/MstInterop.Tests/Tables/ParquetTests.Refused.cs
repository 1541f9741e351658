using MstInterop.Tables;
using ParquetSharp;

namespace MstInterop.Tests.Tables;

// What cannot be read is refused by its true cause, and only if it is used.
public partial class ParquetTests
{
    private static readonly TableOptions Ungrouped = new() { Group = null };

    [Theory]
    [InlineData("[i, i]", "a list")]
    [InlineData("{a: i, b: {c: [i]}}", "a nested structure")]
    [InlineData("MAP {i: i}", "a map")]
    [InlineData(@"'\xFF\x00'::BLOB", "binary data")]
    [InlineData("to_months(2)", "interval with months")]
    [InlineData("'infinity'::DATE", "outside the years")]
    [InlineData("'infinity'::TIMESTAMPTZ", "outside the years")]
    public void A_column_that_cannot_be_read_matters_only_if_it_is_used(string sql, string cause)
    {
        var path = Duck(Small($"{sql} AS x, {sql} AS patient_id, {sql} AS event, i * i AS last"));
        var last = SurvivalTable.Read(path, Ungrouped with { Covariates = ["last"] }).Covariates[0];
        Assert.Equal([0.0, 1, 4, 9, 16, 25, 36, 49, 64], last.Numbers.ToArray());
        IsRefusedAsSound(path, WithX, cause);
        IsRefusedAsSound(path, Ungrouped with { Id = "patient_id" }, cause);
        IsRefusedAsSound(path, Ungrouped with { Where = [("x", "1")] }, cause);
    }

    [Fact]
    public void A_column_of_the_null_type_is_missing() =>
        IsRefusedAsSound(Arrow(("x", new Apache.Arrow.NullArray(3))), WithX, "No rows are left");

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Encryption_is_named(bool hasPlainFooter)
    {
        using var encryption = new FileEncryptionPropertiesBuilder(new byte[16]);
        using var builder = new WriterPropertiesBuilder();
        builder.Encryption((hasPlainFooter ? encryption.SetPlaintextFooter() : encryption).Build());
        Column[] columns = [new Column<int>("time"), new Column<int>("status")];
        using (var file = new ParquetFileWriter(At("secret.parquet"), columns, builder.Build()))
        {
            using var group = file.AppendRowGroup();
            group.NextColumn().LogicalWriter<int>().WriteBatch([1, 2]);
            group.NextColumn().LogicalWriter<int>().WriteBatch([1, 0]);
        }

        IsRefusedAsSound(At("secret.parquet"), Ungrouped, "encrypted");
    }

    [Fact]
    public void An_unknown_codec_or_encoding_is_named()
    {
        // In Thrift a small number n is the byte 2n, after a byte for its field.
        var bytes = Sample(Compression.Uncompressed);
        var codec = bytes.AsSpan().LastIndexOf("\u0004time\u0015\0"u8) + 6;
        IsRefusedAsSound(Changed(bytes, codec, 2 * 3), Ungrouped, "LZO");
        var encoding = bytes.AsSpan().IndexOf("\u0015\0\u0015\u0006\u0015\u0006"u8) + 1;
        IsRefusedAsSound(Changed(bytes, encoding, 2 * 10), Ungrouped, "ALP");
    }

    [Fact]
    public void A_wrong_checksum_is_damage()
    {
        var path = Changed(Sample(Compression.Uncompressed), 500, 0x55);
        var message = Assert.Throws<MstException>(() => SurvivalTable.Read(path, Ungrouped)).Message;
        Assert.Matches("damaged.*checksum", message);
    }

    [Fact]
    public void A_cut_file_is_damaged()
    {
        var bytes = Sample(Compression.Snappy);
        foreach (var cut in new[] { bytes[..^1], bytes[..100], [.. bytes[..100], .. bytes[^300..]] })
        {
            Ran.Mst(cut, "compare", "-").IsRefusal(2, "damaged");
        }
    }

    [Theory]
    [InlineData("V1", "uncompressed")]
    [InlineData("V2", "uncompressed")]
    [InlineData("V2", "snappy")]
    [InlineData("V1", "zstd")]
    public void A_changed_byte_leads_to_no_crash(string version, string codec)
    {
        var query = Small("'a' || i AS x, i / 2 AS y");
        var bytes = File.ReadAllBytes(Duck(query, $"PARQUET_VERSION {version}, COMPRESSION {codec}"));
        var random = new Random(1);
        for (var place = 4; place < bytes.Length; place += random.Next(1, 8))
        {
            var path = Changed(bytes, place, (byte)random.Next(256));
            var error = Record.Exception(() => ReadAsLabels(path, "x", "y"));
            Assert.True(error is null or MstException, $"Byte {place}: {error}");
        }
    }

    private static void IsRefusedAsSound(string path, TableOptions options, string cause)
    {
        var message = Assert.Throws<MstException>(() => SurvivalTable.Read(path, options)).Message;
        Assert.Contains(cause, message);
        Assert.DoesNotContain("damaged", message);
    }

    private byte[] Sample(Compression codec)
    {
        (ParquetLayout.All.First() with { Codec = codec, Offered = [] }).Write(At("sample.parquet"));
        return File.ReadAllBytes(At("sample.parquet"));
    }

    private string Changed(byte[] bytes, int place, byte value)
    {
        File.WriteAllBytes(At("changed.parquet"), [.. bytes[..place], value, .. bytes[(place + 1)..]]);
        return At("changed.parquet");
    }
}
