namespace MstInterop.Core;

/// <summary>A law's parameters as the fit sees them: unbounded, and in a unit of time near the events' own.</summary>
/// <param name="Location">What covariates add to. A larger one means later events.</param>
/// <param name="Shape">log σ of the log time; for Gompertz, the slope of the log hazard.</param>
/// <param name="Skew">The generalised gamma's Q.</param>
internal readonly record struct LawPoint(double Location, double Shape, double Skew);

/// <summary>A coefficient as it is reported: a linear function of a <see cref="LawPoint"/>.</summary>
internal readonly record struct LawCoefficient(string Name, string Scale, LawPoint Weights, double Offset = 0);

/// <summary>One family at one shape and skew. Its location may differ from subject to subject.</summary>
internal abstract class LatencyLaw
{
    /// <summary>A quadrature stops where what is left is under this share of its sum.</summary>
    private const double Negligible = 1e-14;

    private const int MostPanels = 1100;

    public static LatencyLaw Of(LatencyModel family, double shape, double skew) => family switch
    {
        LatencyModel.Exponential or LatencyModel.Weibull => new WeibullLaw(shape),
        LatencyModel.Lognormal => new LognormalLaw(shape),
        LatencyModel.Loglogistic => new LoglogisticLaw(shape),
        LatencyModel.Gompertz => new GompertzLaw(shape),
        LatencyModel.Gamma => new GammaLaw(shape),
        _ => new GeneralisedGammaLaw(shape, skew),
    };

    /// <summary>The logarithm of the density at a time.</summary>
    public abstract void LogDensity(double time, double logTime, double location, out Jet result);

    /// <summary>The logarithm of the probability of outlasting a time above 0.</summary>
    public abstract void LogSurvival(double time, double logTime, double location, out Jet result);

    /// <summary>The mean of the finite times, which may itself be infinite.</summary>
    public abstract double Mean(double location);

    /// <summary>The height of the law's own plateau. Those on it never have the event, and so are cured too.</summary>
    public virtual double Lasting(double location) => 0;

    public double Survival(double time, double location)
    {
        if (time <= 0)
        {
            return 1;
        }

        LogSurvival(time, Math.Log(time), location, out var jet);
        return Math.Exp(jet.Value);
    }

    /// <summary>The area under the survival curve up to a time.</summary>
    public double AreaBefore(double time, double location)
    {
        var area = 0.0;
        for (var panel = 0; panel < MostPanels && (1 - Survival(time, location)) * time > Negligible * area; panel++)
        {
            area += Area(time / 2, time, location);
            time /= 2;
        }

        return area + time;
    }

    /// <summary>The mean time left of those who outlast a time, and then have the event.</summary>
    public virtual double Residual(double time, double location)
    {
        var mean = Mean(location);
        var survival = Survival(time, location);

        // A difference would cancel in a thin tail, and a quadrature would not end in a thick one.
        var isThin = survival < 1e-3 && double.IsFinite(mean);
        var rest = mean - AreaBefore(time, location);
        return (isThin && rest < 1e-3 * mean ? AreaAfter(time, location) : rest) / survival;
    }

    /// <summary>The mean time from the start of a stretch to the events in it.</summary>
    public double MeanBetween(double from, double to, double location) =>
        AreaBetween(from, to, location) / (Survival(from, location) - Survival(to, location));

    /// <summary>The area over a stretch, between the survival curve and its height at the end.</summary>
    public double AreaBetween(double from, double to, double location) =>
        AreaBefore(to, location) - AreaBefore(from, location) - ((to - from) * Survival(to, location));

    private double AreaAfter(double time, double location)
    {
        var area = 0.0;
        for (var panel = 0; panel < MostPanels && Survival(time, location) * time > Negligible * area; panel++)
        {
            area += Area(time, 2 * time, location);
            time *= 2;
        }

        return area;
    }

    private double Area(double from, double to, double location) =>
        Quadrature.OfMonotone(time => Survival(time, location), from, to);
}
