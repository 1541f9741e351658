using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core.Lanes;

/// <summary>The functions of <see cref="Special"/>, which is their plain twin, over a padded length.</summary>
internal static class LaneSpecial<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>Below this, <see cref="LaneMath{TLanes}.Exp"/> is as good as 0.</summary>
    private const double Vanishing = -290;

    /// <summary>
    /// (x + 5) times Mills' ratio of x, as a polynomial in (x − 5) / (x + 5), from the highest power down. It
    /// interpolates at Chebyshev's 24 nodes, and is right to 5e-16 for all x from 0 on.
    /// </summary>
    private static ReadOnlySpan<double> MillsSeries =>
    [
        -3.5573872689803867e-10, -1.9658975117262993e-09, 3.314020668482012e-09, 2.3233082810126316e-08,
        -1.7716963082651302e-08, -1.6895078588786814e-07, 9.714014063729512e-08, 1.0865133209531299e-06,
        -8.364769829555506e-07, -6.940506858753588e-06, 9.975019887056722e-06, 4.1812674011026156e-05,
        -0.00012473575030704642, -0.00014883252059344195, 0.0013658591836822514, -0.001999962068763271,
        -0.007503282824110726, 0.05212550242204108, -0.17325473408686237, 0.4136447157321585, -0.7859110755465564,
        1.2415470615738775, -1.66786659518896, 1.9280810471531575,
    ];

    /// <summary>1 / (j + 2)!, from j = 15 down.</summary>
    private static ReadOnlySpan<double> RemainderSeries =>
    [
        1.0 / 355687428096000, 1.0 / 20922789888000, 1.0 / 1307674368000, 1.0 / 87178291200, 1.0 / 6227020800,
        1.0 / 479001600, 1.0 / 39916800, 1.0 / 3628800, 1.0 / 362880, 1.0 / 40320, 1.0 / 5040, 1.0 / 720, 1.0 / 120,
        1.0 / 24, 1.0 / 6, 1.0 / 2,
    ];

    [MethodImpl(AggressiveInlining)]
    public static TLanes Negated(TLanes x) => x ^ TLanes.OfBits(1UL << 63);

    [MethodImpl(AggressiveInlining)]
    public static TLanes Magnitude(TLanes x) => x & TLanes.OfBits(~(1UL << 63));

    /// <summary>e^x, which is 0 where it is as good as that.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TLanes ExpOrZero(TLanes x) =>
        TLanes.IfLess(x, TLanes.Of(Vanishing), default, LaneMath<TLanes>.Exp(x));

    /// <summary>A polynomial with an even number of coefficients, in two chains that run side by side.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TLanes Polynomial(ReadOnlySpan<double> fromHighest, TLanes x)
    {
        var square = x * x;
        var odd = TLanes.Of(fromHighest[0]);
        var even = TLanes.Of(fromHighest[1]);
        for (var j = 2; j + 1 < fromHighest.Length; j += 2)
        {
            odd = TLanes.MultiplyAdd(odd, square, TLanes.Of(fromHighest[j]));
            even = TLanes.MultiplyAdd(even, square, TLanes.Of(fromHighest[j + 1]));
        }

        return TLanes.MultiplyAdd(odd, x, even);
    }

    /// <summary>The first step to the normal law's tails: Mills' ratio of |z|, and the density.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Mills(Column<TLanes> z, Column<TLanes> ratio, Column<TLanes> density, int length)
    {
        for (var i = 0; i < length; i += TLanes.Count)
        {
            var size = Magnitude(z[i]);
            var inverse = TLanes.Of(1) / (size + TLanes.Of(5));
            ratio[i] = inverse * Polynomial(MillsSeries, (size - TLanes.Of(5)) * inverse);
        }

        for (var i = 0; i < length; i += TLanes.Count)
        {
            density[i] = ExpOrZero(LogNormalDensity(z[i]));
        }
    }

    /// <summary>
    /// The logarithm of the upper tail at sign × z, and its derivatives by z, from <see cref="Mills"/>.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static void LogNormalTail(
        Column<TLanes> z,
        double sign,
        Column<TLanes> ratio,
        Column<TLanes> density,
        DualColumn<TLanes> tail,
        int length)
    {
        var (zero, one) = (TLanes.Of(0), TLanes.Of(1));
        for (var i = 0; i < length; i += TLanes.Count)
        {
            // Above 0 the tail is the density times the ratio, and below 0 the rest of that.
            var x = TLanes.Of(sign) * z[i];
            var factor = TLanes.IfLess(x, zero, one - (density[i] * ratio[i]), ratio[i]);
            var hazard = TLanes.IfLess(x, zero, density[i], one) / factor;
            tail[i] = new(
                LaneMath<TLanes>.Log(factor) + TLanes.IfLess(x, zero, zero, LogNormalDensity(x)),
                TLanes.Of(-sign) * hazard,
                Negated(TLanes.Min(TLanes.Max(hazard * (hazard - x), zero), one)));
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static TLanes LogNormalDensity(TLanes z) =>
        TLanes.MultiplyAdd(TLanes.Of(-0.5) * z, z, TLanes.Of(-Special.HalfLogTwoPi));

    /// <summary>(e^y − 1 − y) / y², with its derivatives, given e^y.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void ExpRemainder(Column<TLanes> y, Column<TLanes> power, DualColumn<TLanes> result, int length)
    {
        for (var i = 0; i < length; i += TLanes.Count)
        {
            var x = y[i];
            TLanes value = default, first = default, halfSecond = default;
            foreach (var coefficient in RemainderSeries)
            {
                halfSecond = TLanes.MultiplyAdd(halfSecond, x, first);
                first = TLanes.MultiplyAdd(first, x, value);
                value = TLanes.MultiplyAdd(value, x, TLanes.Of(coefficient));
            }

            var inverse = TLanes.Of(1) / x;
            var ratio = (power[i] - TLanes.Of(1)) * inverse;
            var remainder = (ratio - TLanes.Of(1)) * inverse;
            var slope = (ratio - (TLanes.Of(2) * remainder)) * inverse;
            result[i] = LaneDual<TLanes>.IfLess(
                Magnitude(x),
                TLanes.Of(0.5),
                new(value, first, halfSecond + halfSecond),
                new(remainder, slope, (ratio - remainder - (TLanes.Of(3) * slope)) * inverse));
        }
    }

    /// <summary>log(1 − e^x), for x below 0.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void LogComplement(DualColumn<TLanes> x, DualColumn<TLanes> result, int length)
    {
        var (zero, one) = (TLanes.Of(0), TLanes.Of(1));
        for (var i = 0; i < length; i += TLanes.Count)
        {
            var value = x.Value[i];
            var power = ExpOrZero(value);
            var near = Negated(value) * TLanes.MultiplyAdd(value, Polynomial(RemainderSeries, value), one);
            var rest = TLanes.IfLess(TLanes.Of(-0.5), value, near, one - power);
            var inverse = one / rest;
            var slope = Negated(power * inverse);
            var log = TLanes.IfLess(zero, rest, LaneMath<TLanes>.Log(rest), TLanes.Of(double.NaN));
            result[i] = x[i].Then(log, slope, slope * inverse);
        }
    }
}
