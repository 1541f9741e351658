using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace MstInterop.Tables.Files.Parquet;

/// <summary>Parquet's two ways to pack integers into bits.</summary>
internal static class PackedIntegers
{
    /// <summary>RLE: runs of one value alternate with groups of eight packed values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Runs(PageBytes page, int width, int count)
    {
        Damage.Unless(width <= 32 && (width == 0 || HasRuns(new(page.Rest), width, count)));
        var values = new int[count];
        for (var filled = 0; filled < count && width > 0;)
        {
            var head = checked((uint)page.Unsigned());
            var isPacked = (head & 1) == 1;
            long length = head >> 1;
            var run = values.AsSpan(filled, (int)Math.Min(isPacked ? 8 * length : length, count - filled));
            if (isPacked)
            {
                ReadOnlySpan<byte> packed = page.TakeAtMost(length * width);
                Damage.Unless((long)run.Length * width <= 8L * packed.Length);
                for (var index = 0; index < run.Length; index++)
                {
                    run[index] = (int)Unpack(packed, index, width);
                }
            }
            else
            {
                run.Fill((int)Unpack(page.Take((width + 7) / 8), 0, width));
            }

            filled += run.Length;
        }

        return values;
    }

    /// <summary>
    /// DELTA_BINARY_PACKED: a first value, then blocks of differences above the block's least one. Sums wrap around,
    /// so the lower half of each is right for a 32-bit column.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long[] Deltas(PageBytes page, int count)
    {
        var blockSize = checked((int)page.Unsigned());
        var miniblocks = checked((int)page.Unsigned());
        var total = page.Unsigned();
        Damage.Unless(miniblocks > 0 && blockSize >= miniblocks && total >= (ulong)count);

        // A block takes at least a byte for its least difference, and one for the width of each miniblock.
        Damage.Unless(count - 1 <= blockSize * (page.Rest.Count / (1L + miniblocks)));
        var miniblockSize = blockSize / miniblocks;
        var values = new long[count];
        values[0] = page.Signed();
        for (var filled = 1; filled < count;)
        {
            var least = page.Signed();
            var widths = page.Take(miniblocks);
            for (var miniblock = 0; miniblock < miniblocks && filled < count; miniblock++)
            {
                var width = widths[miniblock];
                var length = Math.Min(miniblockSize, count - filled);
                ReadOnlySpan<byte> packed = page.TakeAtMost((long)miniblockSize * width / 8);
                Damage.Unless(width <= 64 && (long)length * width <= 8L * packed.Length);
                for (var index = 0; index < length; index++, filled++)
                {
                    values[filled] = values[filled - 1] + least + (long)Unpack(packed, index, width);
                }
            }
        }

        return values;
    }

    /// <summary>One of a row of values of up to 64 bits, which are packed from the lowest bit on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Unpack(ReadOnlySpan<byte> packed, int index, int width)
    {
        var bit = (long)index * width;
        var from = packed[(int)(bit >> 3)..];
        var skipped = (int)(bit & 7);
        if (width <= 56 && from.Length >= 8)
        {
            return (BinaryPrimitives.ReadUInt64LittleEndian(from) >> skipped) & ((1UL << width) - 1);
        }

        return UnpackByBytes(from, skipped, width);
    }

    /// <summary>Whether the runs that are there hold so many values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HasRuns(PageBytes page, int width, long count)
    {
        while (count > 0 && page.Rest.Count > 0)
        {
            var head = checked((uint)page.Unsigned());
            var isPacked = (head & 1) == 1;
            long length = head >> 1;
            var bytes = page.TakeAtMost(isPacked ? length * width : (width + 7) / 8).Count;
            count -= isPacked ? 8L * bytes / width : length;
        }

        return count <= 0;
    }

    private static ulong UnpackByBytes(ReadOnlySpan<byte> from, int skipped, int width)
    {
        var value = 0UL;
        for (var place = 0; 8 * place < skipped + width; place++)
        {
            value |= place == 0 ? (ulong)from[0] >> skipped : (ulong)from[place] << ((8 * place) - skipped);
        }

        return width == 64 ? value : value & ((1UL << width) - 1);
    }
}
