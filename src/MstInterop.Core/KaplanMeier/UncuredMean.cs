namespace MstInterop.Core;

/// <summary>The cure fraction and the mean survival time of the uncured (Dobler and Musta, Part I).</summary>
internal static class UncuredMean
{
    /// <summary>
    /// p = S(t_K) and MST = (I_K − p t_K) / (1 − p), with Var p = p² Σ g_k, Var MST = Σ g_k (I_k − MST)² / (1 − p)²
    /// and Cov = −p Σ g_k (I_k − MST) / (1 − p). The table must have an event.
    /// </summary>
    public static CureEstimates Estimate(RiskTable table)
    {
        var origin = table.Rows.First().Time;
        var moment = 0.0;
        var cure = 1.0;
        foreach (var row in table.Rows)
        {
            // I_K − p t_K is the sum of time × fall in S, which has no cancellation.
            moment += (row.Time - origin) * cure * row.Events / row.AtRisk;
            cure = row.Survival;
        }

        var mean = moment / (1 - cure);
        var greenwood = 0.0;
        var first = 0.0;
        var second = 0.0;
        foreach (var row in table.Rows)
        {
            var influence = (row.Area - mean) / (1 - cure);
            greenwood += row.Greenwood;
            first += row.Greenwood * influence;
            second += row.Greenwood * influence * influence;
        }

        return new(new(cure, cure * cure * greenwood), new(origin + mean, second), -cure * first);
    }
}
