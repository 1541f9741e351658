using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;

namespace MstInterop.Core;

/// <summary>
/// The subjects of one fit, padded with rows of weight 0 to whole vectors. Those at risk at an
/// event time come first, then the plateau, who count as cured. Subjects censored before the first event add nothing
/// to the likelihood and are left out. A workspace: each resample is loaded over the last.
/// </summary>
internal sealed class WeightedRows
{
    private readonly CureDesign design;

    public WeightedRows(CureDesign design)
    {
        this.design = design;
        Terms = design.Terms;
        Counts = new double[design.Incidence.Firth ? design.Sample.Count : 0];
        var capacity = Processor.Padded(design.Sample.Count) + Processor.MaxLanes;
        Weights = new double[capacity];
        Events = new double[capacity];
        Source = new int[capacity];
        TimeIndex = new int[capacity];
        TimeCapacity = Processor.Padded(design.Sample.EventCount);
        EventTimes = new double[TimeCapacity + 1];
        EventCounts = new double[TimeCapacity + 1];
    }

    public CureDesign Design => design;

    public ModelTerms Terms { get; }

    public IncidenceModel Incidence => design.Incidence;

    /// <summary>
    /// Under Firth's penalty, which leaves nobody out: how often each subject of the sample is loaded.
    /// </summary>
    public double[] Counts { get; }

    public double[] Weights { get; }

    /// <summary>1 for an event and 0 for a censoring.</summary>
    public double[] Events { get; }

    /// <summary>Each row's place in the sample.</summary>
    public int[] Source { get; }

    /// <summary>The last event time that is not after each row's time.</summary>
    public int[] TimeIndex { get; }

    public double[] EventTimes { get; }

    public double[] EventCounts { get; }

    public int TimeCapacity { get; }

    public int TimeCount { get; private set; }

    public int PlateauStart { get; private set; }

    public int Count { get; private set; }

    public double TotalWeight { get; private set; }

    /// <summary>Whether no subject is left out.</summary>
    public bool IsWhole { get; private set; }

    /// <summary>How often rows were loaded.</summary>
    public int Loads { get; private set; }

    /// <summary>
    /// Loads each subject of the sample as often as its count says. Returns false if that leaves no event.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Load(ReadOnlySpan<int> counts)
    {
        var times = design.Sample.Times.AsSpan();
        var events = design.Sample.Events.AsSpan();
        var first = 0;
        var last = design.Sample.LastEventRow;
        while (first <= last && !(events[first] && counts[first] > 0))
        {
            first++;
        }

        if (first > last)
        {
            return false;
        }

        while (!(events[last] && counts[last] > 0))
        {
            last--;
        }

        var plateau = last;
        while (plateau < times.Length && times[plateau] == times[last])
        {
            plateau++;
        }

        for (var i = 0; i < Counts.Length; i++)
        {
            Counts[i] = counts[i];
        }

        Loads++;
        IsWhole = !counts.Contains(0);
        TotalWeight = 0;
        var atRisk = Append(counts, first, plateau, 0);
        PlateauStart = Processor.Padded(atRisk);
        Count = Processor.Padded(Append(counts, plateau, times.Length, PlateauStart));
        if (design.Weights.Length > 0)
        {
            Weigh();
        }

        IndexTimes(times, events, atRisk);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh()
    {
        TotalWeight = 0;
        for (var i = 0; i < Count; i++)
        {
            Weights[i] *= Weights[i] > 0 ? design.Weights[Source[i]] : 0;
            TotalWeight += Weights[i];
        }
    }

    /// <summary>Every row is written, and kept by moving on: a branch on random counts would be mispredicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Append(ReadOnlySpan<int> counts, int from, int to, int next)
    {
        var source = Source;
        var weights = Weights;
        var total = 0L;
        for (var i = from; i < to; i++)
        {
            var count = counts[i];
            source[next] = i;
            weights[next] = count;
            next += count > 0 ? 1 : 0;
            total += count;
        }

        for (var i = next; i < Processor.Padded(next); i++)
        {
            source[i] = source[next - 1];
            weights[i] = 0;
        }

        TotalWeight += total;
        return next;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void IndexTimes(ReadOnlySpan<double> times, ReadOnlySpan<bool> events, int atRisk)
    {
        var source = Source;
        var weights = Weights;
        var flags = Events;
        var timeIndex = TimeIndex;
        var eventTimes = EventTimes;
        var eventCounts = EventCounts;
        Array.Clear(eventCounts);
        var k = -1;
        var previous = -1.0;
        for (var i = 0; i < PlateauStart; i++)
        {
            // Events sort first, so an event opens a new time exactly when the row before it is earlier.
            var time = times[source[i]];
            var isEvent = events[source[i]] & (i < atRisk) ? 1 : 0;
            eventTimes[k + 1] = time;
            k += isEvent & (time > previous ? 1 : 0);
            eventCounts[k] += isEvent * weights[i];
            flags[i] = isEvent;
            timeIndex[i] = k;
            previous = time;
        }

        TimeCount = k + 1;
    }
}
