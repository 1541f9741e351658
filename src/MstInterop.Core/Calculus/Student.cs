using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace MstInterop.Core;

/// <summary>Student's t, with all the digits of its far tails.</summary>
internal static class Student
{
    /// <summary>P(T > x).</summary>
    public static double Above(int freedom, double x)
    {
        var half = x * x < 1
            ? (1 - SpecialFunctions.BetaRegularized(0.5, freedom / 2.0, x * x / (freedom + (x * x)))) / 2
            : SpecialFunctions.BetaRegularized(freedom / 2.0, 0.5, freedom / (freedom + (x * x))) / 2;
        return x < 0 ? 1 - half : half;
    }

    /// <summary>
    /// The x with a given tail above it. The tail is convex, so Newton's steps rise to it from the normal's.
    /// </summary>
    public static double Quantile(int freedom, double tail)
    {
        if (tail > 0.5)
        {
            return -Quantile(freedom, 1 - tail);
        }

        var x = -Normal.InvCDF(0, 1, tail);
        for (var steps = 0; steps < 100; steps++)
        {
            var step = (Above(freedom, x) - tail) / StudentT.PDF(0, 1, freedom, x);
            x += step;
            if (!(step > 1e-13 * x))
            {
                break;
            }
        }

        return x;
    }
}
