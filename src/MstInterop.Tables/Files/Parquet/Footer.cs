using System.Buffers.Binary;

namespace MstInterop.Tables.Files.Parquet;

/// <summary>Some rows of a file, with one ColumnChunk for each leaf of the schema.</summary>
internal sealed record RowGroup(long Rows, Thrift[] Chunks);

/// <summary>The end of a Parquet file, which says what it holds and where.</summary>
internal sealed class Footer
{
    private const int TailBytes = 8;

    private readonly Thrift[] pairs;

    private Footer(Thrift metadata)
    {
        Columns = ParquetColumn.AllOf(metadata.Parts(2));
        Groups = [.. metadata.Parts(4).Select(group => new RowGroup(group.Number(3), group.Parts(1)))];
        Damage.Unless(metadata.Has(4) && Groups.All(group => group.Rows >= 0));
        Rows = Groups.Sum(group => group.Rows);
        pairs = metadata.Parts(5);
    }

    public List<ParquetColumn> Columns { get; }

    public RowGroup[] Groups { get; }

    public long Rows { get; }

    public static Footer Read(Stream file)
    {
        var tail = new byte[TailBytes];
        file.Position = Math.Max(0, file.Length - TailBytes);
        file.ReadAtLeast(tail, TailBytes, throwOnEndOfStream: false);
        if (tail.AsSpan().EndsWith("PARE"u8))
        {
            throw Refusal.OfData("The Parquet file is encrypted.", "Write a copy without encryption.");
        }

        if (!tail.AsSpan().EndsWith("PAR1"u8))
        {
            throw Refusal.OfData("The Parquet file is damaged: its end is missing.", "Copy or write it again.");
        }

        try
        {
            var length = BinaryPrimitives.ReadUInt32LittleEndian(tail);
            Damage.Unless(length <= file.Length - TailBytes);
            var bytes = new byte[length];
            file.Position = file.Length - TailBytes - length;
            file.ReadExactly(bytes);
            return new(Thrift.Read(new MemoryStream(bytes)));
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            const string Seen = "The Parquet file is damaged: its footer breaks the format.";
            throw Refusal.OfData(Seen, "Copy or write it again.", error);
        }
    }

    /// <summary>What the writer noted under a key.</summary>
    public string? Note(string key) => Array.Find(pairs, pair => pair.Text(1) == key)?.Text(2);

    public long UnpackedSize(ParquetColumn column) => Groups
        .Select(group => group.Chunks.ElementAtOrDefault(column.Leaf)?.OptionalPart(3)?.OptionalNumber(6) ?? 0)
        .Sum(size => Math.Clamp(size, 0, FileLimits.FileBytes + 1));
}
