using System.Runtime.InteropServices;

namespace MstInterop.Core.Samples;

/// <summary>
/// Subjects in canonical order: by time, events before censorings, then by covariates. Every estimator starts
/// here, so none depends on the order of the input rows.
/// </summary>
internal sealed class Sample
{
    /// <summary>Times closer than this share of the mean distinct time are one time, as in survival's timefix.</summary>
    private const double TimeTolerance = 1.4901161193847656e-8;

    private Sample(double[] times, bool[] events, ImmutableArray<ImmutableArray<double>> covariates)
    {
        Times = ImmutableCollectionsMarshal.AsImmutableArray(times);
        Events = ImmutableCollectionsMarshal.AsImmutableArray(events);
        Covariates = covariates;
        EventCount = events.AsSpan().Count(true);
    }

    public ImmutableArray<double> Times { get; }

    public ImmutableArray<bool> Events { get; }

    /// <summary>One column for each model term.</summary>
    public ImmutableArray<ImmutableArray<double>> Covariates { get; }

    public int Count => Times.Length;

    public int EventCount { get; }

    /// <summary>The row of the last event, or −1.</summary>
    public int LastEventRow => Events.AsSpan().LastIndexOf(true);

    public static Sample Of(ReadOnlySpan<double> times, ReadOnlySpan<bool> events, IReadOnlyList<ImmutableArray<double>>? covariates = null) =>
        Sort(times, events, covariates ?? []).Sample;

    /// <summary>Sorts finite, non-negative times, and says which input row each sorted row came from.</summary>
    public static (Sample Sample, int[] Order) Sort(ReadOnlySpan<double> times, ReadOnlySpan<bool> events, IReadOnlyList<ImmutableArray<double>> covariates)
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
        return (new Sample(sorted, Gather(events, order), Gather(covariates, order)), order);
    }

    /// <summary>The given rows, which must ascend. A row may repeat.</summary>
    public Sample Rows(ReadOnlySpan<int> rows) => new(Gather(Times.AsSpan(), rows), Gather(Events.AsSpan(), rows), Gather(Covariates, rows));

    /// <summary>The rows whose label is <paramref name="wanted"/>.</summary>
    public Sample Where(ReadOnlySpan<bool> labels, bool wanted)
    {
        var rows = new int[labels.Count(wanted)];
        for (int i = 0, next = 0; i < labels.Length; i++)
        {
            if (labels[i] == wanted)
            {
                rows[next++] = i;
            }
        }

        return Rows(rows);
    }

    /// <summary>The subjects still under observation after a landmark, with time counted from it.</summary>
    public Sample After(double landmark)
    {
        var later = Rows([.. Enumerable.Range(CountUpTo(landmark), Count - CountUpTo(landmark))]);
        return new([.. later.Times.Select(time => time - landmark)], [.. later.Events], later.Covariates);
    }

    /// <summary>The number of subjects with a time of at most <paramref name="time"/>.</summary>
    public int CountUpTo(double time)
    {
        var count = 0;
        while (count < Count && Times[count] <= time)
        {
            count++;
        }

        return count;
    }

    /// <summary>The same subjects, with the last event turned into a censoring.</summary>
    public Sample WithLastEventCensored()
    {
        var events = Events.ToArray();
        events[LastEventRow] = false;
        return new(ImmutableCollectionsMarshal.AsArray(Times)!, events, []);
    }

    private static void MergeNearEqual(double[] sorted)
    {
        double sum = 0, distinct = 0;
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

    private static void OrderTies(double[] sorted, int[] order, ReadOnlySpan<bool> events, IReadOnlyList<ImmutableArray<double>> covariates)
    {
        Comparison<int> byCovariates = (a, b) =>
        {
            for (var j = 0; j < covariates.Count; j++)
            {
                if (covariates[j][a] != covariates[j][b])
                {
                    return covariates[j][a].CompareTo(covariates[j][b]);
                }
            }

            return 0;
        };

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

    private static ImmutableArray<ImmutableArray<double>> Gather(IReadOnlyList<ImmutableArray<double>> columns, ReadOnlySpan<int> rows)
    {
        var gathered = new ImmutableArray<double>[columns.Count];
        for (var j = 0; j < gathered.Length; j++)
        {
            gathered[j] = ImmutableCollectionsMarshal.AsImmutableArray(Gather(columns[j].AsSpan(), rows));
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(gathered);
    }

    private static T[] Gather<T>(ReadOnlySpan<T> values, ReadOnlySpan<int> rows)
    {
        var gathered = new T[rows.Length];
        for (var i = 0; i < gathered.Length; i++)
        {
            gathered[i] = values[rows[i]];
        }

        return gathered;
    }
}
