using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>Makes a large sample cheap to fit, as a parametric fit costs one row for each distinct time.</summary>
internal static class GroupedTimes
{
    /// <summary>The last time of a group over its first.</summary>
    private const double Width = 1.02;

    /// <summary>
    /// The same subjects, with each group's events at their mean time, and then its censorings at theirs.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Sample Of(Sample sample)
    {
        var given = sample.Times.AsSpan();
        var isEvent = sample.Events.AsSpan();
        var times = new double[given.Length];
        var events = new bool[given.Length];
        for (int start = 0, end = 0; start < given.Length; start = end)
        {
            var ofEvents = 0.0;
            var ofCensorings = 0.0;
            for (; end < given.Length && given[end] <= Width * given[start]; end++)
            {
                ofEvents += isEvent[end] ? given[end] : 0;
                ofCensorings += isEvent[end] ? 0 : given[end];
            }

            var split = start + isEvent[start..end].Count(true);
            events.AsSpan(start..split).Fill(true);
            times.AsSpan(start..split).Fill(ofEvents / (split - start));
            times.AsSpan(split..end).Fill(ofCensorings / (end - split));
        }

        // The two means of a group may be out of order, which no likelihood minds.
        return new(times, events, []);
    }
}
