namespace MstInterop.Core;

/// <summary>A fitted survival curve that levels off at the cure probability.</summary>
public sealed record CureCurve
{
    private readonly Contents<PredictedPoint> steps;

    /// <summary>A step function. After its last step only the cured are left.</summary>
    /// <param name="cure">The cure probability.</param>
    /// <param name="uncured">The survival of the uncured just after each step, in the order of time.</param>
    public CureCurve(double cure, IEnumerable<(double Time, double Survival)> uncured)
    {
        Cure = cure;
        steps = uncured
            .Select(step => new PredictedPoint(step.Time, cure + ((1 - cure) * step.Survival), step.Survival))
            .ToImmutableArray();
    }

    /// <summary>The cure probability.</summary>
    public double Cure { get; }

    /// <summary>The curve at each of its steps.</summary>
    public ImmutableArray<PredictedPoint> Steps => steps;

    /// <summary>The median time of the uncured.</summary>
    public double UncuredMedian => UncuredQuantile(0.5).Value;

    /// <summary>The curve at any time.</summary>
    /// <param name="time">The time.</param>
    public PredictedPoint At(double time) => Steps.IsEmpty || time > Steps[^1].Time
        ? new(time, Cure, 0)
        : Steps.LastOrDefault(point => point.Time <= time, new(0, 1, 1)) with { Time = time };

    /// <summary>
    /// The first time by which a share of the uncured have had the event. Where the curve rests at exactly that share,
    /// it is the middle of that stretch, as in R's survival.
    /// </summary>
    /// <param name="share">Between 0 and 1.</param>
    public Outcome<double> UncuredQuantile(double share)
    {
        const double Rounding = 1e-12;
        if (share is not (> 0 and < 1) || Steps.IsEmpty)
        {
            return new Failure(FailureKind.InvalidOption, "A quantile needs an event, and a share between 0 and 1.");
        }

        double FirstAtMost(double level) => Steps.FirstOrDefault(step => step.UncuredSurvival <= level, Steps[^1]).Time;
        return (FirstAtMost(1 - share + Rounding) + FirstAtMost(1 - share - Rounding)) / 2;
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Words.Count(Steps.Length, "step")} down to {Words.Number(Cure)}";
}
