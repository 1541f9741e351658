namespace MstInterop;

/// <summary>A part of the mixture cure model.</summary>
public enum ModelPart
{
    /// <summary>The log odds of being uncured. A positive coefficient means fewer cures.</summary>
    Incidence,

    /// <summary>The log hazard of the uncured. A positive coefficient means earlier events.</summary>
    Latency,
}

/// <summary>The logistic-Cox model of one group.</summary>
public sealed class ModelFit
{
    internal ModelFit()
    {
    }

    /// <summary>The group's label.</summary>
    public string Group { get; internal init; } = "";

    /// <summary>The maximised log-likelihood.</summary>
    public double LogLikelihood { get; internal init; }

    /// <summary>Whether some coefficient runs to infinity. Such a coefficient has no estimate, and predictions are limits.</summary>
    public bool IsAtBoundary { get; internal init; }

    /// <summary>The intercept, the other incidence terms, then the latency terms.</summary>
    public ImmutableArray<Coefficient> Coefficients { get; internal init; } = [];

    /// <summary>The estimates at each profile, in the order given.</summary>
    public ImmutableArray<Prediction> Predictions { get; internal init; } = [];

    /// <summary>A test of proportional hazards for each latency term.</summary>
    public ImmutableArray<HazardsCheck> HazardsChecks { get; internal init; } = [];

    /// <summary>The number of bootstrap resamples; 0 with an analytic variance.</summary>
    public int BootstrapResamples { get; internal init; }

    /// <summary>How many resamples had a coefficient run to infinity. They count for every quantity that has a limit.</summary>
    public int BootstrapAtBoundary { get; internal init; }

    /// <summary>How many resamples gave no value at some profile.</summary>
    public int BootstrapDropped { get; internal init; }

    /// <inheritdoc/>
    public override string ToString() => string.Join('\n', [$"Model of {Group}", .. Coefficients.Select(row => $"  {row}"), .. Predictions.Select(row => $"  {row}")]);
}

/// <summary>A coefficient on its covariate's own scale, with a two-sided Wald test against 0.</summary>
public sealed record Coefficient
{
    internal Coefficient()
    {
    }

    /// <summary>The part of the model.</summary>
    public ModelPart Part { get; internal init; }

    /// <summary><c>(Intercept)</c>, a covariate's name, or <c>factor=level</c>.</summary>
    public string Term { get; internal init; } = "";

    /// <summary>The log odds ratio of being uncured, or the log hazard ratio of the uncured.</summary>
    public Estimate Estimate { get; internal init; } = Estimate.None;

    /// <summary>The estimate over its standard error.</summary>
    public double? Statistic { get; internal init; }

    /// <summary>The p-value.</summary>
    public double? PValue { get; internal init; }

    /// <inheritdoc/>
    public override string ToString() => $"{(Part == ModelPart.Incidence ? "log odds of being uncured" : "log hazard of the uncured")}, {Term}: {Estimate}, p {Words.PValue(PValue)}";
}

/// <summary>A score test of proportional hazards for one latency term, against a trend in the rank of time. It allows for the unknown cure status.</summary>
public sealed class HazardsCheck
{
    internal HazardsCheck()
    {
    }

    /// <summary>The term.</summary>
    public string Term { get; internal init; } = "";

    /// <summary>χ² on one degree of freedom, or null if the data allow no test.</summary>
    public double? Statistic { get; internal init; }

    /// <summary>The p-value.</summary>
    public double? PValue { get; internal init; }

    /// <summary>At each event time, the coefficient plus the scaled Schoenfeld residual. They have no trend if hazards are proportional.</summary>
    public ImmutableArray<(double Time, double Value)> Residuals { get; internal init; } = [];

    /// <summary>Whether the test rejects at 5%.</summary>
    public bool Rejects => PValue < 0.05;

    /// <summary>The verdict, in plain words.</summary>
    public string Verdict => PValue is null ? "cannot be tested" : Rejects ? "the effect changes over time" : "no sign of a change over time";

    /// <inheritdoc/>
    public override string ToString() => $"{Term}: p {Words.PValue(PValue)}, {Verdict}";
}
