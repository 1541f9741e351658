namespace MstInterop;

/// <summary>A coefficient on its covariate's own scale, with a two-sided Wald test against 0.</summary>
public sealed record Coefficient
{
    private readonly string? scale;

    /// <summary>The part of the model.</summary>
    public ModelPart Part { get; init; }

    /// <summary>
    /// <c>(Intercept)</c>, a covariate's name, <c>factor=level</c>, or a law's shape, such as <c>log(shape)</c>.
    /// </summary>
    public string Term { get; init; } = "";

    /// <summary>The effect on <see cref="Scale"/>, such as a log odds ratio or a log hazard ratio.</summary>
    public Estimate Estimate { get; init; } = Estimate.None;

    /// <summary>The estimate over its standard error.</summary>
    public double? Statistic { get; init; }

    /// <summary>The p-value.</summary>
    public double? PValue { get; init; }

    /// <summary>What the coefficient acts on, in words.</summary>
    public string Scale
    {
        get => scale ?? UsualScale;
        init => scale = value == UsualScale ? null : value;
    }

    private string UsualScale => new Core.Term(Part, Term).Scale;

    /// <inheritdoc/>
    public override string ToString() => $"{Scale}, {Term}: {Estimate}, p {Words.PValue(PValue)}";
}
