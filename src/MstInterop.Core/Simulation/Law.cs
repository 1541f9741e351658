using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace MstInterop.Core.Simulation;

internal enum Family
{
    Weibull,
    Gompertz,
    Exponential,
    Lognormal,
    Gamma,
    Uniform,
    Normal,
    Bernoulli,
}

/// <summary>A probability distribution, with its parameters in the order of <see cref="ParameterNames"/>.</summary>
internal sealed record Law(Family Family, double First, double Second = 0)
{
    public bool IsValid => double.IsFinite(First + Second) && Family switch
    {
        Family.Exponential => First > 0,
        Family.Bernoulli => First is > 0 and < 1,
        Family.Uniform => First < Second,
        Family.Normal or Family.Lognormal => Second > 0,
        _ => First > 0 && Second > 0,
    };

    /// <summary>Whether it can be the distribution of a time.</summary>
    public bool IsOfTimes => Family is not (Family.Normal or Family.Bernoulli) && (Family != Family.Uniform || First >= 0);

    public static string[] ParameterNames(Family family) => family switch
    {
        Family.Exponential => ["rate"],
        Family.Bernoulli => ["p"],
        Family.Uniform => ["min", "max"],
        Family.Normal => ["mean", "sd"],
        Family.Lognormal => ["meanlog", "sdlog"],
        _ => ["shape", "rate"],
    };

    /// <summary>P(T &gt; time), for a distribution of times.</summary>
    public double Survival(double time) => Family switch
    {
        Family.Weibull => Math.Exp(-Second * Math.Pow(time, First)),
        Family.Gompertz => Math.Exp(-Second / First * (Math.Exp(First * time) - 1)),
        Family.Exponential => Math.Exp(-First * time),
        Family.Lognormal => Normal.CDF(0, 1, (First - Math.Log(time)) / Second),
        Family.Gamma => SpecialFunctions.GammaUpperRegularized(First, Second * time),
        Family.Uniform => Math.Clamp((Second - time) / (Second - First), 0, 1),
        _ => throw new InvalidOperationException($"{Family} is not a distribution of times."),
    };

    /// <summary>The value at which the cumulative hazard −log P(T &gt; t) reaches this level. An exponential level makes it a random draw.</summary>
    public double AtHazard(double hazard) => Family switch
    {
        Family.Weibull => Math.Pow(hazard / Second, 1 / First),
        Family.Gompertz => Math.Log(1 + (hazard * First / Second)) / First,
        Family.Exponential => hazard / First,
        Family.Lognormal => Math.Exp(Normal.InvCDF(First, Second, 1 - Math.Exp(-hazard))),
        Family.Gamma => Gamma.InvCDF(First, Second, 1 - Math.Exp(-hazard)),
        Family.Uniform => Second - ((Second - First) * Math.Exp(-hazard)),
        Family.Normal => Normal.InvCDF(First, Second, 1 - Math.Exp(-hazard)),
        _ => Math.Exp(-hazard) < First ? 1 : 0,
    };
}
