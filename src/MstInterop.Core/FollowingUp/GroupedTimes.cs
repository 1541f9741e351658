using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MstInterop.Core;

/// <summary>Makes a large sample cheap to fit, as a parametric fit costs one row for each distinct time.</summary>
internal static class GroupedTimes
{
    /// <summary>The last time of a group over its first.</summary>
    private const double Width = 1.02;

    /// <summary>
    /// The same subjects, with each group's events at their mean time and its censorings at theirs. Entries are grouped
    /// likewise.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Sample Of(Sample sample)
    {
        var given = sample.Times.AsSpan();
        var isEvent = sample.Events.AsSpan();
        var times = new double[given.Length];
        var events = new bool[given.Length];
        var order = new int[given.Length];
        for (int start = 0, end = 0; start < given.Length; start = end)
        {
            while (end < given.Length && given[end] <= Width * given[start])
            {
                end++;
            }

            var split = start + isEvent[start..end].Count(true);
            var nextEvent = start;
            var nextCensoring = split;
            for (var row = start; row < end; row++)
            {
                order[isEvent[row] ? nextEvent++ : nextCensoring++] = row;
            }

            events.AsSpan(start..split).Fill(true);
            times.AsSpan(start..split).Fill(Mean(given, order.AsSpan(start..split)));
            times.AsSpan(split..end).Fill(Mean(given, order.AsSpan(split..end)));
        }

        // The two means of a group may be out of order, which no likelihood minds.
        var sampling = sample.Sampling.Rows(order);
        return new(times, events, new([]), sampling with { Entries = Grouped(sampling.Entries) });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Mean(ReadOnlySpan<double> values, ReadOnlySpan<int> rows)
    {
        var sum = 0.0;
        foreach (var row in rows)
        {
            sum += values[row];
        }

        return sum / rows.Length;
    }

    private static ImmutableArray<double> Grouped(ImmutableArray<double> entries)
    {
        var groups = ImmutableArray.CreateRange(entries, entry => Math.Floor(Math.Log(entry, Width)));
        var sums = new Dictionary<double, (double Sum, int Count)>();
        for (var row = 0; row < entries.Length; row++)
        {
            ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(sums, groups[row], out _);
            group = (group.Sum + entries[row], group.Count + 1);
        }

        return ImmutableArray.CreateRange(groups, group => sums[group].Sum / sums[group].Count);
    }
}
