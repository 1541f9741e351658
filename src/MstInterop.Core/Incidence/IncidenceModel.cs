using MathNet.Numerics.Distributions;

namespace MstInterop.Core;

/// <summary>The model of who is uncured. The default is the logistic one, without a penalty.</summary>
/// <param name="Link">The link, on being uncured.</param>
/// <param name="Firth">Whether Firth's penalty is added, which keeps the coefficients finite under separation.</param>
public readonly record struct IncidenceModel(IncidenceLink Link = IncidenceLink.Logit, bool Firth = false)
{
    /// <summary>What its coefficients act on, in words.</summary>
    public string Scale => Link switch
    {
        IncidenceLink.Logit => "log odds of being uncured",
        IncidenceLink.Probit => "probit of being uncured",
        _ => "cloglog of being uncured",
    };

    /// <summary>log π and log(1 − π), with their derivatives by the linear predictor.</summary>
    internal (Dual Uncured, Dual Cured) LogShares(double predictor)
    {
        Dual Mirrored(Dual f) => f with { First = -f.First };
        switch (Link)
        {
            case IncidenceLink.Logit:
                return (Mirrored(-Special.SoftPlus(-predictor)), -Special.SoftPlus(predictor));
            case IncidenceLink.Probit:
                return (Mirrored(Special.LogNormalTail(-predictor)), Special.LogNormalTail(predictor));
            default:
                var cured = -Bounded(predictor).Exp();
                return (Special.LogComplement(cured), cured);
        }
    }

    /// <summary>log(π / (1 − π)), through which every link is the logistic one.</summary>
    internal Dual LogOdds(double predictor)
    {
        if (Link == IncidenceLink.Logit)
        {
            return Dual.Variable(predictor);
        }

        var (uncured, cured) = LogShares(predictor);
        return uncured - cured;
    }

    /// <summary>The predictor that gives a probability of being uncured.</summary>
    internal double PredictorOf(double uncured) => Link switch
    {
        IncidenceLink.Logit => Math.Log(uncured / (1 - uncured)),
        IncidenceLink.Probit => Normal.InvCDF(0, 1, uncured),
        _ => Math.Log(-Math.Log(1 - uncured)),
    };

    internal Failure? Check() => Failure.UnlessOption(Enum.IsDefined(Link), "The link is unknown.");

    private static Dual Bounded(double x) =>
        Dual.Variable(Math.Clamp(x, -Special.LargestExponent, Special.LargestExponent));

    /// <summary>The probability of being uncured.</summary>
    internal double ShareAt(double predictor) =>
        Link == IncidenceLink.Logit ? Numerics.Expit(predictor) : Math.Exp(LogShares(predictor).Uncured.Value);
}
