using MstInterop.Core;

namespace MstInterop;

/// <summary>What a model says of a subject with given covariates.</summary>
public sealed record Prediction
{
    private readonly Detail<Lazy<ImmutableArray<PredictedPoint>>?> curve;

    /// <summary>The value of every covariate in the model.</summary>
    public Profile At { get; init; } = Profile.Typical;

    /// <summary>The probability of being cured, with an interval from the logit scale.</summary>
    public Estimate Cure { get; init; } = Estimate.None;

    /// <summary>The mean survival time if uncured.</summary>
    public Estimate Mst { get; init; } = Estimate.None;

    /// <summary>The mean residual time if uncured and event-free at the landmark, or null without one.</summary>
    public Estimate? MeanResidual { get; init; }

    /// <summary>
    /// The curves at each event time, computed on first use. Empty if a boundary fit leaves them undetermined, or the
    /// result was stored without them.
    /// </summary>
    public ImmutableArray<PredictedPoint> Curve { get => curve.Value?.Value ?? []; init => curve = new(new(value)); }

    internal Func<ImmutableArray<PredictedPoint>> LazyCurve { init => curve = new(new(value)); }

    /// <summary>The curves at any time, or null without them. After the last event only the cured are left.</summary>
    /// <param name="time">The time.</param>
    public PredictedPoint? SurvivalAt(double time) => Curve.IsEmpty || Cure.Value is not { } cure
        ? null
        : new CureCurve(cure, Curve.Select(point => (point.Time, point.UncuredSurvival))).At(time);

    /// <inheritdoc/>
    public override string ToString() =>
        $"at {At}: cure probability {Cure}, MST of the uncured {Mst}"
        + (MeanResidual is null ? "" : $", mean residual time {MeanResidual}");
}
