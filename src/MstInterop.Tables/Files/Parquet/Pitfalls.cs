using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace MstInterop.Tables.Files.Parquet;

/// <summary>
/// Notes pages of the kinds that Parquet.Net 6.1.0 decodes wrongly, so that a result which was stored with that
/// reader can be told to be corrected.
/// </summary>
internal sealed class Pitfalls(ParquetColumn column)
{
    public bool WereMet { get; private set; }

    /// <summary>It takes Hadoop's sizes for part of the LZ4 block.</summary>
    public void Note(ReadOnlySpan<byte> packed, Codec codec) =>
        WereMet |= codec == Codec.Lz4 && packed.Length >= 8 && ReadUInt32BigEndian(packed[4..]) <= packed.Length - 8;

    public void Note(StoredValues stored, int count, ValueEncoding encoding) => WereMet = WereMet || (
        (encoding, column.Type) switch
        {
            // It reads them all as false.
            (ValueEncoding.Rle, _) => count > 0,

            // It counts the shared prefix in letters, not in bytes.
            (ValueEncoding.DeltaByteArray, _) => Enumerable.Range(0, count).Any(index => !Ascii.IsValid(stored(index))),

            // DuckDB packs such steps into 33 bits, and it unpacks at most 32.
            (ValueEncoding.DeltaBinaryPacked, PhysicalType.Int32) => HasHugeStep(stored, count),
            _ => false,
        });

    private static bool HasHugeStep(StoredValues stored, int count)
    {
        long At(int index) => ReadInt32LittleEndian(stored(index));
        return Enumerable.Range(0, count).Skip(1).Any(index => Math.Abs(At(index) - At(index - 1)) > int.MaxValue);
    }
}
