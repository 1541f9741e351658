namespace MstInterop.Tests.Tables;

/// <summary>
/// A Parquet file, written byte by byte so that it can claim anything. Its time and status share one page. All
/// numbers are those of parquet.thrift.
/// </summary>
internal sealed record PageFile(byte[] Page, int Rows)
{
    public const int Snappy = 1, Gzip = 2, Brotli = 4, Lz4 = 5, Zstd = 6, Lz4Raw = 7;
    public const int Boolean = 0, Int32 = 1, ByteArray = 6;
    public const int Runs = 3, Deltas = 5;

    public int Codec { get; init; }

    public int Type { get; init; } = Int32;

    public int Encoding { get; init; }

    public int Unpacked { get; init; } = Page.Length;

    public bool IsOptional { get; init; }

    public static byte[] Varint(long value) =>
        value < 128 ? [(byte)value] : [(byte)((value & 127) | 128), .. Varint(value >> 7)];

    public string Write(string path)
    {
        var values = Struct((1, Rows), (2, Encoding), (3, Runs), (4, Runs));
        var header = Struct((1, 0), (2, Unpacked), (3, Page.Length), (5, values));
        var chunk = Struct((3, Struct((1, Type), (4, Codec), (5, Rows), (9, 4))));
        byte[] Column(string name) => Struct((1, Type), (3, IsOptional ? 1 : 0), (4, name));
        byte[][] schema = [Struct((4, "root"), (5, 2)), Column("time"), Column("status")];
        var footer = Struct((2, schema), (3, Rows), (4, new[] { Struct((1, new[] { chunk, chunk }), (3, Rows)) }));
        File.WriteAllBytes(
            path,
            [.. "PAR1"u8, .. header, .. Page, .. footer, .. BitConverter.GetBytes(footer.Length), .. "PAR1"u8]);
        return path;
    }

    /// <summary>In Thrift's compact protocol a field is its kind, twice its number, and its content.</summary>
    private static byte[] Struct(params (int Id, object Content)[] fields) => [.. fields.SelectMany(Field), 0];

    private static byte[] Field((int Id, object Content) field) => field.Content switch
    {
        int number => [5, (byte)(2 * field.Id), .. Varint(2L * number)],
        string text => [8, (byte)(2 * field.Id), (byte)text.Length, .. text.Select(letter => (byte)letter)],
        byte[][] parts =>
            [9, (byte)(2 * field.Id), (byte)((parts.Length << 4) | 12), .. parts.SelectMany(part => part)],
        _ => [12, (byte)(2 * field.Id), .. (byte[])field.Content],
    };
}
