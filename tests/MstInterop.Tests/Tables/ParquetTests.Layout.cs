using System.Runtime.InteropServices;
using ParquetSharp;
using ParquetSharp.Schema;

namespace MstInterop.Tests.Tables;

/// <summary>
/// One way for Arrow to write a column of each kind: in three row groups, one of them empty, and several pages.
/// </summary>
/// <param name="Encoding">PlainDictionary stands for a dictionary that overflows, so that plain pages follow.</param>
/// <param name="Version">Of the pages.</param>
/// <param name="Codec">Their compression.</param>
/// <param name="HasNulls">Whether the columns are optional.</param>
internal sealed record ParquetLayout(
    Encoding Encoding,
    ParquetDataPageVersion Version,
    Compression Codec,
    bool HasNulls)
{
    private const int Batch = 150;

    private static readonly int[][] Groups = [[.. Enumerable.Range(0, 700)], [], [.. Enumerable.Range(700, 33)]];

    /// <summary>Random but for the extremes, and a stretch that makes a run.</summary>
    private static readonly long[] Bits = MakeBits();

    public static IEnumerable<ParquetLayout> All =>
        from encoding in new[]
        {
            Encoding.Plain, Encoding.RleDictionary, Encoding.PlainDictionary, Encoding.Rle, Encoding.DeltaBinaryPacked,
            Encoding.DeltaLengthByteArray, Encoding.DeltaByteArray, Encoding.ByteStreamSplit,
        }
        from version in new[] { ParquetDataPageVersion.V1, ParquetDataPageVersion.V2 }
        from hasNulls in new[] { false, true }
        from codec in new[]
        {
            Compression.Uncompressed, Compression.Snappy, Compression.Gzip, Compression.Brotli, Compression.Zstd,
            Compression.Lz4, Compression.Lz4Hadoop,
        }
        select new ParquetLayout(encoding, version, codec, hasNulls);

    public ParquetKind[] Offered { get; init; } = ParquetKind.All;

    /// <summary>Those that the encoding is defined for.</summary>
    public ParquetKind[] Kinds => Array.FindAll(Offered, kind => Allows(kind.Physical));

    /// <summary>The rows without nulls. The second batch has none.</summary>
    public int[] Filled => [.. Groups.SelectMany(rows => rows).Where(IsFilled)];

    public IEnumerable<string> Texts(ParquetKind kind) => Filled.Select(row => kind.Make(Bits[row]).Text);

    /// <summary>The time is the row's number.</summary>
    public void Write(string path)
    {
        var repetition = HasNulls ? Repetition.Optional : Repetition.Required;
        Node[] nodes =
        [
            new PrimitiveNode("time", Repetition.Required, LogicalType.None(), PhysicalType.Int32),
            new PrimitiveNode("status", Repetition.Required, LogicalType.None(), PhysicalType.Int32),
            .. Kinds.Select(kind =>
                new PrimitiveNode(kind.Name, repetition, kind.Logical(), kind.Physical, kind.Length)),
        ];
        using var schema = new GroupNode("schema", Repetition.Required, nodes);
        using var properties = Properties();
        using var file = new ParquetFileWriter(path, schema, properties);
        foreach (var rows in Groups)
        {
            using var group = file.AppendRowGroup();
            ((ColumnWriter<int>)group.NextColumn()).WriteBatch(rows);
            ((ColumnWriter<int>)group.NextColumn()).WriteBatch(Array.ConvertAll(rows, row => row % 2));
            foreach (var kind in Kinds)
            {
                using var column = group.NextColumn();
                var stored = rows.Where(IsFilled).Select(row => kind.Make(Bits[row]).Stored).ToArray();
                Write(column, Array.ConvertAll(rows, row => (short)(IsFilled(row) ? 1 : 0)), stored);
            }
        }

        file.Close();
    }

    private static long[] MakeBits()
    {
        var bits = new long[Groups.Sum(rows => rows.Length)];
        new Random(1).NextBytes(MemoryMarshal.AsBytes(bits.AsSpan()));
        new[] { long.MaxValue, long.MinValue, 0, -1, int.MaxValue, int.MinValue }.CopyTo(bits, 8);
        bits.AsSpan(400, 100).Fill(300);
        return bits;
    }

    private static void Write(ColumnWriter column, short[] levels, object[] stored)
    {
        var pins = stored.OfType<byte[]>().Select(bytes => GCHandle.Alloc(bytes, GCHandleType.Pinned)).ToList();
        void As<T>(IEnumerable<T> values)
            where T : unmanaged => ((ColumnWriter<T>)column).WriteBatch(levels.Length, levels, [], [.. values]);
        Action write = column.Type switch
        {
            PhysicalType.Boolean => () => As(stored.Cast<bool>()),
            PhysicalType.Int32 => () => As(stored.Cast<int>()),
            PhysicalType.Int64 => () => As(stored.Cast<long>()),
            PhysicalType.Int96 => () => As(stored.Cast<Int96>()),
            PhysicalType.Float => () => As(stored.Cast<float>()),
            PhysicalType.Double => () => As(stored.Cast<double>()),
            PhysicalType.ByteArray =>
                () => As(pins.Select(pin => new ByteArray(pin.AddrOfPinnedObject(), ((byte[])pin.Target!).Length))),
            _ => () => As(pins.Select(pin => new FixedLenByteArray(pin.AddrOfPinnedObject()))),
        };
        if (levels.Length > 0)
        {
            write();
        }

        pins.ForEach(pin => pin.Free());
    }

    private bool IsFilled(int row) => !HasNulls || (row % 7 != 0 && row / Batch != 1);

    private bool Allows(PhysicalType type) => Encoding switch
    {
        Encoding.Rle => type is PhysicalType.Boolean,
        Encoding.DeltaBinaryPacked => type is PhysicalType.Int32 or PhysicalType.Int64,
        Encoding.DeltaLengthByteArray => type is PhysicalType.ByteArray,
        Encoding.DeltaByteArray => type is PhysicalType.ByteArray or PhysicalType.FixedLenByteArray,
        Encoding.ByteStreamSplit => type is not (PhysicalType.Boolean or PhysicalType.Int96 or PhysicalType.ByteArray),
        _ => true,
    };

    private WriterProperties Properties()
    {
        using var builder = new WriterPropertiesBuilder();
        builder.Compression(Codec).DataPageVersion(Version).EnablePageChecksum();

        // A page size of 0 ends a page after every batch, even one of nulls alone.
        builder.WriteBatchSize(HasNulls ? Batch : 4 * Batch).DataPagesize(0);
        if (Encoding == Encoding.PlainDictionary)
        {
            builder.WriteBatchSize(Batch).DictionaryPagesizeLimit(64);
        }
        else if (Encoding != Encoding.RleDictionary)
        {
            builder.DisableDictionary();
            Array.ForEach(Kinds, kind => builder.Encoding(kind.Name, Encoding));
        }

        return builder.Build();
    }
}
