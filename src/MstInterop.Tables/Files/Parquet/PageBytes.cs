using System.Buffers.Binary;

namespace MstInterop.Tables.Files.Parquet;

/// <summary>The bytes of a page that are yet to be read.</summary>
internal sealed class PageBytes(ArraySegment<byte> bytes)
{
    public ArraySegment<byte> Rest { get; private set; } = bytes;

    public ArraySegment<byte> Take(long count)
    {
        Damage.Unless(count >= 0 && count <= Rest.Count);
        var taken = Rest[..(int)count];
        Rest = Rest[(int)count..];
        return taken;
    }

    /// <summary>Some writers leave out the padding after the last packed value.</summary>
    public ArraySegment<byte> TakeAtMost(long count) => Take(Math.Min(count, Rest.Count));

    /// <summary>The bytes that follow their own length.</summary>
    public ArraySegment<byte> TakeCounted() => Take(BinaryPrimitives.ReadInt32LittleEndian(Take(4)));

    public int Byte() => Take(1)[0];

    public ulong Unsigned() => Varint.Read(this, static page => page.Byte());

    public long Signed() => Varint.Signed(Unsigned());
}
