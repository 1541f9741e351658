using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MstInterop.Core;

namespace MstInterop.Paper;

/// <summary>A law of the uncured's times, written on a library's functions and not on the estimators'.</summary>
/// <param name="Name">Its name in a study's page.</param>
/// <param name="Quantile">The time by which a share have had the event.</param>
/// <param name="Family">The family that it belongs to, if any.</param>
internal sealed record TimeLaw(string Name, Func<double, double> Quantile, LatencyModel? Family = null)
{
    private const int Knots = 4000;

    /// <summary>The logarithms of its quantiles at even steps of the log odds, to draw from quickly.</summary>
    private readonly double[] table =
    [
        .. Enumerable.Range(0, Knots + 1).Select(knot => Math.Log(Quantile(Numerics.Expit(32.0 * knot / Knots - 16)))),
    ];

    public static TimeLaw Exponential { get; } = new("Exponential", u => Hazard(u), LatencyModel.Exponential);

    public static TimeLaw Lognormal { get; } =
        new("Log-normal 0.8", u => Math.Exp(Normal.InvCDF(0, 0.8, u)), LatencyModel.Lognormal);

    public static TimeLaw Gompertz { get; } =
        new("Gompertz", u => Math.Log(1 + (3 * Hazard(u))), LatencyModel.Gompertz);

    /// <summary>Seven in ten relapse early, and the rest in a later wave.</summary>
    public static TimeLaw TwoWeibulls { get; } = OfSurvival(
        "Two Weibulls",
        t => (0.7 * Math.Exp(-Math.Pow(t, 1.5))) + (0.3 * Math.Exp(-Math.Pow(t / 3.5, 3))));

    /// <summary>One of each family.</summary>
    public static TimeLaw[] OfFamilies { get; } =
    [
        Exponential,
        Weibull(1.5),
        OfSurvival("Gamma 2.5", t => SpecialFunctions.GammaUpperRegularized(2.5, t)) with
        {
            Family = LatencyModel.Gamma,
        },
        Lognormal,
        new("Log-logistic 3", u => Math.Cbrt(u / (1 - u)), LatencyModel.Loglogistic),
        Gompertz,

        // σ = 0.6 and Q = 0.5.
        OfSurvival("Generalised gamma", t => SpecialFunctions.GammaUpperRegularized(4, 4 * Math.Pow(t, 0.5 / 0.6)))
            with { Family = LatencyModel.Gengamma },
    ];

    /// <summary>The mean, by the trapezoid rule in the log odds, whose error falls exponentially.</summary>
    public double Mean => table.Select((log, knot) =>
    {
        var share = Numerics.Expit((32.0 * knot / Knots) - 16);
        return Math.Exp(log) * share * (1 - share) * 32 / Knots;
    }).Sum();

    public static TimeLaw Weibull(double shape) =>
        new(FormattableString.Invariant($"Weibull {shape}"), u => Math.Pow(Hazard(u), 1 / shape), LatencyModel.Weibull);

    public static TimeLaw OfSurvival(string name, Func<double, double> survival) => new(name, u => Math.Exp(
        MathNet.Numerics.RootFinding.Bisection.FindRoot(log => 1 - u - survival(Math.Exp(log)), -30, 8, 1e-11, 200)));

    public double Draw(ref RandomStream stream)
    {
        var u = stream.OpenUniform();
        var place = Math.Clamp((Math.Log(u / (1 - u)) + 16) * Knots / 32, 0, Knots - 1e-9);
        return Math.Exp(double.Lerp(table[(int)place], table[(int)place + 1], place % 1));
    }

    private static double Hazard(double share) => -Math.Log(1 - share);
}
