using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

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
        var i = 0;
        if (a.Length >= 8)
        {
            // Four partial sums on every processor, so that all round alike.
            var sums = Vector256<double>.Zero;
            for (; i + 4 <= a.Length; i += 4)
            {
                sums += Vector256.Create(a[i..]) * Vector256.Create(b[i..]);
            }

            sum = sums[0] + sums[2] + (sums[1] + sums[3]);
        }

        for (; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>With four partial sums on every processor, as <see cref="Dot"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Sum(ReadOnlySpan<double> values)
    {
        var sums = Vector256<double>.Zero;
        for (; values.Length >= 4; values = values[4..])
        {
            sums += Vector256.Create(values);
        }

        var sum = sums[0] + sums[2] + (sums[1] + sums[3]);
        foreach (var value in values)
        {
            sum += value;
        }

        return sum;
    }

    /// <summary>How many of some strictly increasing times are at most <paramref name="time"/>.</summary>
    public static int StepsBy(ReadOnlySpan<double> times, double time) =>
        times.BinarySearch(time) is var place && place < 0 ? ~place : place + 1;

    /// <summary>Adds a multiple of each value to its sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddMultiple(double multiple, ReadOnlySpan<double> values, Span<double> sums)
    {
        var i = 0;
        for (; i + 4 <= values.Length; i += 4)
        {
            (Vector256.Create<double>(sums[i..]) + (multiple * Vector256.Create(values[i..]))).CopyTo(sums[i..]);
        }

        for (; i < values.Length; i++)
        {
            sums[i] += multiple * values[i];
        }
    }
}
