namespace MstInterop;

/// <summary>A coefficient on its covariate's own scale, with a two-sided Wald test against 0.</summary>
public sealed record Coefficient
{
    /// <summary>The part of the model.</summary>
    public ModelPart Part { get; init; }

    /// <summary><c>(Intercept)</c>, a covariate's name, or <c>factor=level</c>.</summary>
    public string Term { get; init; } = "";

    /// <summary>The log odds ratio of being uncured, or the log hazard ratio of the uncured.</summary>
    public Estimate Estimate { get; init; } = Estimate.None;

    /// <summary>The estimate over its standard error.</summary>
    public double? Statistic { get; init; }

    /// <summary>The p-value.</summary>
    public double? PValue { get; init; }

    /// <summary>What the coefficient acts on, in words.</summary>
    public string Scale => Part == ModelPart.Incidence ? "log odds of being uncured" : "log hazard of the uncured";

    /// <inheritdoc/>
    public override string ToString() => $"{Scale}, {Term}: {Estimate}, p {Words.PValue(PValue)}";
}
