using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;

namespace MstInterop.Core;

internal enum Ordering
{
    Value,
    Negated,
    Magnitude,
}

/// <summary>
/// Counts and order statistics of resampled values, without sorting or changing them. NaN is skipped.
/// </summary>
internal static class Tails
{
    /// <summary>
    /// How many values are numbers, at least <paramref name="from"/>, and at most <paramref name="to"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int Usable, int Above, int Below) Count(ReadOnlySpan<double> values, double from, double to)
    {
        Vector<long> usables = default, aboves = default, belows = default;
        var i = 0;
        for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var lanes = new Vector<double>(values[i..]);
            usables -= Vector.Equals(lanes, lanes);
            aboves -= Vector.GreaterThanOrEqual(lanes, new Vector<double>(from));
            belows -= Vector.LessThanOrEqual(lanes, new Vector<double>(to));
        }

        var usable = (int)Vector.Sum(usables);
        var above = (int)Vector.Sum(aboves);
        var below = (int)Vector.Sum(belows);
        foreach (var value in values[i..])
        {
            usable += double.IsNaN(value) ? 0 : 1;
            above += value >= from ? 1 : 0;
            below += value <= to ? 1 : 0;
        }

        return (usable, above, below);
    }

    /// <summary>The value of a given rank from the top, counting from 1. There must be that many numbers.</summary>
    public static double Largest(ReadOnlySpan<double> values, int rank, Ordering ordering)
    {
        if (values.Length >= 1 << 13)
        {
            // A short pilot brackets the answer, and then only the values inside the bracket need selecting.
            var pilot = values[..(int)(16 * Math.Sqrt(values.Length))];
            var expected = (double)rank * pilot.Length / values.Length;
            var margin = (4 * Math.Sqrt(expected)) + 4;
            var floor = Select(pilot, (int)(expected + margin), ordering) ?? double.NegativeInfinity;
            var ceiling = Select(pilot, (int)(expected - margin), ordering) ?? double.PositiveInfinity;
            if (Select(values, rank, ordering, floor, ceiling) is { } found)
            {
                return found;
            }
        }

        return Select(values, rank, ordering)!.Value;
    }

    /// <summary>The value of that rank if it lies between floor and ceiling.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double? Select(
        ReadOnlySpan<double> values,
        int rank,
        Ordering ordering,
        double floor = double.NegativeInfinity,
        double ceiling = double.PositiveInfinity)
    {
        var keep = ordering == Ordering.Magnitude ? long.MaxValue : -1;
        var flip = ordering == Ordering.Negated ? long.MinValue : 0;
        var inside = ArrayPool<double>.Shared.Rent(values.Length);
        var count = 0;
        var beyond = Vector<long>.Zero;
        Span<double> last = stackalloc double[Vector<double>.Count];
        last.Fill(double.NaN);
        values[^(values.Length % last.Length)..].CopyTo(last);
        for (var i = 0; i < values.Length; i += last.Length)
        {
            var raw = i + last.Length <= values.Length ? new Vector<double>(values[i..]) : new Vector<double>(last);
            var bits = (Vector.AsVectorInt64(raw) & new Vector<long>(keep)) ^ new Vector<long>(flip);
            var lanes = Vector.AsVectorDouble(bits);
            var above = Vector.GreaterThan(lanes, new Vector<double>(ceiling));
            var within = Vector.AndNot(Vector.GreaterThanOrEqual(lanes, new Vector<double>(floor)), above);
            beyond -= above;
            if (within != Vector<long>.Zero)
            {
                for (var lane = 0; lane < Vector<double>.Count; lane++)
                {
                    if (within[lane] != 0)
                    {
                        inside[count++] = lanes[lane];
                    }
                }
            }
        }

        rank -= (int)Vector.Sum(beyond);
        double? found = rank >= 1 && rank <= count
            ? ArrayStatistics.OrderStatisticInplace(inside[..count], count + 1 - rank)
            : null;
        ArrayPool<double>.Shared.Return(inside);
        return found;
    }
}
