namespace MstInterop.Core;

/// <summary>
/// Late events that go on at a steady rate. No law of one wave has them, so each takes them for the end of its tail,
/// and sees a cure.
/// </summary>
internal static class Trickle
{
    private const int LeastEvents = 2;

    /// <summary>The events must lower the curve by more than this share of its height.</summary>
    private const double LeastFall = 0.02;

    /// <summary>The mixtures that a constant hazard is added to.</summary>
    private static readonly LatencyModel[] Families = [LatencyModel.Weibull, LatencyModel.Lognormal];

    /// <summary>The constant hazards that are tried, as multiples of the curve's own over that stretch.</summary>
    private static readonly double[] Rates = [0.25, 0.5, 1];

    /// <summary>
    /// The number of events in the second half of the time to which a quarter are followed, if adding a constant hazard
    /// improves on the best AIC of the mixtures with a light tail. Otherwise null.
    /// </summary>
    /// <param name="sample">The group.</param>
    /// <param name="fitted">The same as the mixtures were fitted to it.</param>
    /// <param name="bestAic">That AIC without a constant hazard.</param>
    /// <param name="execution">Holds the signal to stop.</param>
    public static int? Find(Sample sample, ParametricRows fitted, double bestAic, Execution execution)
    {
        var end = Censoring.FollowedBy(sample, UnequalFollowUp.Share);
        var events = sample.Events.AsSpan()[sample.CountUpTo(end / 2)..sample.CountUpTo(end)].Count(true);
        var left = 1.0;
        foreach (var row in new RiskTable(sample).Rows)
        {
            left = row.Time > end / 2 && row.Time <= end ? left * row.Survivors / row.AtRisk : left;
        }

        if (events < LeastEvents || left is 0 or >= 1 - LeastFall)
        {
            return null;
        }

        var aics =
            from multiple in Rates
            from family in Families
            select AicWith(multiple * -Math.Log(left) / (end / 2), family, fitted, execution);
        return aics.Any(aic => aic < bestAic) ? events : null;
    }

    /// <summary>The hazard is a background, whose own part of the likelihood is −rate × the time at risk.</summary>
    private static double AicWith(double rate, LatencyModel family, ParametricRows rows, Execution execution)
    {
        var exposure = rows.Unit * Numerics.Dot(rows.Weights, rows.Times);
        var fit = ParametricFit.Of(rows.For(family, rate), execution);
        return fit.Succeeded ? fit.Value.Aic + (2 * rate * exposure) + 2 : double.PositiveInfinity;
    }
}
