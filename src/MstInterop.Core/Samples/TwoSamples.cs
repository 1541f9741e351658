namespace MstInterop.Core.Samples;

/// <summary>Two groups and their union. Near-equal times are merged across both.</summary>
internal sealed class TwoSamples
{
    private TwoSamples(Sample pooled, Sample first, Sample second)
    {
        (Pooled, First, Second) = (pooled, first, second);
        FirstLeads = Compare(first, second) <= 0;
    }

    public Sample Pooled { get; }

    public Sample First { get; }

    public Sample Second { get; }

    /// <summary>
    /// Whether the first group comes first in an order that depends on the subjects alone. Random streams go to
    /// the groups in that order, so naming them the other way round mirrors a resampled result exactly.
    /// </summary>
    public bool FirstLeads { get; }

    public Sample Leading => FirstLeads ? First : Second;

    public static TwoSamples Of(ReadOnlySpan<double> times, ReadOnlySpan<bool> events, ReadOnlySpan<bool> inFirst, IReadOnlyList<ImmutableArray<double>>? covariates = null)
    {
        var (pooled, order) = Sample.Sort(times, events, covariates ?? []);
        var labels = new bool[order.Length];
        for (var i = 0; i < order.Length; i++)
        {
            labels[i] = inFirst[order[i]];
        }

        return Split(pooled, labels);
    }

    public static TwoSamples Split(Sample pooled, ReadOnlySpan<bool> inFirst) => new(pooled, pooled.Where(inFirst, true), pooled.Where(inFirst, false));

    public TwoSamples After(double landmark) => new(Pooled.After(landmark), First.After(landmark), Second.After(landmark));

    private static int Compare(Sample a, Sample b)
    {
        var order = a.Count.CompareTo(b.Count);
        order = order != 0 ? order : a.Times.AsSpan().SequenceCompareTo(b.Times.AsSpan());
        order = order != 0 ? order : a.Events.AsSpan().SequenceCompareTo(b.Events.AsSpan());
        for (var j = 0; order == 0 && j < a.Covariates.Length; j++)
        {
            order = a.Covariates[j].AsSpan().SequenceCompareTo(b.Covariates[j].AsSpan());
        }

        return order;
    }
}
