using System.ComponentModel;

namespace MstInterop.Core;

/// <summary>
/// What becomes of two groups' contrasts if some who count as cured in one of them have the event late.
/// </summary>
/// <param name="First">The first group's estimates.</param>
/// <param name="Second">The second group's.</param>
/// <param name="Time">When the late events happen.</param>
/// <param name="Hypothesis">The question; its null value is that of the difference in MST.</param>
/// <param name="CureScale">The estimator's scale, which chooses the test of the cure fractions.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record LateEvents(
    CureEstimates First,
    CureEstimates Second,
    double Time,
    Hypothesis Hypothesis,
    ProbabilityScale CureScale)
{
    /// <summary>By default the late events are at this multiple of the last time of all.</summary>
    public const double UsualDelay = 1.5;

    private const int Steps = 400;

    /// <summary>
    /// That of the two groups' values of the quantity. The late events are taken to leave it as it is.
    /// </summary>
    public double Correlation { get; init; }

    /// <summary>One group's estimates if a share of its cured have the event at a time, by the delta method.</summary>
    /// <param name="estimates">Its estimates.</param>
    /// <param name="share">The share, from 0 to 1.</param>
    /// <param name="time">The time.</param>
    public static CureEstimates Apply(CureEstimates estimates, double share, double time)
    {
        var (cure, mst, covariance) = estimates;
        var uncured = 1 - ((1 - share) * cure.Value);
        var moved = (((1 - cure.Value) * mst.Value) + (share * cure.Value * time)) / uncured;
        var byMst = (1 - cure.Value) / uncured;
        var byCure = ((share * time) - mst.Value + ((1 - share) * moved)) / uncured;
        var variance =
            (byCure * byCure * cure.Variance) + (byMst * byMst * mst.Variance) + (2 * byCure * byMst * covariance);
        return new(
            new(1 - uncured, (1 - share) * (1 - share) * cure.Variance),
            new(moved, Math.Max(variance, 0)),
            (1 - share) * ((byCure * cure.Variance) + (byMst * covariance)));
    }

    /// <summary>
    /// The conclusion of a test: 1 if the first group is higher, −1 if the second is, and otherwise 0.
    /// </summary>
    /// <param name="quantity">The difference in MST, or in cure.</param>
    /// <param name="inferred">Its test.</param>
    public int Conclusion(Quantity quantity, Inferred inferred)
    {
        var nullValue = Hypothesis.For(quantity).Null;

        // A cure fraction of 0 has an interval for its difference, but no test.
        var excludes = inferred.Lower > nullValue || inferred.Upper < nullValue;
        var rejects = inferred.PValue is { } p ? p < 1 - Hypothesis.Level : excludes;
        return rejects ? Math.Sign(inferred.Estimate!.Value - nullValue) : 0;
    }

    /// <summary>The asymptotic test and interval of a difference, with late events in one group.</summary>
    /// <param name="quantity">The difference in MST, or in cure.</param>
    /// <param name="group">0 for the first group and 1 for the second.</param>
    /// <param name="share">The share of its cured who have the event.</param>
    public Inferred Contrast(Quantity quantity, int group, double share) =>
        DifferenceAt(quantity, group, share).Asymptotic(Hypothesis, CureScale);

    /// <summary>The smallest share that changes the conclusion, or null if none does.</summary>
    /// <param name="quantity">The difference in MST, or in cure.</param>
    /// <param name="group">0 for the first group and 1 for the second.</param>
    public double? TippingShare(Quantity quantity, int group)
    {
        var test = Hypothesis.For(quantity);
        int At(double share) => Conclusion(DifferenceAt(quantity, group, share), test);

        // The steps are finest near 0, where a large sample tips.
        var start = At(0);
        var shares = Enumerable.Range(0, Steps + 1).Select(step => Math.Pow((double)step / Steps, 3)).ToList();
        var changed = shares.FindIndex(share => At(share) != start);
        if (changed < 0)
        {
            return null;
        }

        var low = shares[changed - 1];
        var high = shares[changed];
        for (var halving = 0; halving < 50; halving++)
        {
            var middle = (low + high) / 2;
            (low, high) = At(middle) == start ? (middle, high) : (low, middle);
        }

        return high;
    }

    private Difference DifferenceAt(Quantity quantity, int group, double share)
    {
        var first = group == 0 ? Apply(First, share, Time) : First;
        var second = group == 0 ? Second : Apply(Second, share, Time);
        var estimand = new Estimand(quantity);
        return new(estimand, 0, estimand.Of(new(first)), estimand.Of(new(second)), Correlation);
    }

    /// <summary>The search asks hundreds of times, so no interval is built where the test decides.</summary>
    private int Conclusion(Difference difference, Hypothesis test)
    {
        var observed = difference.Observed;
        var statistic = difference.Quantity == Quantity.CureDifference && CureScale == ProbabilityScale.LogLog
            ? LogLogScale.Statistic(difference.First, difference.Second, Correlation)
            : (observed.Value - test.Null) / observed.StandardError;
        if (!observed.IsTestable || double.IsNaN(statistic))
        {
            return Conclusion(difference.Quantity, difference.Asymptotic(Hypothesis, CureScale));
        }

        return test.PValue(statistic) < 1 - test.Level ? Math.Sign(observed.Value - test.Null) : 0;
    }
}
