namespace MstInterop;

/// <summary>One group's Kaplan-Meier summary. It uses every subject, and no covariate or landmark.</summary>
public sealed class GroupSummary
{
    internal GroupSummary()
    {
    }

    /// <summary>The group's label.</summary>
    public string Label { get; internal init; } = "";

    /// <summary>The number of subjects.</summary>
    public int Count { get; internal init; }

    /// <summary>The number of events.</summary>
    public int Events { get; internal init; }

    /// <summary>The cure fraction, with a log-log interval.</summary>
    public Estimate Cure { get; internal init; } = Estimate.None;

    /// <summary>The mean survival time of the uncured.</summary>
    public Estimate Mst { get; internal init; } = Estimate.None;

    /// <summary>Whether the group's follow-up supports these estimates.</summary>
    public Diagnostics Diagnostics { get; internal init; } = new();

    /// <summary>The Kaplan-Meier curve at each distinct time, event or not. It is computed on first use.</summary>
    public ImmutableArray<CurvePoint> Curve => LazyCurve.Value;

    internal Lazy<ImmutableArray<CurvePoint>> LazyCurve { get; init; } = new(() => []);

    /// <inheritdoc/>
    public override string ToString() => $"{Label}: n {Count}, events {Events}, cure fraction {Cure}, MST of the uncured {Mst}";
}

/// <summary>One step of a Kaplan-Meier curve.</summary>
/// <param name="Time">The time.</param>
/// <param name="AtRisk">The number of subjects with this time or a later one.</param>
/// <param name="Events">The number of events at this time.</param>
/// <param name="Censored">The number of censorings at this time.</param>
/// <param name="Survival">The estimate just after this time.</param>
/// <param name="StandardError">Greenwood's standard error.</param>
/// <param name="Lower">The lower limit of the pointwise log-log interval; the estimate itself where that is 0 or 1.</param>
/// <param name="Upper">The upper limit.</param>
/// <param name="UncuredSurvival">The survival of the uncured, (S − p) / (1 − p).</param>
public readonly record struct CurvePoint(double Time, int AtRisk, int Events, int Censored, double Survival, double StandardError, double Lower, double Upper, double UncuredSurvival);
