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
        IReadOnlyList<ImmutableArray<double>> covariates)
    {
        var sorted = times.ToArray();
        var order = new int[sorted.Length];
        for (var i = 0; i < order.Length; i++)
        {
            order[i] = i;
        }

        Array.Sort(sorted, order);
        MergeNearEqual(sorted);
        OrderTies(sorted, order, events, covariates);
        return (new Sample(sorted, Columns.Gather(events, order), Columns.Gather(covariates, order)), order);
    }

    private static void MergeNearEqual(double[] sorted)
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
            sorted[i] = time - previous <= tolerance ? sorted[i - 1] : Math.Abs(time);
            previous = time;
        }
    }

    private static void OrderTies(
        double[] sorted,
        int[] order,
        ReadOnlySpan<bool> events,
        IReadOnlyList<ImmutableArray<double>> covariates)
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

            if (covariates.Count > 0)
            {
                order.AsSpan(start..firstCensored).Sort(byCovariates);
                order.AsSpan(firstCensored..end).Sort(byCovariates);
            }
        }
    }

    private static int CompareRows(IReadOnlyList<ImmutableArray<double>> covariates, int a, int b)
    {
        for (var j = 0; j < covariates.Count; j++)
        {
            if (covariates[j][a] != covariates[j][b])
            {
                return covariates[j][a].CompareTo(covariates[j][b]);
            }
        }

        return 0;
    }
}
