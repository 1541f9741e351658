namespace MstInterop;

/// <summary>The logistic-Cox model of one group.</summary>
public sealed record ModelFit
{
    private readonly Contents<Coefficient> coefficients;
    private readonly Contents<ImmutableArray<double?>> covariance;
    private readonly Contents<Prediction> predictions;
    private readonly Contents<HazardsCheck> hazardsChecks;

    /// <summary>The group's label.</summary>
    public string Group { get; init; } = "";

    /// <summary>The model of the uncured's times: <c>cox</c>.</summary>
    public string Model { get; init; } = "cox";

    /// <summary>The maximised log-likelihood.</summary>
    public double LogLikelihood { get; init; }

    /// <summary>
    /// Whether some coefficient runs to infinity. Such a coefficient has no estimate, and predictions are limits.
    /// </summary>
    public bool IsAtBoundary { get; init; }

    /// <summary>The intercept, the other incidence terms, then the latency terms.</summary>
    public ImmutableArray<Coefficient> Coefficients { get => coefficients; init => coefficients = value; }

    /// <summary>
    /// The coefficients' covariance matrix, with null for a coefficient that has no estimate. Empty in a result that
    /// was stored without it.
    /// </summary>
    public ImmutableArray<ImmutableArray<double?>> Covariance { get => covariance; init => covariance = value; }

    /// <summary>The estimates at each profile, in the order given.</summary>
    public ImmutableArray<Prediction> Predictions { get => predictions; init => predictions = value; }

    /// <summary>A test of proportional hazards for each latency term.</summary>
    public ImmutableArray<HazardsCheck> HazardsChecks { get => hazardsChecks; init => hazardsChecks = value; }

    /// <summary>The number of bootstrap resamples; 0 with an analytic variance.</summary>
    public int BootstrapResamples { get; init; }

    /// <summary>
    /// How many resamples had a coefficient run to infinity. They count for every quantity that has a limit.
    /// </summary>
    public int BootstrapAtBoundary { get; init; }

    /// <summary>How many resamples gave no value at some profile.</summary>
    public int BootstrapDropped { get; init; }

    /// <inheritdoc/>
    public override string ToString() => string.Join("\n  ", [$"Model of {Group}", .. Coefficients, .. Predictions]);
}
