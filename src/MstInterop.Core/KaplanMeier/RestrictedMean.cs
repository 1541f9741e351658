namespace MstInterop.Core;

/// <summary>The restricted mean survival time of all subjects, cured or not.</summary>
internal static class RestrictedMean
{
    /// <summary>
    /// ∫₀^τ S, with variance Σ g_k (∫ from t_k to τ of S)². The curve stays flat after its last event.
    /// </summary>
    public static Moment Estimate(RiskTable table, double horizon)
    {
        var rows = table.Rows.TakeWhile(row => row.Time <= horizon).ToArray();
        if (rows.Length == 0)
        {
            return new(horizon, 0);
        }

        var area = rows[^1].Area + (rows[^1].Survival * (horizon - rows[^1].Time));
        return new(rows[0].Time + area, rows.Sum(row => row.Greenwood * (area - row.Area) * (area - row.Area)));
    }
}
