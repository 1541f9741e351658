using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>
/// The cure fraction p = S(t_K) and the mean survival time of the uncured, MST = (I_K − p t_K) / (1 − p) (Dobler and
/// Musta, Part I). Beside <see cref="CompetingEvents"/>, the MST is theirs.
/// </summary>
internal readonly struct UncuredMean
{
    private readonly RiskTable table;
    private readonly CompetingEvents? competing;
    private readonly double origin;

    /// <summary>The MST, counted from the first event as the areas are.</summary>
    private readonly double mean;

    /// <summary>The table must have an event.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public UncuredMean(RiskTable table)
    {
        this.table = table;
        competing = table.Sample.HasCompeting ? new(table) : null;
        origin = table.Rows.First().Time;
        var moment = 0.0;
        var cure = 1.0;
        foreach (var row in table.Rows)
        {
            // I_K − p t_K is the sum of time × fall in S, which has no cancellation.
            moment += (row.Time - origin) * cure * row.Events / row.AtRisk;
            cure = row.Survival;
        }

        Cure = cure;
        mean = moment / (1 - cure);
    }

    public double Cure { get; }

    public double Mst => competing?.Mst ?? origin + mean;

    /// <summary>The share with an event of interest.</summary>
    public double Share => competing?.Share ?? 1 - Cure;

    /// <summary>Both, with Greenwood's variances where those hold, and otherwise the robust ones.</summary>
    public static CureEstimates Estimate(RiskTable table) =>
        table.Sets.IsWeighted || table.Sample.HasCompeting
            ? new UncuredMean(table).Robust()
            : new UncuredMean(table).ByGreenwood();

    public Moment ShareEstimate(Moment cure) =>
        competing?.ShareInfluence()
            is { } influence ? new(Share, Numerics.Dot(influence, influence)) : cure.Complement();

    public double[] CureInfluence()
    {
        var cure = Cure;
        return table.Influence(_ => -cure);
    }

    public double[] MstInfluence() => competing?.MstInfluence() ?? table.Influence(MstSlope);

    public double[] ShareInfluence() => competing?.ShareInfluence() ?? Array.ConvertAll(CureInfluence(), each => -each);

    private double MstSlope(RiskRow row) => (row.Area - mean) / (1 - Cure);

    /// <summary>
    /// Var p = p² Σ g_k, Var MST = Σ g_k (I_k − MST)² / (1 − p)² and Cov = −p Σ g_k (I_k − MST) / (1 − p).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private CureEstimates ByGreenwood()
    {
        var greenwood = 0.0;
        var first = 0.0;
        var second = 0.0;
        foreach (var row in table.Rows)
        {
            var slope = MstSlope(row);
            greenwood += row.Greenwood;
            first += row.Greenwood * slope;
            second += row.Greenwood * slope * slope;
        }

        return new(new(Cure, Cure * Cure * greenwood), new(Mst, second), -Cure * first);
    }

    private CureEstimates Robust()
    {
        var ofCure = CureInfluence();
        var ofMst = MstInfluence();
        return new(
            new(Cure, Numerics.Dot(ofCure, ofCure)),
            new(Mst, Numerics.Dot(ofMst, ofMst)),
            Numerics.Dot(ofCure, ofMst));
    }
}
