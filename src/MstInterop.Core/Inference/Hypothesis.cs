using MathNet.Numerics.Distributions;

namespace MstInterop.Core.Inference;

/// <summary>A test and its interval. An open side is infinite; what does not exist is null.</summary>
internal readonly record struct Inferred(double Estimate, double StandardError, double? Statistic, double? PValue, double? Lower, double? Upper)
{
    public static Inferred PointOnly(Moment moment) => new(moment.Value, moment.StandardError, null, null, null, null);

    /// <summary>From a log ratio to the ratio. The standard error moves to the ratio's scale too.</summary>
    public Inferred Exponentiated() => this with
    {
        Estimate = Math.Exp(Estimate),
        StandardError = Math.Exp(Estimate) * StandardError,
        Lower = Lower is { } lower ? Math.Exp(lower) : null,
        Upper = Upper is { } upper ? Math.Exp(upper) : null,
    };

    public Inferred Within(double least, double most) => this with
    {
        Lower = Lower is { } lower ? Math.Clamp(lower, least, most) : null,
        Upper = Upper is { } upper ? Math.Clamp(upper, least, most) : null,
    };
}

/// <summary>The question put to an estimate.</summary>
internal readonly record struct Hypothesis(double Level, Alternative Alternative = Alternative.TwoSided, double Null = 0, TwoSidedRule Rule = TwoSidedRule.Tails)
{
    /// <summary>The probability outside each closed side of an interval.</summary>
    public double Tail => Alternative == Alternative.TwoSided ? (1 - Level) / 2 : 1 - Level;

    public double CriticalValue => -Normal.InvCDF(0, 1, Tail);

    public double PValue(double statistic) => PValue(Normal.CDF(0, 1, -statistic), Normal.CDF(0, 1, statistic));

    /// <summary>The p-value from those against "greater" and "less".</summary>
    public double PValue(double greater, double less) => Alternative switch
    {
        Alternative.Greater => greater,
        Alternative.Less => less,
        _ => Math.Min(1, 2 * Math.Min(greater, less)),
    };

    /// <summary>Opens the side that a one-sided interval does not bound.</summary>
    public (double Lower, double Upper) Sides(double lower, double upper) =>
        (Alternative == Alternative.Less ? double.NegativeInfinity : lower, Alternative == Alternative.Greater ? double.PositiveInfinity : upper);

    /// <summary>The normal test and interval. There is neither without a positive variance.</summary>
    public Inferred Wald(Moment moment)
    {
        if (double.IsNaN(moment.Studentized))
        {
            return Inferred.PointOnly(moment);
        }

        var (statistic, margin) = ((moment.Value - Null) / moment.StandardError, CriticalValue * moment.StandardError);
        var (lower, upper) = Sides(moment.Value - margin, moment.Value + margin);
        return new(moment.Value, moment.StandardError, statistic, PValue(statistic), lower, upper);
    }

    /// <summary>A Wald interval on the logit scale, for a probability from a logistic model.</summary>
    public Inferred Logit(Moment probability)
    {
        var p = probability.Value;
        var logit = Wald(new(Math.Log(p / (1 - p)), probability.Variance / Math.Pow(p * (1 - p), 2)));
        return Inferred.PointOnly(probability) with { Lower = Expit(logit.Lower), Upper = Expit(logit.Upper) };

        static double? Expit(double? x) => x is { } value ? 1 / (1 + Math.Exp(-value)) : null;
    }
}
