using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>Scalar formulas that estimators and generators share.</summary>
internal static class Numerics
{
    public static double Expit(double x) => 1 / (1 + Math.Exp(-x));

    /// <summary>Σ a b, over the length of a.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }
}
