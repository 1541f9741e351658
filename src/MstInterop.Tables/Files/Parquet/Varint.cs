namespace MstInterop.Tables.Files.Parquet;

/// <summary>Integers of seven bits to a byte, the lowest first.</summary>
internal static class Varint
{
    public static ulong Read<TSource>(TSource source, Func<TSource, int> nextByte)
    {
        var value = 0UL;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var next = nextByte(source);
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        throw Damage.Malformed();
    }

    /// <summary>Undoes the zigzag order 0, -1, 1, -2.</summary>
    public static long Signed(ulong zigzag) => (long)(zigzag >> 1) ^ -(long)(zigzag & 1);
}
