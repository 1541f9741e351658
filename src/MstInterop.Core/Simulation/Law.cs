using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace MstInterop.Core.Simulation;

/// <summary>A family of distributions to draw from.</summary>
public enum Family
{
    /// <summary>Shape and rate: S(t) = exp(−rate t^shape).</summary>
    Weibull,

    /// <summary>Shape and rate: S(t) = exp(−rate / shape (exp(shape t) − 1)).</summary>
    Gompertz,

    /// <summary>Rate.</summary>
    Exponential,

    /// <summary>The mean and the standard deviation of the logarithm.</summary>
    Lognormal,

    /// <summary>Shape and rate.</summary>
    Gamma,

    /// <summary>The least and the largest value.</summary>
    Uniform,

    /// <summary>Mean and standard deviation. For covariates only.</summary>
    Normal,

    /// <summary>The probability of 1. For covariates only.</summary>
    Bernoulli,
}

/// <summary>A probability distribution.</summary>
/// <param name="Family">Its family.</param>
/// <param name="First">Its first parameter.</param>
/// <param name="Second">Its second, if it has one.</param>
public sealed record Law(Family Family, double First, double Second = 0)
{
    private bool IsValid => double.IsFinite(First + Second) && Enum.IsDefined(Family) && Family switch
    {
        Family.Exponential => First > 0,
        Family.Bernoulli => First is > 0 and < 1,
        Family.Uniform => First < Second,
        Family.Normal or Family.Lognormal => Second > 0,
        _ => First > 0 && Second > 0,
    };

    private bool IsOfTimes => Family switch
    {
        Family.Normal or Family.Bernoulli => false,
        Family.Uniform => First >= 0,
        _ => true,
    };

    /// <summary>The names of a family's parameters, in order.</summary>
    /// <param name="family">The family.</param>
    public static ImmutableArray<string> ParameterNames(Family family) => family switch
    {
        Family.Exponential => ["rate"],
        Family.Bernoulli => ["p"],
        Family.Uniform => ["min", "max"],
        Family.Normal => ["mean", "sd"],
        Family.Lognormal => ["meanlog", "sdlog"],
        _ => ["shape", "rate"],
    };

    internal Failure? Check(string path, bool ofTimes) =>
        IsValid
            ? Scenario.Field($"{path}.distribution", !ofTimes || IsOfTimes, "be one of continuous times of 0 or more")
            : Scenario.Field(
                $"{path}.{string.Join("' and '", ParameterNames(Family))}",
                false,
                "be in the distribution's range");

    /// <summary>P(T &gt; time), for a distribution of times.</summary>
    internal double Survival(double time) => Family switch
    {
        Family.Weibull => Math.Exp(-Second * Math.Pow(time, First)),
        Family.Gompertz => Math.Exp(-Second / First * (Math.Exp(First * time) - 1)),
        Family.Exponential => Math.Exp(-First * time),
        Family.Lognormal => Normal.CDF(0, 1, (First - Math.Log(time)) / Second),
        Family.Gamma => SpecialFunctions.GammaUpperRegularized(First, Second * time),
        Family.Uniform => Math.Clamp((Second - time) / (Second - First), 0, 1),
        _ => throw new InvalidOperationException($"{Family} is not a distribution of times."),
    };

    /// <summary>
    /// The value at which the cumulative hazard −log P(T &gt; t) reaches this level. An exponential level makes it a
    /// random draw.
    /// </summary>
    internal double AtHazard(double hazard) => Family switch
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
