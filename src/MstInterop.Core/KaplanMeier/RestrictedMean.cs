namespace MstInterop.Core;

/// <summary>
/// The restricted mean survival time of all subjects, cured or not: ∫₀^τ S. The curve stays flat after its last event.
/// </summary>
internal sealed class RestrictedMean
{
    private readonly RiskTable table;
    private readonly double horizon;
    private readonly RiskRow[] rows;

    /// <summary>The area from the first event to the horizon.</summary>
    private readonly double area;

    public RestrictedMean(RiskTable table, double horizon)
    {
        this.table = table;
        this.horizon = horizon;
        rows = [.. table.Rows.TakeWhile(row => row.Time <= horizon)];
        area = rows is [.., var last] ? last.Area + (last.Survival * (horizon - last.Time)) : 0;
    }

    public double Value => rows is [var first, ..] ? first.Time + area : horizon;

    /// <summary>With the variance Σ g_k (∫ from t_k to τ of S)², or under weights the robust one.</summary>
    public Moment Estimate()
    {
        var variance = table.Sets.IsWeighted
            ? Influence().Sum(share => share * share)
            : rows.Sum(row => row.Greenwood * (area - row.Area) * (area - row.Area));
        return new(Value, variance);
    }

    public double[] Influence() => table.Influence(row => row.Time <= horizon ? row.Area - area : 0);
}
