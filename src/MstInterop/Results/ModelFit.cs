namespace MstInterop;

/// <summary>The mixture cure model of one group.</summary>
public sealed record ModelFit
{
    private readonly Contents<Coefficient> coefficients;
    private readonly Contents<ImmutableArray<double?>> covariance;
    private readonly Contents<Prediction> predictions;
    private readonly Contents<HazardsCheck> hazardsChecks;
    private readonly Detail<Lazy<ImmutableArray<LifePoint>>?> lifeCurve;

    /// <summary>The group's label.</summary>
    public string Group { get; init; } = "";

    /// <summary>The model of the uncured's times: <c>cox</c>, or a family such as <c>weibull</c>.</summary>
    public string Model { get; init; } = "cox";

    /// <summary>
    /// False for a law that was fitted to everyone, with nobody cured, as a <see cref="ModelSurvey"/> has.
    /// </summary>
    public bool HasCure { get; init; } = true;

    /// <summary>The model in words, such as <c>weibull without cure</c>.</summary>
    public string Name => NameOf(Model, HasCure);

    /// <summary>False if the estimator has no likelihood. <see cref="Aic"/> then means nothing.</summary>
    public bool HasLikelihood { get; init; } = true;

    /// <summary>The log-likelihood at the estimate, without any penalty; 0 if there is none.</summary>
    public double LogLikelihood { get; init; }

    /// <summary>
    /// Akaike's criterion. Compare it among parametric models or among Cox's, of one group and one background hazard.
    /// </summary>
    public double Aic => (2 * Coefficients.Length) - (2 * LogLikelihood);

    /// <summary>Schwarz's criterion, with the number of subjects as its n. Null for Cox's model.</summary>
    public double? Bic { get; init; }

    /// <summary>
    /// Whether some coefficient runs to infinity. Such a coefficient has no estimate, and predictions are limits.
    /// </summary>
    public bool IsAtBoundary { get; init; }

    /// <summary>The intercept, the other incidence terms, then the latency's terms and a law's shapes.</summary>
    public ImmutableArray<Coefficient> Coefficients { get => coefficients; init => coefficients = value; }

    /// <summary>
    /// The coefficients' covariance matrix, with null for a coefficient that has no estimate. Empty in a result that
    /// was stored without it.
    /// </summary>
    public ImmutableArray<ImmutableArray<double?>> Covariance { get => covariance; init => covariance = value; }

    /// <summary>The estimates at each profile, in the order given.</summary>
    public ImmutableArray<Prediction> Predictions { get => predictions; init => predictions = value; }

    /// <summary>
    /// If the options ask for them, the life-years of all subjects under this model, in the unit of the times.
    /// </summary>
    public Estimate? LifeYears { get; init; }

    /// <summary>
    /// The curves behind them, computed on first use: by month with a life table, and otherwise in 240 steps. Empty in
    /// a result that was stored without curves.
    /// </summary>
    public ImmutableArray<LifePoint> LifeCurve
    {
        get => lifeCurve.Value?.Value ?? [];
        init => lifeCurve = new(new(value));
    }

    internal Func<ImmutableArray<LifePoint>> LazyLifeCurve { init => lifeCurve = new(new(value)); }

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
    public override string ToString() =>
        string.Join("\n  ", [$"Model of {Group}{(Bic is null ? "" : $", {Name}")}", .. Coefficients, .. Predictions])
        + (LifeYears is null ? "" : $"\n  Life-years {LifeYears}");

    internal static string NameOf(string model, bool hasCure) => hasCure ? model : $"{model} without cure";
}
