namespace MstInterop.Core;

/// <summary>The times of the uncured in a stored model, at any value of the latency's linear predictor.</summary>
/// <param name="Survival">The share of the uncured who outlast a time, at a predictor.</param>
/// <param name="Mean">The mean time from a start to the events after it and by any horizon, at a predictor.</param>
internal sealed record RestoredLatency(Func<double, double, double> Survival, Func<double?, double, double> Mean)
{
    /// <summary>The step of the predictor over which those means are smooth, or null if they are not.</summary>
    public double? Smoothness { get; init; }

    public static RestoredLatency OfLaw(LatencyModel family, ReadOnlySpan<double> shapes, double unit, double? horizon)
    {
        var (point, location) = ReportedCoefficients.Restore(family, unit, shapes);
        var law = LatencyLaw.Of(family, point[Jet.Shape], point[Jet.Skew]);
        double Survival(double time, double at) =>
            double.IsInfinity(time) ? law.Lasting(location(at)) : law.Survival(time / unit, location(at));
        double Mean(double? from, double at) => unit * (horizon is { } end
            ? law.MeanBetween((from ?? 0) / unit, end / unit, location(at))
            : from > 0 ? law.Residual(from.Value / unit, location(at)) : law.Mean(location(at)));
        return new(Survival, Mean) { Smoothness = ParametricMixture.SmoothnessAt(family, point) };
    }

    /// <summary>Null if the curve is so near 0 or 1 that it has lost its digits.</summary>
    public static RestoredLatency? OfHazards(ImmutableArray<PredictedPoint> curve, double origin)
    {
        double[] times = [.. curve.Select(point => point.Time)];
        double[] hazards = [0, .. curve.Select(point => -Math.Log(point.UncuredSurvival))];
        double Risk(double at) => Math.Exp(Math.Min(at - origin, 300));
        int Passed(double time) => Numerics.StepsBy(times, time);
        double Mean(double? from, double at)
        {
            var (first, risk, sum) = (from is { } start ? Passed(start) : 0, Risk(at), 0.0);
            for (var k = first; k < times.Length; k++)
            {
                sum += (times[k] - (k == first ? from ?? 0 : times[k - 1])) * Math.Exp(
                    (hazards[first] - hazards[k]) * risk);
            }

            return first < times.Length ? sum : double.NaN;
        }

        double Survival(double time, double at) => time > times[^1] ? 0 : Math.Exp(-hazards[Passed(time)] * Risk(at));
        return hazards[^1] is > 0.002 and < 500 ? new(Survival, Mean) { Smoothness = 1 } : null;
    }

    public static RestoredLatency OfStretching(ImmutableArray<PredictedPoint> curve, double origin, double? horizon)
    {
        var heights = curve.Select(point => point.UncuredSurvival).Prepend(1);
        var law = new ResidualLaw(
            [.. curve.Zip(heights, (point, before) => (point.Time, 1 - (point.UncuredSurvival / before)))]);
        (double Share, double Mean) Between(double from, double? to, double at) =>
            law.Between(from * Math.Exp(origin - at), to * Math.Exp(origin - at) ?? double.PositiveInfinity);
        return new(
            (time, at) => Between(time, null, at).Share,
            (from, at) => (Math.Exp(at - origin) * Between(from ?? 0, horizon, at).Mean) - (from ?? 0));
    }
}
