using MstInterop.Core.Inference;

namespace MstInterop.Core.KaplanMeier;

/// <summary>Inference on Kaplan-Meier probabilities, on the scale of log(−log p).</summary>
internal static class CureFractions
{
    /// <summary>The log-log interval. A probability of 0 or 1 has none, and gives its own value twice.</summary>
    public static (double Lower, double Upper) Interval(Moment probability, double criticalValue)
    {
        if (probability.Value is <= 0 or >= 1)
        {
            return (probability.Value, probability.Value);
        }

        var factor = Math.Exp(criticalValue * LogLog(probability).StandardError);
        return (Math.Pow(probability.Value, factor), Math.Pow(probability.Value, 1 / factor));
    }

    /// <summary>
    /// Klein's test with unpooled variances, and the MOVER interval for p₁ − p₂ from the two log-log intervals.
    /// The statistic is positive when p₁ is the larger. There is no test if a curve ends at 0.
    /// </summary>
    public static Inferred Compare(Moment first, Moment second, Hypothesis hypothesis)
    {
        var difference = first - second;
        if (difference.Variance == 0)
        {
            return Inferred.PointOnly(difference);
        }

        var (a, b) = (Interval(first, hypothesis.CriticalValue), Interval(second, hypothesis.CriticalValue));
        var side = Math.Sign(hypothesis.CriticalValue);
        var (lower, upper) = hypothesis.Sides(
            difference.Value - (side * double.Hypot(first.Value - a.Lower, b.Upper - second.Value)),
            difference.Value + (side * double.Hypot(a.Upper - first.Value, second.Value - b.Lower)));
        double? statistic = first.Value > 0 && second.Value > 0 ? (LogLog(second) - LogLog(first)).Studentized : null;
        return new(difference.Value, difference.StandardError, statistic, statistic is { } z ? hypothesis.PValue(z) : null, lower, upper);
    }

    private static Moment LogLog(Moment p) => new(Math.Log(-Math.Log(p.Value)), p.Variance / Math.Pow(p.Value * Math.Log(p.Value), 2));
}
