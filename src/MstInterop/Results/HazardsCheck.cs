using System.Text.Json.Serialization;

namespace MstInterop;

/// <summary>
/// A score test of proportional hazards for one latency term, against a trend in the rank of time. It allows for the
/// unknown cure status.
/// </summary>
public sealed record HazardsCheck
{
    private readonly Detail<Lazy<ImmutableArray<(double Time, double Value)>>?> residuals;

    /// <summary>The term.</summary>
    public string Term { get; init; } = "";

    /// <summary>χ² on one degree of freedom, or null if the data allow no test.</summary>
    public double? Statistic { get; init; }

    /// <summary>The p-value.</summary>
    public double? PValue { get; init; }

    /// <summary>
    /// The p-value by Holm's adjustment over all terms and groups of the analysis. Null in a result stored without it.
    /// </summary>
    public double? AdjustedPValue { get; init; }

    /// <summary>
    /// At each event time, the coefficient plus the scaled Schoenfeld residual. They have no trend if hazards are
    /// proportional.
    /// </summary>
    [JsonConverter(typeof(PairListConverter<double>))]
    public ImmutableArray<(double Time, double Value)> Residuals
    {
        get => residuals.Value?.Value ?? [];
        init => residuals = new(new(value.IsDefault ? [] : value));
    }

    internal Func<ImmutableArray<(double Time, double Value)>> LazyResiduals { init => residuals = new(new(value)); }

    /// <summary>Whether the test rejects at 5%, after that adjustment.</summary>
    public bool Rejects => (AdjustedPValue ?? PValue) < 0.05;

    /// <summary>The verdict, in plain words.</summary>
    public string Verdict => this switch
    {
        { PValue: null } => "cannot be tested",
        { Rejects: true } => "the effect changes over time",
        _ => "no sign of a change over time",
    };

    /// <inheritdoc/>
    public override string ToString() => $"{Term}: p {Words.PValue(PValue)}{Adjusted}, {Verdict}";

    private string Adjusted => AdjustedPValue > PValue ? $" (adjusted {Words.PValue(AdjustedPValue)})" : "";
}
