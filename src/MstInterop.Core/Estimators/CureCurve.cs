using System.ComponentModel;

namespace MstInterop.Core;

/// <summary>A fitted survival curve that levels off at the cure probability.</summary>
public sealed record CureCurve
{
    private const int SmoothPoints = 200;

    private readonly Contents<PredictedPoint> steps;
    private readonly Detail<Func<double, double>?> law;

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

    private CureCurve(double cure, IEnumerable<double> times, Func<double, double> uncured)
        : this(cure, times.Select(time => (time, uncured(time)))) => law = new(uncured);

    /// <summary>The cure probability.</summary>
    public double Cure { get; }

    /// <summary>The curve at each of its steps; for a smooth one, at 200 times up to the end of follow-up.</summary>
    public ImmutableArray<PredictedPoint> Steps => steps;

    /// <summary>The median time of the uncured.</summary>
    public double UncuredMedian => UncuredQuantile(0.5).Value;

    /// <summary>A smooth curve, which goes on after the follow-up.</summary>
    /// <param name="cure">The cure probability.</param>
    /// <param name="uncured">The survival of the uncured at any time.</param>
    /// <param name="until">
    /// The end of follow-up. <see cref="Steps"/> are denser early on, where curves fall fastest.
    /// </param>
    public static CureCurve Smooth(double cure, Func<double, double> uncured, double until) =>
        new(
            cure,
            Enumerable.Range(1, SmoothPoints).Select(k => until * Math.Pow((double)k / SmoothPoints, 2)),
            uncured);

    /// <summary>The curve of those who outlast a time, before which it stays at 1.</summary>
    /// <param name="start">A time at which some of the uncured are left.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public CureCurve Outlasting(double start)
    {
        var (_, left, uncuredLeft) = At(start);
        double Uncured(double time) => Math.Min(At(time).UncuredSurvival / uncuredLeft, 1);
        return law.Value is null
            ? new(Cure / left, Steps.Select(step => (step.Time, Math.Min(step.UncuredSurvival / uncuredLeft, 1))))
            : new(Cure / left, Steps.Select(step => step.Time), Uncured);
    }

    /// <summary>The curve at any time.</summary>
    /// <param name="time">The time.</param>
    public PredictedPoint At(double time)
    {
        if (law.Value?.Invoke(time) is { } uncured)
        {
            return new(time, Cure + ((1 - Cure) * uncured), uncured);
        }

        return Steps.IsEmpty || time > Steps[^1].Time
            ? new(time, Cure, 0)
            : Steps.LastOrDefault(point => point.Time <= time, new(0, 1, 1)) with { Time = time };
    }

    /// <summary>
    /// The first time by which a share of the uncured have had the event. Where the curve rests at exactly that share,
    /// it is the middle of that stretch, as in R's survival. If a smooth curve never gets there, it is infinite.
    /// </summary>
    /// <param name="share">Between 0 and 1.</param>
    public Outcome<double> UncuredQuantile(double share)
    {
        if (share is not (> 0 and < 1) || Steps.IsEmpty)
        {
            return new Failure(FailureKind.InvalidOption, "A quantile needs an event, and a share between 0 and 1.");
        }

        if (law.Value is { } uncured)
        {
            return Invert(uncured, 1 - share);
        }

        return Quantile(Steps.Select(step => (step.Time, step.UncuredSurvival)), share);
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Words.Count(Steps.Length, "step")} down to {Words.Number(Cure)}";

    /// <summary>
    /// Where the steps fall to 1 − share. If they rest at that level, it is the middle of that stretch.
    /// </summary>
    internal static double Quantile(IEnumerable<(double Time, double Survival)> steps, double share)
    {
        const double Rounding = 1e-12;
        double? reached = null;
        var last = double.NaN;
        foreach (var (time, survival) in steps)
        {
            last = time;
            reached ??= survival <= 1 - share + Rounding ? time : null;
            if (survival <= 1 - share - Rounding)
            {
                break;
            }
        }

        return ((reached ?? last) + last) / 2;
    }

    /// <summary>Bisects the logarithm of time.</summary>
    private double Invert(Func<double, double> uncured, double level)
    {
        const double Reach = 200;
        var low = -Reach;
        var high = Reach;
        double TimeAt(double log) => Steps[^1].Time * Math.Exp(log);
        for (var halving = 0; halving < 64; halving++)
        {
            var middle = (low + high) / 2;
            (low, high) = uncured(TimeAt(middle)) > level ? (middle, high) : (low, middle);
        }

        return high < Reach ? TimeAt(high) : double.PositiveInfinity;
    }
}
