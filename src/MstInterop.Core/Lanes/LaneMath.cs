using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core.Lanes;

/// <summary>Elementary functions and sums that inline, and give the same bits at every vector width.</summary>
internal static class LaneMath<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private const double Log2High = 6.93147180369123816490e-01;
    private const double Log2Low = 1.90821492927058770002e-10;
    private const double TwoTo52 = 4503599627370496;

    /// <summary>e^x, with x held to ±300 so that the product of two results stays finite and normal.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TLanes Exp(TLanes x)
    {
        // x = n log 2 + r with |r| ≤ (log 2) / 2. Adding 1.5 × 2^52 rounds n into the low bits.
        x = TLanes.Min(TLanes.Max(x, TLanes.Of(-300)), TLanes.Of(300));
        var shifted = TLanes.MultiplyAdd(x, TLanes.Of(1.4426950408889634), TLanes.Of(1.5 * TwoTo52));
        var n = shifted - TLanes.Of(1.5 * TwoTo52);
        var r = TLanes.MultiplyAdd(n, TLanes.Of(-Log2Low), TLanes.MultiplyAdd(n, TLanes.Of(-Log2High), x));

        // Taylor's series to r^12, with even and odd terms in two chains that run side by side.
        var square = r * r;
        var even = TLanes.MultiplyAdd(square, TLanes.Of(1.0 / 479001600), TLanes.Of(1.0 / 3628800));
        var odd = TLanes.MultiplyAdd(square, TLanes.Of(1.0 / 39916800), TLanes.Of(1.0 / 362880));
        even = TLanes.MultiplyAdd(even, square, TLanes.Of(1.0 / 40320));
        odd = TLanes.MultiplyAdd(odd, square, TLanes.Of(1.0 / 5040));
        even = TLanes.MultiplyAdd(even, square, TLanes.Of(1.0 / 720));
        odd = TLanes.MultiplyAdd(odd, square, TLanes.Of(1.0 / 120));
        even = TLanes.MultiplyAdd(even, square, TLanes.Of(1.0 / 24));
        odd = TLanes.MultiplyAdd(odd, square, TLanes.Of(1.0 / 6));
        even = TLanes.MultiplyAdd(even, square, TLanes.Of(0.5));
        var series = TLanes.MultiplyAdd(TLanes.MultiplyAdd(odd, r, even), square, r) + TLanes.Of(1);
        return TLanes.AddBits(series, shifted << 52);
    }

    /// <summary>log x, for positive normal x.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TLanes Log(TLanes x)
    {
        // x = 2^n m with m in [√½, √2), and log m = 2 atanh s with s = (m − 1) / (m + 1).
        const ulong RootHalf = 0x3FE6A09E667F3BCD, One = 0x3FF0000000000000;
        var moved = TLanes.AddBits(x, TLanes.OfBits(One - RootHalf));
        var n = ((moved >>> 52) | TLanes.Of(TwoTo52)) - TLanes.Of(TwoTo52 + 1023);
        var m = TLanes.AddBits(moved & TLanes.OfBits((1UL << 52) - 1), TLanes.OfBits(RootHalf));
        var s = (m - TLanes.Of(1)) / (m + TLanes.Of(1));
        var square = s * s;
        var fourth = square * square;
        var even = TLanes.MultiplyAdd(fourth, TLanes.Of(2.0 / 17), TLanes.Of(2.0 / 13));
        var odd = TLanes.MultiplyAdd(fourth, TLanes.Of(2.0 / 19), TLanes.Of(2.0 / 15));
        even = TLanes.MultiplyAdd(even, fourth, TLanes.Of(2.0 / 9));
        odd = TLanes.MultiplyAdd(odd, fourth, TLanes.Of(2.0 / 11));
        even = TLanes.MultiplyAdd(even, fourth, TLanes.Of(2.0 / 5));
        odd = TLanes.MultiplyAdd(odd, fourth, TLanes.Of(2.0 / 7));
        even = TLanes.MultiplyAdd(even, fourth, TLanes.Of(2));
        odd = TLanes.MultiplyAdd(odd, fourth, TLanes.Of(2.0 / 3));
        return TLanes.MultiplyAdd(n, TLanes.Of(Log2High + Log2Low), s * TLanes.MultiplyAdd(odd, square, even));
    }

    /// <summary>
    /// Σ a b over a padded length. Every width keeps eight partial sums, and adds them in the same order.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static double Dot(ref readonly double a, ref readonly double b, int length)
    {
        TLanes first = default, second = default, third = default, fourth = default;
        for (var i = 0; i < length; i += Processor.MaxLanes)
        {
            first = TLanes.MultiplyAdd(TLanes.Load(in a, i), TLanes.Load(in b, i), first);
            if (TLanes.Count <= 4)
            {
                second = TLanes.MultiplyAdd(TLanes.Load(in a, i + 4), TLanes.Load(in b, i + 4), second);
            }

            if (TLanes.Count == 2)
            {
                third = TLanes.MultiplyAdd(TLanes.Load(in a, i + 2), TLanes.Load(in b, i + 2), third);
                fourth = TLanes.MultiplyAdd(TLanes.Load(in a, i + 6), TLanes.Load(in b, i + 6), fourth);
            }
        }

        if (TLanes.Count == 8)
        {
            return TLanes.Sum(first);
        }

        return TLanes.Sum(TLanes.Count == 4 ? first + second : first + second + (third + fourth));
    }

    /// <summary>Adds eight partial sums in the order of <see cref="Dot"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double SumOfEight(ref readonly double parts) => TLanes.Sum(TLanes.Count switch
    {
        8 => TLanes.Load(in parts, 0),
        4 => TLanes.Load(in parts, 0) + TLanes.Load(in parts, 4),
        _ =>
            TLanes.Load(in parts, 0) + TLanes.Load(in parts, 4) + (TLanes.Load(in parts, 2) + TLanes.Load(in parts, 6)),
    });

    /// <summary>−|x|.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TLanes NegatedMagnitude(TLanes x) => x | TLanes.OfBits(1UL << 63);

    /// <summary>
    /// target = Σ weights_c × columns_c over some columns, from a start and over a padded length. Four columns go at a
    /// time, so that the sums are loaded and stored less often.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Combine(double[][] columns, double[] weights, Range which, int start, Span<double> target)
    {
        target.Clear();
        ref var sums = ref MemoryMarshal.GetReference(target);
        var last = which.End.GetOffset(columns.Length) - 1;
        for (var c = which.Start.GetOffset(columns.Length); c <= last; c += 4)
        {
            var four = new FourColumns(columns, c, last, start);
            var w0 = TLanes.Of(weights[c]);
            var w1 = TLanes.Of(c + 1 <= last ? weights[c + 1] : 0);
            var w2 = TLanes.Of(c + 2 <= last ? weights[c + 2] : 0);
            var w3 = TLanes.Of(c + 3 <= last ? weights[c + 3] : 0);
            for (var i = 0; i < target.Length; i += TLanes.Count)
            {
                var sum = TLanes.MultiplyAdd(w0, TLanes.Load(in four.A, i), TLanes.Load(in sums, i));
                sum = TLanes.MultiplyAdd(w1, TLanes.Load(in four.B, i), sum);
                sum = TLanes.MultiplyAdd(w2, TLanes.Load(in four.C, i), sum);
                TLanes.Store(TLanes.MultiplyAdd(w3, TLanes.Load(in four.D, i), sum), ref sums, i);
            }
        }
    }

    /// <summary>
    /// The transpose of <see cref="Combine"/>: totals_c += sign × <see cref="Dot"/> of the values and column c.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Project(
        double[][] columns,
        ReadOnlySpan<double> values,
        Range which,
        int start,
        double sign,
        double[] totals)
    {
        const int Parts = Processor.MaxLanes;
        Span<double> parts = stackalloc double[4 * Parts];
        ref var first = ref MemoryMarshal.GetReference(values);
        var last = which.End.GetOffset(columns.Length) - 1;
        for (var c = which.Start.GetOffset(columns.Length); c <= last; c += 4)
        {
            var four = new FourColumns(columns, c, last, start);
            for (var part = 0; part < Parts; part += TLanes.Count)
            {
                TLanes s0 = default, s1 = default, s2 = default, s3 = default;
                for (var i = part; i < values.Length; i += Parts)
                {
                    var value = TLanes.Load(in first, i);
                    s0 = TLanes.MultiplyAdd(value, TLanes.Load(in four.A, i), s0);
                    s1 = TLanes.MultiplyAdd(value, TLanes.Load(in four.B, i), s1);
                    s2 = TLanes.MultiplyAdd(value, TLanes.Load(in four.C, i), s2);
                    s3 = TLanes.MultiplyAdd(value, TLanes.Load(in four.D, i), s3);
                }

                TLanes.Store(s0, ref parts[0], part);
                TLanes.Store(s1, ref parts[Parts], part);
                TLanes.Store(s2, ref parts[2 * Parts], part);
                TLanes.Store(s3, ref parts[3 * Parts], part);
            }

            for (var j = 0; j < 4 && c + j <= last; j++)
            {
                totals[c + j] += sign * SumOfEight(in parts[j * Parts]);
            }
        }
    }

    /// <summary>Four columns from a row on. Beyond the last column, that one is repeated.</summary>
    [method: MethodImpl(AggressiveInlining)]
    private readonly ref struct FourColumns(double[][] columns, int first, int last, int start)
    {
        public readonly ref readonly double A = ref columns[first][start];
        public readonly ref readonly double B = ref columns[Math.Min(first + 1, last)][start];
        public readonly ref readonly double C = ref columns[Math.Min(first + 2, last)][start];
        public readonly ref readonly double D = ref columns[Math.Min(first + 3, last)][start];
    }
}
