using System.Runtime.CompilerServices;
using MathNet.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>Functions that lose digits if written plainly, each with its two derivatives.</summary>
internal static class Special
{
    public const double HalfLogTwoPi = 0.91893853320467274178;

    /// <summary>Exponents are held below this, so that a square of their power stays finite.</summary>
    public const double LargestExponent = 300;

    private const int RemainderTerms = 16;

    /// <summary>1 / (j + 2)!</summary>
    private static readonly double[] RemainderSeries =
        [.. Enumerable.Range(2, RemainderTerms).Select(n => 1 / SpecialFunctions.Factorial(n))];

    /// <summary>log(1 + x), by Kahan's correction of the rounded sum.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double LogOnePlus(double x)
    {
        var sum = 1 + x;
        return sum == 1 ? x : Math.Log(sum) * (x / (sum - 1));
    }

    /// <summary>(e^y − 1 − y) / y².</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Dual ExpRemainder(double y)
    {
        if (Math.Abs(y) >= 0.5)
        {
            var inverse = 1 / y;
            var ratio = (Math.Exp(Math.Min(y, LargestExponent)) - 1) * inverse;
            var remainder = (ratio - 1) * inverse;
            var slope = (ratio - (2 * remainder)) * inverse;
            return new(remainder, slope, (ratio - remainder - (3 * slope)) * inverse);
        }

        var value = 0.0;
        var first = 0.0;
        var halfSecond = 0.0;
        for (var j = RemainderTerms - 1; j >= 0; j--)
        {
            halfSecond = (halfSecond * y) + first;
            first = (first * y) + value;
            value = (value * y) + RemainderSeries[j];
        }

        return new(value, first, 2 * halfSecond);
    }

    /// <summary>log((e^y − 1) / y).</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Dual LogExpRatio(double y)
    {
        if (Math.Abs(y) < 0.5)
        {
            return ((Dual.Variable(y) * ExpRemainder(y)) + 1).Log();
        }

        var size = Math.Abs(y);
        var small = Math.Exp(-size);
        var rest = 1 - small;
        var slope = (1 / rest) - (1 / size);
        var curvature = (1 / (y * y)) - (small / (rest * rest));
        return new(Math.Max(y, 0) + Math.Log(rest / size), y > 0 ? slope : 1 - slope, curvature);
    }

    /// <summary>log(1 + e^x).</summary>
    [MethodImpl(AggressiveInlining)]
    public static Dual SoftPlus(double x)
    {
        var small = Math.Exp(-Math.Abs(x));
        var large = 1 / (1 + small);
        return new(Math.Max(x, 0) + LogOnePlus(small), x > 0 ? large : small * large, small * large * large);
    }

    /// <summary>log(1 − e^x), for x below 0.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Dual LogComplement(Dual x)
    {
        var power = Math.Exp(x.Value);
        if (power == 0)
        {
            return default;
        }

        var rest = x.Value > -0.5 ? -x.Value * (1 + (x.Value * ExpRemainder(x.Value).Value)) : 1 - power;
        var value = power < 0.5 ? LogOnePlus(-power) : Math.Log(rest);
        var relative = x.First / rest;
        return new(value, -power * relative, -power * ((relative * relative) + (x.Second / rest)));
    }

    /// <summary>The logarithm of the standard normal law's upper tail.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Dual LogNormalTail(double z)
    {
        if (z < 20)
        {
            var tail = 0.5 * SpecialFunctions.Erfc(z * Constants.Sqrt1Over2);
            var hazard = Math.Exp((-0.5 * z * z) - HalfLogTwoPi) / tail;
            return new(Math.Log(tail), -hazard, -hazard * (hazard - z));
        }

        // Laplace's continued fraction for the hazard less z.
        var excess = 0.0;
        for (var n = 12; n >= 1; n--)
        {
            excess = n / (z + excess);
        }

        return new((-0.5 * z * z) - HalfLogTwoPi - Math.Log(z + excess), -(z + excess), -(z + excess) * excess);
    }
}
