namespace MstInterop.Core;

/// <summary>A score test of proportional hazards for one latency term, against a trend in the rank of time.</summary>
/// <param name="Term">The term.</param>
/// <param name="Statistic">χ² on one degree of freedom, or null if the data allow no test.</param>
/// <param name="PValue">The p-value.</param>
public sealed record HazardsTest(Term Term, double? Statistic, double? PValue)
{
    private readonly Detail<Lazy<ImmutableArray<(double Time, double Value)>>?> residuals;

    /// <summary>
    /// At each event time, the coefficient plus the scaled Schoenfeld residual. They are computed when first read.
    /// </summary>
    public ImmutableArray<(double Time, double Value)> Residuals
    {
        get => residuals.Value?.Value ?? [];
        init => residuals = new(new(value));
    }

    internal Func<ImmutableArray<(double Time, double Value)>> LazyResiduals { init => residuals = new(new(value)); }
}
