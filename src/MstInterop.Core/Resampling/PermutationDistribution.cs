namespace MstInterop.Core;

/// <summary>The statistics of permuted samples, and the test and interval that they give.</summary>
/// <param name="Statistics">T* for each assignment, NaN where there is none.</param>
/// <param name="Exact">Whether these are all assignments.</param>
/// <param name="Carried">The share ρ of the true difference that strata carry into every permuted sample.</param>
internal readonly record struct PermutationDistribution(
    ReadOnlyMemory<double> Statistics,
    bool Exact,
    double Carried = 0)
{
    /// <summary>Statistics this close, relative to their scale or to |T| if that is larger, are ties.</summary>
    private const double TieTolerance = 1e-10;

    /// <summary>
    /// k = floor(total × tail), the most values in a rejecting tail, with slack for the level's rounding.
    /// </summary>
    public static int TailCount(double total, double tail) => (int)Math.Min((total * tail) + 1e-9, total - 1);

    /// <summary>The standard error of a p-value that is one tail's share of the draws, or twice that.</summary>
    public static double ErrorOf(double pValue, bool doubled, int draws) =>
        Math.Sqrt(pValue * ((doubled ? 2 : 1) - pValue) / draws);

    /// <summary>The test by T = (D − (1 − ρ) δ₀) / SE, and the interval that inverts it.</summary>
    public Inferred Infer(Moment observed, Hypothesis hypothesis)
    {
        var free = 1 - Carried;
        var statistic = observed.IsTestable && free > 0
            ? (observed.Value - (free * hypothesis.Null)) / observed.StandardError
            : double.NaN;
        var test = Test(Inferred.PointOnly(observed), statistic, 1, hypothesis);
        if (test is not { PValue: not null, Resampling: { } resampling })
        {
            return test;
        }

        var (low, high) = CriticalValues(resampling.Resamples - resampling.Dropped, hypothesis);
        var lower = observed.Value - (observed.StandardError * (high + Slack(high, 1)));
        var upper = observed.Value - (observed.StandardError * (low - Slack(low, 1)));
        return test.Between(hypothesis.Sides(lower / free, upper / free));
    }

    /// <summary>Adds the p-value of an observed statistic to an estimate.</summary>
    /// <param name="estimate">The estimate.</param>
    /// <param name="statistic">T, or NaN if there is none.</param>
    /// <param name="scale">The size of a typical T*, which says what counts as a tie.</param>
    /// <param name="hypothesis">The question.</param>
    public Inferred Test(Inferred estimate, double statistic, double scale, Hypothesis hypothesis)
    {
        var absolute = IsAbsolute(hypothesis);
        var slack = Slack(statistic, scale);
        var (usable, above, below) = absolute
            ? Tails.Count(Statistics.Span, Math.Abs(statistic) - slack, -Math.Abs(statistic) + slack)
            : Tails.Count(Statistics.Span, statistic - slack, statistic + slack);
        var resampling = new Resampling
        {
            Resamples = Statistics.Length,
            Dropped = Statistics.Length - usable,
            Exact = Exact,
            Statistics = Statistics,
        };
        if (double.IsNaN(statistic) || usable == 0)
        {
            return estimate with { Resampling = resampling };
        }

        var pValue = absolute
            ? Math.Min(1, Share(above + below, usable))
            : hypothesis.PValue(Share(above, usable), Share(below, usable));
        var doubled = hypothesis.Alternative == Alternative.TwoSided && !absolute;
        return estimate with
        {
            Statistic = statistic,
            PValue = pValue,
            Resampling = resampling with { MonteCarloError = Exact ? 0 : ErrorOf(pValue, doubled, usable) },
        };
    }

    private static bool IsAbsolute(Hypothesis hypothesis) =>
        hypothesis is { Alternative: Alternative.TwoSided, Rule: TwoSidedRule.Absolute };

    private static double Slack(double statistic, double scale) => TieTolerance * Math.Max(scale, Math.Abs(statistic));

    /// <summary>Random assignments are joined by the observed one.</summary>
    private double Total(int usable) => Exact ? usable : usable + 1.0;

    /// <summary>
    /// Under a null other than 0 the observed statistic is not among those enumerated, and a count can be 0.
    /// </summary>
    private double Share(int count, int usable) => (Exact ? Math.Max(count, 1) : count + 1) / Total(usable);

    /// <summary>The test rejects when a tail holds at most k of the total, the observed statistic included.</summary>
    private (double Low, double High) CriticalValues(int usable, Hypothesis hypothesis)
    {
        var absolute = IsAbsolute(hypothesis);
        var k = TailCount(Total(usable), absolute ? 1 - hypothesis.Level : hypothesis.Tail);
        if (k == 0)
        {
            return (double.NegativeInfinity, double.PositiveInfinity);
        }

        var rank = Exact ? k + 1 : k;
        var high = Tails.Largest(Statistics.Span, rank, absolute ? Ordering.Magnitude : Ordering.Value);
        return (absolute ? -high : -Tails.Largest(Statistics.Span, rank, Ordering.Negated), high);
    }
}
