using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>
/// Aalen and Johansen's estimate of the events of interest, among others. With S the curve of all events and g_k the
/// hazard of those of interest, their share is F = Σ S(t_{k−1}) g_k, and their MST is Σ t_k S(t_{k−1}) g_k / F.
/// </summary>
internal sealed class CompetingEvents
{
    private readonly RiskTable table;
    private readonly double origin;

    /// <summary>The MST, counted from the first event of interest.</summary>
    private readonly double mean;

    /// <summary>The table must have an event of interest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CompetingEvents(RiskTable table)
    {
        this.table = table;
        origin = table.Sample.Times[table.Sample.OfInterest.IndexOf(true)];
        var moment = 0.0;
        foreach (var row in table.Rows)
        {
            Share += row.Rise;
            moment += (row.Time - origin) * row.Rise;
        }

        mean = moment / Share;
    }

    /// <summary>F. It is 0 if under delayed entry the curve has fallen to 0 before any event of interest.</summary>
    public double Share { get; }

    public double Mst => origin + mean;

    public double[] ShareInfluence() => Influence(_ => 1, Share);

    public double[] MstInfluence() => Influence(time => (time - origin - mean) / Share, 0);

    /// <summary>
    /// For Q = Σ c_k S(t_{k−1}) g_k. An event of interest adds to it directly, and any event lowers Q_k, its part
    /// after that time.
    /// </summary>
    private double[] Influence(Func<double, double> c, double whole)
    {
        var later = whole;
        return table.Influence(row => -(later -= c(row.Time) * row.Rise), row => c(row.Time) * row.Mass);
    }
}
