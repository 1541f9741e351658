using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>Sorts times of 0 or more, and says which row each came from.</summary>
internal static class TimeSort
{
    private const int FewestForRadix = 20_000;
    private const int DigitBits = 11;

    /// <summary>Such times are in the order of their bit patterns, so many are sorted digit by digit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double[] Sorted, int[] Order) Of(ReadOnlySpan<double> times)
    {
        var sorted = new double[times.Length];
        var order = new int[times.Length];
        for (var row = 0; row < order.Length; row++)
        {
            sorted[row] = Math.Abs(times[row]);
            order[row] = row;
        }

        if (times.Length < FewestForRadix)
        {
            Array.Sort(sorted, order);
            return (sorted, order);
        }

        var nextSorted = new double[times.Length];
        var nextOrder = new int[times.Length];
        var starts = new int[(1 << DigitBits) + 1];
        for (var shift = 0; shift < 64; shift += DigitBits)
        {
            Array.Clear(starts);
            foreach (var time in sorted)
            {
                starts[Digit(time, shift) + 1]++;
            }

            for (var digit = 1; digit < starts.Length; digit++)
            {
                starts[digit] += starts[digit - 1];
            }

            for (var row = 0; row < sorted.Length; row++)
            {
                var place = starts[Digit(sorted[row], shift)]++;
                nextSorted[place] = sorted[row];
                nextOrder[place] = order[row];
            }

            (sorted, nextSorted) = (nextSorted, sorted);
            (order, nextOrder) = (nextOrder, order);
        }

        return (sorted, order);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Digit(double time, int shift) =>
        (int)(BitConverter.DoubleToUInt64Bits(time) >> shift) & ((1 << DigitBits) - 1);
}
