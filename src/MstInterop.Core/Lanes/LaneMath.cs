using System.Runtime.CompilerServices;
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

    /// <summary>target = Σ weights_c × columns_c over some columns, from a start and over a padded length.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Combine(
        double[][] columns,
        double[] weights,
        int from,
        int to,
        int start,
        int length,
        ref double target)
    {
        for (var i = 0; i < length; i += TLanes.Count)
        {
            var sum = TLanes.Of(0);
            for (var c = from; c < to; c++)
            {
                sum = TLanes.MultiplyAdd(TLanes.Of(weights[c]), TLanes.Load(in columns[c][start], i), sum);
            }

            TLanes.Store(sum, ref target, i);
        }
    }

    /// <summary>product = a b over a padded length.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Multiply(ref readonly double a, ref readonly double b, ref double product, int length)
    {
        for (var i = 0; i < length; i += TLanes.Count)
        {
            TLanes.Store(TLanes.Load(in a, i) * TLanes.Load(in b, i), ref product, i);
        }
    }
}
