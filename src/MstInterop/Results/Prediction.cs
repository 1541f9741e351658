namespace MstInterop;

/// <summary>What a model says of a subject with given covariates.</summary>
public sealed class Prediction
{
    internal Prediction()
    {
    }

    /// <summary>The value of every covariate in the model.</summary>
    public Profile At { get; internal init; } = Profile.Typical;

    /// <summary>The probability of being cured, with an interval from the logit scale.</summary>
    public Estimate Cure { get; internal init; } = Estimate.None;

    /// <summary>The mean survival time if uncured.</summary>
    public Estimate Mst { get; internal init; } = Estimate.None;

    /// <summary>The mean residual time if uncured and event-free at the landmark, or null without one.</summary>
    public Estimate? MeanResidual { get; internal init; }

    /// <summary>The curves at each event time, computed on first use. Empty if a boundary fit leaves them undetermined.</summary>
    public ImmutableArray<PredictedPoint> Curve => LazyCurve.Value;

    internal Lazy<ImmutableArray<PredictedPoint>> LazyCurve { get; init; } = new(() => []);

    /// <summary>The curves at any time, or null where they are undetermined. After the last event only the cured are left.</summary>
    /// <param name="time">The time.</param>
    public PredictedPoint? SurvivalAt(double time) =>
        Curve.IsEmpty || Cure.Value is not { } cure ? null
        : time > Curve[^1].Time ? new(time, cure, 0)
        : Curve.LastOrDefault(point => point.Time <= time, new(0, 1, 1)) with { Time = time };

    /// <inheritdoc/>
    public override string ToString() => $"at {At}: cure probability {Cure}, MST of the uncured {Mst}{(MeanResidual is null ? "" : $", mean residual time {MeanResidual}")}";
}

/// <summary>One step of a predicted curve.</summary>
/// <param name="Time">The time.</param>
/// <param name="Survival">The probability of no event by then, cured or not.</param>
/// <param name="UncuredSurvival">The same probability for the uncured.</param>
public readonly record struct PredictedPoint(double Time, double Survival, double UncuredSurvival);
