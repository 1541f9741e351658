using MstInterop.Core.Inference;

namespace MstInterop.Core.Resampling;

/// <summary>A resampled test, with the resamples that it had to drop and its p-value's Monte Carlo error.</summary>
internal readonly record struct Resampled(Inferred Inferred, int Resamples, int Dropped, bool Exact, double? MonteCarloError)
{
    /// <summary>k = floor(total × tail), the most values that a rejecting tail holds, with slack for the level's rounding.</summary>
    public static int TailCount(double total, double tail) => (int)Math.Min((total * tail) + 1e-9, total - 1);

    /// <summary>The standard error of a p-value that is one tail's share of the draws, or twice that.</summary>
    public static double ErrorOf(double pValue, bool doubled, int draws) => Math.Sqrt(pValue * ((doubled ? 2 : 1) - pValue) / draws);
}

/// <summary>The studentized permutation test and the interval that inverts it.</summary>
internal static class PermutationTest
{
    /// <summary>Statistics this close, relative to max(1, |T|), are ties.</summary>
    private const double TieTolerance = 1e-10;

    /// <param name="observed">The estimate and its variance.</param>
    /// <param name="statistics">T* for each assignment, NaN where there is none.</param>
    /// <param name="exact">Whether these are all assignments.</param>
    /// <param name="hypothesis">The question.</param>
    public static Resampled Infer(Moment observed, ReadOnlySpan<double> statistics, bool exact, Hypothesis hypothesis)
    {
        var absolute = hypothesis is { Alternative: Alternative.TwoSided, Rule: TwoSidedRule.Absolute };
        var statistic = (observed.Value - hypothesis.Null) / observed.StandardError;
        var (usable, above, below) = absolute
            ? Tails.Count(statistics, Math.Abs(statistic) - Slack(statistic), -Math.Abs(statistic) + Slack(statistic))
            : Tails.Count(statistics, statistic - Slack(statistic), statistic + Slack(statistic));
        var dropped = statistics.Length - usable;
        if (double.IsNaN(observed.Studentized) || usable == 0)
        {
            return new(Inferred.PointOnly(observed), statistics.Length, dropped, exact, null);
        }

        // Under a null other than 0 the observed statistic is not among those enumerated, and a count can be 0.
        var total = exact ? usable : usable + 1.0;
        double Share(int count) => (exact ? Math.Max(count, 1) : count + 1) / total;
        var pValue = absolute ? Math.Min(1, Share(above + below)) : hypothesis.PValue(Share(above), Share(below));

        // The test rejects when a tail holds at most k of the total, the observed statistic included.
        var k = Resampled.TailCount(total, absolute ? 1 - hypothesis.Level : hypothesis.Tail);
        var rank = exact ? k + 1 : k;
        var (high, low) = (double.PositiveInfinity, double.NegativeInfinity);
        if (k > 0)
        {
            high = Tails.Largest(statistics, rank, absolute ? Ordering.Magnitude : Ordering.Value);
            low = absolute ? -high : -Tails.Largest(statistics, rank, Ordering.Negated);
        }

        var (lower, upper) = hypothesis.Sides(
            observed.Value - (observed.StandardError * (high + Slack(high))),
            observed.Value - (observed.StandardError * (low - Slack(low))));
        return new(
            new(observed.Value, observed.StandardError, statistic, pValue, lower, upper),
            statistics.Length,
            dropped,
            exact,
            exact ? 0 : Resampled.ErrorOf(pValue, hypothesis.Alternative == Alternative.TwoSided && !absolute, usable));
    }

    private static double Slack(double statistic) => TieTolerance * Math.Max(1, Math.Abs(statistic));
}
