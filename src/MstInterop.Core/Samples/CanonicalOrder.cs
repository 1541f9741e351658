using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>Puts subjects in the order of a <see cref="Sample"/>.</summary>
internal static class CanonicalOrder
{
    /// <summary>
    /// Times closer than this share of the mean distinct time are one time, as in survival's timefix.
    /// </summary>
    private const double TimeTolerance = 1.4901161193847656e-8;

    /// <summary>Sorts finite, non-negative times, and says which input row each sorted row came from.</summary>
    public static (Sample Sample, int[] Order) Sort(
        ReadOnlySpan<double> times,
        ReadOnlySpan<bool> events,
        IReadOnlyList<ImmutableArray<double>> covariates,
        Sampling sampling)
    {
        var (sorted, order) = TimeSort.Of(times);
        var tolerance = MergeNearEqual(sorted);
        OrderTies(sorted, order, events, [.. covariates, .. sampling.TieBreakers()]);
        var gathered = sampling.Rows(order);
        gathered = gathered with { Entries = Merged(gathered.Entries, sorted, tolerance) };
        return (new Sample(sorted, Columns.Gather(events, order), new([.. covariates], order), gathered), order);
    }

    /// <summary>Orders samples by their subjects alone.</summary>
    public static int Compare(Sample a, Sample b)
    {
        var order = a.Count.CompareTo(b.Count);
        order = order != 0 ? order : a.Times.AsSpan().SequenceCompareTo(b.Times.AsSpan());
        order = order != 0 ? order : a.Events.AsSpan().SequenceCompareTo(b.Events.AsSpan());
        static IEnumerable<ImmutableArray<double>> Rest(Sample of) => of.Covariates.Concat(of.Sampling.TieBreakers());
        return order != 0
            ? order
            : Rest(a).Zip(Rest(b), (x, y) => x.AsSpan().SequenceCompareTo(y.AsSpan())).FirstOrDefault(by => by != 0);
    }

    /// <summary>An entry just before a time is at it, unless that is the subject's own. None if all are 0.</summary>
    private static ImmutableArray<double> Merged(ImmutableArray<double> entries, double[] times, double tolerance)
    {
        double Entry(double entry, int row)
        {
            var found = Array.BinarySearch(times, 0, row + 1, entry);
            var next = times[Math.Min(found < 0 ? ~found : found, row)];
            var merged = next - entry <= tolerance && next < times[row] ? next : entry;
            return entry == 0 ? 0 : Math.Clamp(Math.BitDecrement(times[row]), 0, merged);
        }

        return entries.Any(entry => entry > 0) ? [.. entries.Select(Entry)] : [];
    }

    /// <summary>Returns the gap within which times were merged.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double MergeNearEqual(double[] sorted)
    {
        var sum = 0.0;
        var distinct = 0;
        for (var i = 0; i < sorted.Length; i++)
        {
            if (i == 0 || sorted[i] != sorted[i - 1])
            {
                sum += sorted[i];
                distinct++;
            }
        }

        var tolerance = TimeTolerance * sum / distinct;
        var previous = double.NegativeInfinity;
        for (var i = 0; i < sorted.Length; i++)
        {
            var time = sorted[i];
            sorted[i] = time - previous <= tolerance ? sorted[i - 1] : time;
            previous = time;
        }

        return tolerance;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void OrderTies(
        double[] sorted,
        int[] order,
        ReadOnlySpan<bool> events,
        ImmutableArray<double>[] covariates)
    {
        Comparison<int> byCovariates = (a, b) => CompareRows(covariates, a, b);
        for (int start = 0, end = 0; start < sorted.Length; start = end)
        {
            var firstCensored = start;
            for (; end < sorted.Length && sorted[end] == sorted[start]; end++)
            {
                if (events[order[end]])
                {
                    (order[firstCensored], order[end]) = (order[end], order[firstCensored]);
                    firstCensored++;
                }
            }

            if (covariates.Length > 0 && end - start > 1)
            {
                order.AsSpan(start..firstCensored).Sort(byCovariates);
                order.AsSpan(firstCensored..end).Sort(byCovariates);
            }
        }
    }

    private static int CompareRows(ImmutableArray<double>[] covariates, int a, int b)
    {
        for (var j = 0; j < covariates.Length; j++)
        {
            if (covariates[j][a] != covariates[j][b])
            {
                return covariates[j][a].CompareTo(covariates[j][b]);
            }
        }

        return 0;
    }
}
