using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace MstInterop.Tables.Files.Parquet;

/// <summary>A table in a FlatBuffer, the form of Arrow's schema. Its fields are numbered from 0.</summary>
internal sealed class FlatTable(byte[] bytes, int start)
{
    /// <summary>The table that an offset points to.</summary>
    public static FlatTable At(byte[] bytes, int offset) => new(bytes, Follow(bytes, offset));

    public int? Byte(int field) => Place(field) is { } place ? bytes[place] : null;

    public FlatTable? Table(int field) => Place(field) is { } place ? At(bytes, place) : null;

    public string? Text(int field) =>
        Vector(field) is var (first, count) ? Encoding.UTF8.GetString(bytes, first, count) : null;

    public IEnumerable<FlatTable> Tables(int field) => Vector(field) is var (first, count)
        ? Enumerable.Range(0, count).Select(index => At(bytes, first + (4 * index)))
        : [];

    private static int Follow(byte[] bytes, int offset) => offset + ReadInt32LittleEndian(bytes.AsSpan(offset));

    private (int First, int Count)? Vector(int field)
    {
        if (Place(field) is not { } place)
        {
            return null;
        }

        var vector = Follow(bytes, place);
        return (vector + 4, ReadInt32LittleEndian(bytes.AsSpan(vector)));
    }

    /// <summary>A table points back to a list of its fields' offsets, which starts with two sizes.</summary>
    private int? Place(int field)
    {
        var offsets = bytes.AsSpan(start - ReadInt32LittleEndian(bytes.AsSpan(start)));
        var slot = 4 + (2 * field);
        var offset = slot < ReadUInt16LittleEndian(offsets) ? ReadUInt16LittleEndian(offsets[slot..]) : 0;
        return offset == 0 ? null : start + offset;
    }
}
