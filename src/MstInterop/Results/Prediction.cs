using MstInterop.Core;

namespace MstInterop;

/// <summary>What a model says of a subject with given covariates.</summary>
public sealed record Prediction
{
    private readonly Detail<ImmutableArray<PredictedPoint>?> stored;
    private readonly Detail<Lazy<CureCurve?>?> fitted;
    private readonly Detail<bool> hasSteps;

    /// <summary>The value of every covariate in the model.</summary>
    public Profile At { get; init; } = Profile.Typical;

    /// <summary>What its numbers mean.</summary>
    public Estimand Estimand { get; init; } = new();

    /// <summary>The probability of being cured, with an interval from the logit scale.</summary>
    public Estimate Cure { get; init; } = Estimate.None;

    /// <summary>The mean survival time if uncured.</summary>
    public Estimate Mst { get; init; } = Estimate.None;

    /// <summary>The mean residual time if uncured and event-free at the landmark, or null without one.</summary>
    public Estimate? MeanResidual { get; init; }

    /// <summary>
    /// The share of the uncured that the model places beyond the group's last time. Null for Cox's and for a local
    /// estimate, which place none there by assumption.
    /// </summary>
    public double? UncuredBeyondFollowUp { get; init; }

    /// <summary>The effective number of subjects behind a local estimate, or null for a model's.</summary>
    public double? EffectiveSize { get; init; }

    /// <summary>The effective number of events among them.</summary>
    public double? EffectiveEvents { get; init; }

    /// <summary>
    /// The curves at each event time, or for a parametric model at 200 times, computed on first use. Empty if a
    /// boundary fit leaves them undetermined, or the result was stored without them.
    /// </summary>
    public ImmutableArray<PredictedPoint> Curve
    {
        get => stored.Value ?? fitted.Value?.Value?.Steps ?? [];
        init => stored = new(value);
    }

    /// <summary>Whether the curve has steps although it may go on beyond the follow-up.</summary>
    internal bool HasSteps { get => hasSteps.Value; init => hasSteps = new(value); }

    internal Func<CureCurve?> LazyCurve { init => fitted = new(new(value)); }

    /// <summary>
    /// The curves at any time, or null without them. Under Cox's model only the cured are left after the last event. A
    /// stored parametric curve is interpolated, and ends with the follow-up.
    /// </summary>
    /// <param name="time">The time.</param>
    public PredictedPoint? SurvivalAt(double time)
    {
        if (Curve.IsEmpty || Cure.Value is not { } cure)
        {
            return null;
        }

        if (HasSteps)
        {
            return Curve.LastOrDefault(point => point.Time <= time * (1 + 1e-9), new(0, 1, 1)) with { Time = time };
        }

        if (UncuredBeyondFollowUp is null)
        {
            return new CureCurve(cure, Curve.Select(point => (point.Time, point.UncuredSurvival))).At(time);
        }

        return fitted.Value?.Value?.At(time) ?? Interpolated(time);
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"at {At}: {Estimand.Share()} {Cure}, {Estimand.WholeMean()} {Mst}"
        + (MeanResidual is null ? "" : $", {Estimand.Mean()} {MeanResidual}");

    private PredictedPoint? Interpolated(double time)
    {
        if (time > Curve[^1].Time)
        {
            return null;
        }

        var before = Curve.LastOrDefault(point => point.Time < time, new(0, 1, 1));
        var after = Curve.First(point => point.Time >= time);
        var share = Math.Max(time - before.Time, 0) / (after.Time - before.Time);
        var uncured = double.Lerp(before.UncuredSurvival, after.UncuredSurvival, share);
        return new(time, double.Lerp(before.Survival, after.Survival, share), uncured);
    }
}
