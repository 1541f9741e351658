using System.ComponentModel;

namespace MstInterop.Core;

/// <summary>
/// One group's model at some subjects, from what a stored result keeps of it. It gives estimates but no variances.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RestoredModel
{
    private readonly RestoredLatency latency;
    private readonly Targets targets;
    private readonly double end;
    private readonly double[] uncured;
    private readonly double[] predictors;

    private RestoredModel(
        RestoredLatency latency, Targets targets, double end, double[] uncured, double[] predictors) =>
        (this.latency, this.targets, this.end, this.uncured, this.predictors) =
            (latency, targets, end, uncured, predictors);

    /// <summary>Null if only the data can give its predictions, as for a local estimate.</summary>
    /// <param name="estimator">What was fitted.</param>
    /// <param name="terms">The covariates of each part.</param>
    /// <param name="coefficients">All of them, as they are reported.</param>
    /// <param name="known">A profile, its stored curve, and the time of the last event.</param>
    /// <param name="targets">Any landmark and horizon.</param>
    /// <param name="subjects">Their number, and a column for each of the terms' names.</param>
    public static RestoredModel? Of(
        Estimator estimator,
        ModelTerms terms,
        double[] coefficients,
        (ImmutableArray<double> Profile, ImmutableArray<PredictedPoint> Curve, double LastEvent) known,
        Targets targets,
        (int Count, ImmutableArray<ImmutableArray<double>> Columns) subjects)
    {
        var isLaw = estimator is ParametricModel;
        var firstSlope = terms.FirstLatency + (isLaw ? 1 : 0);
        if (coefficients.Length < firstSlope + terms.Latency.Length)
        {
            return null;
        }

        double[] Linear(double intercept, int first, ImmutableArray<int> columns)
        {
            var sums = Enumerable.Repeat(intercept, subjects.Count).ToArray();
            foreach (var (place, column) in columns.Index())
            {
                Numerics.AddMultiple(coefficients[first + place], subjects.Columns[column].AsSpan(), sums);
            }

            return sums;
        }

        var origin = terms.Latency.Select((column, k) => coefficients[firstSlope + k] * known.Profile[column]).Sum();
        var latency = (estimator, known.Curve.IsEmpty) switch
        {
            (ParametricModel model, _) => RestoredLatency.OfLaw(
                model.Family, coefficients.AsSpan(firstSlope + terms.Latency.Length), known.LastEvent, targets.Horizon),
            (AcceleratedFailureTime, false) => RestoredLatency.OfStretching(known.Curve, origin, targets.Horizon),
            ({ TestsHazards: true }, false) => RestoredLatency.OfHazards(known.Curve, origin),
            _ => null,
        };
        double Uncured(double predictor) => Numerics.Expit(estimator.Incidence.LogOdds(predictor).Value);
        return latency is null ? null : new(
            latency,
            targets,
            (estimator.Extrapolates ? targets.Horizon : null) ?? double.PositiveInfinity,
            Array.ConvertAll(Linear(coefficients[0], 1, terms.Incidence), Uncured),
            Linear(isLaw ? coefficients[terms.FirstLatency] : 0, firstSlope, terms.Latency));
    }

    /// <summary>A subject's probability of cure, or of no event by the horizon.</summary>
    /// <param name="subject">Its place, from 0.</param>
    public double Cure(int subject) => Survival(subject, end);

    /// <summary>A subject's probability of no event by a time.</summary>
    /// <param name="subject">Its place, from 0.</param>
    /// <param name="time">The time.</param>
    public double Survival(int subject, double time)
    {
        double At(double when) => 1 - (uncured[subject] * (1 - latency.Survival(when, predictors[subject])));
        return targets.Outlasting is { } start ? At(Math.Max(time, start)) / At(start) : At(time);
    }

    /// <summary>The share of a subject's uncured curve that lies beyond a time.</summary>
    /// <param name="subject">Its place, from 0.</param>
    /// <param name="time">The time.</param>
    public double UncuredBeyond(int subject, double time)
    {
        var lasting = latency.Survival(double.PositiveInfinity, predictors[subject]);
        return Math.Max(latency.Survival(time, predictors[subject]) - lasting, 0) / (1 - lasting);
    }

    /// <summary>Every subject's MST.</summary>
    public double[] Means() =>
        targets.Outlasting is { } start ? Array.ConvertAll(Residuals(), left => start + left) : MeansFrom(null);

    /// <summary>Every subject's mean residual time after the landmark.</summary>
    public double[] Residuals() => MeansFrom(targets.Landmark);

    private double[] MeansFrom(double? start)
    {
        var grid = latency.Smoothness is { } width ? new Interpolation(predictors, width) : null;
        var means = Array.ConvertAll(grid?.Nodes ?? predictors, at => latency.Mean(start, at));

        // A law's mean is infinite at every predictor, or at none.
        return Array.TrueForAll(means, double.IsPositiveInfinity)
            ? Array.ConvertAll(predictors, _ => double.PositiveInfinity)
            : grid?.Spread(means) ?? means;
    }
}
