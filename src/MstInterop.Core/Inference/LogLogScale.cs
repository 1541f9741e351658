namespace MstInterop.Core;

/// <summary>Inference on probabilities, on the scale of log(−log p).</summary>
internal static class LogLogScale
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
    public static Inferred Compare(Moment first, Moment second, Hypothesis hypothesis, double correlation)
    {
        var difference = first.Minus(second, correlation);
        if (!difference.IsTestable)
        {
            return Inferred.PointOnly(difference);
        }

        var firstLimits = Interval(first, hypothesis.CriticalValue);
        var secondLimits = Interval(second, hypothesis.CriticalValue);
        double Combined(double a, double b) =>
            correlation == 0 ? double.Hypot(a, b) : Math.Sqrt((a * a) + (b * b) - (2 * correlation * a * b));
        var below = Combined(first.Value - firstLimits.Lower, secondLimits.Upper - second.Value);
        var above = Combined(firstLimits.Upper - first.Value, second.Value - secondLimits.Lower);

        // A one-sided level under one half puts the limit on the other side of the estimate.
        var side = Math.Sign(hypothesis.CriticalValue);
        var limits = hypothesis.Sides(difference.Value - (side * below), difference.Value + (side * above));
        var interval = Inferred.PointOnly(difference).Between(limits);
        var statistic = Statistic(first, second, correlation);
        return double.IsNaN(statistic)
            ? interval
            : interval with { Statistic = statistic, PValue = hypothesis.PValue(statistic) };
    }

    /// <summary>Klein's statistic, or NaN if there is none.</summary>
    public static double Statistic(Moment first, Moment second, double correlation) =>
        LogLog(second).Minus(LogLog(first), correlation).Studentized;

    private static Moment LogLog(Moment p) =>
        new(Math.Log(-Math.Log(p.Value)), p.Variance / Math.Pow(p.Value * Math.Log(p.Value), 2));
}
