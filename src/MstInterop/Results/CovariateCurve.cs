namespace MstInterop;

/// <summary>Local Kaplan-Meier estimates along a numeric covariate, which show how well a model follows it.</summary>
public sealed record CovariateCurve
{
    private readonly Contents<CovariatePoint> points;

    /// <summary>The covariate, and the bandwidth of the local estimates.</summary>
    public Bandwidth Along { get; init; }

    /// <summary>The group's label, or null for the first of two groups minus the second.</summary>
    public string? Group { get; init; }

    /// <summary><c>cure</c>, or <c>mst</c>, which after a landmark is the mean residual time.</summary>
    public string Quantity { get; init; } = "";

    /// <summary>The points between the covariate's 5% and 95% quantiles that have an interval.</summary>
    public ImmutableArray<CovariatePoint> Points { get => points; init => points = value; }
}

/// <summary>One point of a <see cref="CovariateCurve"/>.</summary>
/// <param name="Value">The covariate's value.</param>
/// <param name="Estimate">The local estimate.</param>
/// <param name="Lower">Its lower limit.</param>
/// <param name="Upper">Its upper limit.</param>
/// <param name="Model">What the analysis's own model says of the same subjects, under the same weights.</param>
public readonly record struct CovariatePoint(double Value, double Estimate, double Lower, double Upper, double Model);
