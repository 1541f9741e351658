using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core.Lanes;

/// <summary>
/// Weighted cross-products of columns, three by three so that nine sums stay in registers and six loads feed them.
/// Each sum has the bits of <see cref="LaneMath{TLanes}.Dot"/>. A workspace for one thread.
/// </summary>
/// <param name="capacity">The most rows in one call.</param>
internal sealed class CrossProducts<TLanes>(int capacity)
    where TLanes : struct, ILanes<TLanes>
{
    private const int Side = 3;
    private const int Parts = Processor.MaxLanes;

    /// <summary>The weighted columns that stay in the first-level cache while the others pass by.</summary>
    private const int Panel = 2 * Side;

    private readonly int stride = capacity + Parts;
    private readonly Aligned<double> weighted = new(Panel * (capacity + Parts));
    private readonly Aligned<double> parts = new(Side * Side * Parts);

    /// <summary>Adds sign × Σ weight × column a × column b to a matrix at (a, b). Only b ≤ a is complete.</summary>
    /// <param name="columns">As many as the matrix has rows.</param>
    /// <param name="start">The first row to take from the columns.</param>
    /// <param name="weights">One for each row from there, over a padded length.</param>
    /// <param name="block">The ranges of a and b.</param>
    /// <param name="sign">1 or −1.</param>
    /// <param name="matrix">By rows.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Add(
        double[][] columns,
        int start,
        ReadOnlySpan<double> weights,
        (Range A, Range B) block,
        double sign,
        double[] matrix)
    {
        var size = columns.Length;
        var endA = block.A.End.GetOffset(size);
        for (var panel = block.A.Start.GetOffset(size); panel < endA && !weights.IsEmpty; panel += Panel)
        {
            var height = Math.Min(Panel, endA - panel);
            for (var i = 0; i < height; i++)
            {
                Weigh(weights, in columns[panel + i][start], ref weighted[i * stride]);
            }

            var endB = Math.Min(block.B.End.GetOffset(size), panel + height);
            for (var b = block.B.Start.GetOffset(size); b < endB; b += Side)
            {
                // A tile may overhang the block, and those sums are not used.
                ref readonly var second = ref columns[Math.Min(b + 1, endB - 1)][start];
                ref readonly var third = ref columns[Math.Min(b + 2, endB - 1)][start];
                for (var top = b < panel + Side ? 0 : (b - panel) / Side * Side; top < height; top += Side)
                {
                    Tile(ref weighted[top * stride], in columns[b][start], in second, in third, weights.Length);
                    for (var line = 0; line < Math.Min(Side, height - top); line++)
                    {
                        AddSums(line, endB - b, sign, matrix.AsSpan(((panel + top + line) * size) + b));
                    }
                }
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void AddSums(int line, int count, double sign, Span<double> row)
    {
        ref var sums = ref parts[line * Side * Parts];
        row[0] += sign * LaneMath<TLanes>.SumOfEight(in sums);
        if (count > 1)
        {
            row[1] += sign * LaneMath<TLanes>.SumOfEight(in Unsafe.Add(ref sums, Parts));
        }

        if (count > 2)
        {
            row[2] += sign * LaneMath<TLanes>.SumOfEight(in Unsafe.Add(ref sums, 2 * Parts));
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Weigh(ReadOnlySpan<double> weights, ref readonly double column, ref double target)
    {
        ref readonly var first = ref weights[0];
        for (var i = 0; i < weights.Length; i += TLanes.Count)
        {
            TLanes.Store(TLanes.Load(in first, i) * TLanes.Load(in column, i), ref target, i);
        }
    }

    /// <summary>Narrow vectors take the eight partial sums in several passes.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Tile(ref double a0, ref readonly double b0, ref readonly double b1, ref readonly double b2, int length)
    {
        ref var a1 = ref Unsafe.Add(ref a0, stride);
        ref var a2 = ref Unsafe.Add(ref a0, 2 * stride);
        ref var sums = ref parts[0];
        for (var part = 0; part < Parts; part += TLanes.Count)
        {
            TLanes s00 = default, s01 = default, s02 = default;
            TLanes s10 = default, s11 = default, s12 = default;
            TLanes s20 = default, s21 = default, s22 = default;
            for (var i = part; i < length; i += Parts)
            {
                var (x, y, z) = (TLanes.Load(in b0, i), TLanes.Load(in b1, i), TLanes.Load(in b2, i));
                AddRow(TLanes.Load(in a0, i), x, y, z, ref s00, ref s01, ref s02);
                AddRow(TLanes.Load(in a1, i), x, y, z, ref s10, ref s11, ref s12);
                AddRow(TLanes.Load(in a2, i), x, y, z, ref s20, ref s21, ref s22);
            }

            StoreRow(s00, s01, s02, ref Unsafe.Add(ref sums, part));
            StoreRow(s10, s11, s12, ref Unsafe.Add(ref sums, part + (Side * Parts)));
            StoreRow(s20, s21, s22, ref Unsafe.Add(ref sums, part + (2 * Side * Parts)));
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void AddRow(TLanes a, TLanes x, TLanes y, TLanes z, ref TLanes ax, ref TLanes ay, ref TLanes az)
    {
        ax = TLanes.MultiplyAdd(a, x, ax);
        ay = TLanes.MultiplyAdd(a, y, ay);
        az = TLanes.MultiplyAdd(a, z, az);
    }

    [MethodImpl(AggressiveInlining)]
    private static void StoreRow(TLanes ax, TLanes ay, TLanes az, ref double target)
    {
        TLanes.Store(ax, ref target, 0);
        TLanes.Store(ay, ref target, Parts);
        TLanes.Store(az, ref target, 2 * Parts);
    }
}
