using System.ComponentModel;
using MathNet.Numerics.Distributions;

namespace MstInterop.Core;

/// <summary>The question put to an estimate, and the answers that the normal approximation gives.</summary>
public sealed record Hypothesis
{
    private Hypothesis()
    {
    }

    /// <summary>A two-sided test against 0, with a 95% interval.</summary>
    public static Hypothesis Default { get; } = new();

    /// <summary>The interval's confidence level.</summary>
    public double Level { get; private init; } = 0.95;

    /// <summary>The alternative of the test, and the sides of the interval.</summary>
    public Alternative Alternative { get; private init; }

    /// <summary>The value under the null hypothesis.</summary>
    public double Null { get; private init; }

    /// <summary>How a two-sided permutation test treats its tails.</summary>
    public TwoSidedRule Rule { get; private init; }

    /// <summary>The probability outside each closed side of an interval.</summary>
    internal double Tail => Alternative == Alternative.TwoSided ? (1 - Level) / 2 : 1 - Level;

    internal double CriticalValue =>
        Freedom is { } freedom ? Student.Quantile(freedom, Tail) : -Normal.InvCDF(0, 1, Tail);

    /// <summary>The degrees of freedom of Student's t, or null for the normal law.</summary>
    private int? Freedom { get; init; }

    /// <summary>A hypothesis, if its parts are in range.</summary>
    /// <param name="level">Between 0 and 1.</param>
    /// <param name="alternative">The alternative.</param>
    /// <param name="nullValue">The value under the null hypothesis.</param>
    /// <param name="rule">How a two-sided permutation test treats its tails.</param>
    public static Outcome<Hypothesis> Create(
        double level = 0.95,
        Alternative alternative = Alternative.TwoSided,
        double nullValue = 0,
        TwoSidedRule rule = TwoSidedRule.Tails)
    {
        var badLevel = $"The level must lie between 0 and 1, such as 0.95, not {Words.Exact(level)}.";
        var isKnown = Enum.IsDefined(alternative) && Enum.IsDefined(rule);
        var failure = Failure.UnlessOption(level is > 0 and < 1, badLevel)
            ?? Failure.UnlessOption(isKnown, "The alternative or the two-sided rule is unknown.")
            ?? Failure.UnlessOption(Math.Abs(nullValue) <= Limits.Magnitude, "The null value must be a finite number.");
        return failure is null
            ? new Hypothesis { Level = level, Alternative = alternative, Null = nullValue, Rule = rule }
            : failure;
    }

    /// <summary>The same question of one group. If that has clusters, the answers are by Student's t.</summary>
    /// <param name="sample">The group.</param>
    public Hypothesis Within(Sample sample) => Given(Clustering.Of(sample));

    /// <summary>The same for a contrast of two groups.</summary>
    /// <param name="samples">The groups.</param>
    public Hypothesis Within(TwoSamples samples) => Given(Clustering.Of(samples));

    /// <summary>The interval of the share with an event of interest, from the log-log scale of the rest.</summary>
    /// <param name="share">The estimate.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Inferred OfEventShare(Moment share)
    {
        var rest = TwoSided().OfProbability(share.Complement(), ProbabilityScale.LogLog);
        return Inferred.PointOnly(share) with { Lower = 1 - rest.Upper, Upper = 1 - rest.Lower };
    }

    /// <summary>The normal test and interval. There is neither without a positive variance.</summary>
    /// <param name="moment">The estimate.</param>
    public Inferred Wald(Moment moment)
    {
        if (!moment.IsTestable)
        {
            return Inferred.PointOnly(moment);
        }

        var statistic = (moment.Value - Null) / moment.StandardError;
        var margin = CriticalValue * moment.StandardError;
        var test = Inferred.PointOnly(moment) with { Statistic = statistic, PValue = PValue(statistic) };
        return test.Between(Sides(moment.Value - margin, moment.Value + margin));
    }

    /// <summary>The Wald test and interval of a mean time, with the interval cut at 0.</summary>
    /// <param name="time">The estimate.</param>
    public Inferred OfTime(Moment time) => Wald(time).WithLimits(limit => Math.Max(limit, 0));

    /// <summary>The interval of a mean time, found on the log scale.</summary>
    /// <param name="time">The estimate.</param>
    public Inferred OfSkewedTime(Moment time) => Wald(time.Log()).Exponentiated() is { Estimate: not null } ratio
        ? Inferred.PointOnly(time) with { Lower = ratio.Lower, Upper = ratio.Upper }
        : Inferred.PointOnly(time);

    /// <summary>The interval of a probability, found on another scale. One of 0 or 1 has none.</summary>
    /// <param name="probability">The estimate.</param>
    /// <param name="scale">The scale on which the estimate is nearest to normal.</param>
    public Inferred OfProbability(Moment probability, ProbabilityScale scale)
    {
        var point = Inferred.PointOnly(probability);
        var p = probability.Value;
        if (p is not (> 0 and < 1))
        {
            return point;
        }

        if (scale == ProbabilityScale.LogLog)
        {
            var (lower, upper) = LogLogScale.Interval(probability, CriticalValue);
            return point.Between(Sides(lower, upper)).WithLimits(limit => Math.Clamp(limit, 0, 1));
        }

        var logit = Wald(new(Math.Log(p / (1 - p)), probability.Variance / Math.Pow(p * (1 - p), 2)));
        return (point with { Lower = logit.Lower, Upper = logit.Upper }).WithLimits(Numerics.Expit);
    }

    /// <summary>
    /// The null value is that of the difference in MST. The other quantities are tested against none.
    /// </summary>
    internal Hypothesis For(Quantity quantity) => quantity == Quantity.MstDifference ? this : this with { Null = 0 };

    internal Hypothesis TwoSided() => this with { Alternative = Alternative.TwoSided };

    internal Hypothesis Given(Clustering clustering) => this with { Freedom = clustering.Freedom };

    internal double PValue(double statistic) => PValue(Below(-statistic), Below(statistic));

    /// <summary>The p-value from those against "greater" and "less".</summary>
    internal double PValue(double greater, double less) => Alternative switch
    {
        Alternative.Greater => greater,
        Alternative.Less => less,
        _ => Math.Min(1, 2 * Math.Min(greater, less)),
    };

    /// <summary>Opens the side that a one-sided interval does not bound.</summary>
    internal (double Lower, double Upper) Sides(double lower, double upper) => Alternative switch
    {
        Alternative.Greater => (lower, double.PositiveInfinity),
        Alternative.Less => (double.NegativeInfinity, upper),
        _ => (lower, upper),
    };

    private double Below(double x) => Freedom is { } freedom ? Student.Above(freedom, -x) : Normal.CDF(0, 1, x);
}

/// <summary>The scale on which an estimated probability is nearest to normal.</summary>
public enum ProbabilityScale
{
    /// <summary>log(p / (1 − p)), for a model. Two such probabilities are compared by Wald's test.</summary>
    Logit,

    /// <summary>log(−log p), for Kaplan-Meier. Two such probabilities are compared by Klein's test.</summary>
    LogLog,
}
