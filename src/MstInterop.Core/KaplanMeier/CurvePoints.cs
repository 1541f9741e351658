namespace MstInterop.Core;

/// <summary>A Kaplan-Meier curve at each distinct time, with its counts of subjects and pointwise intervals.</summary>
internal static class CurvePoints
{
    /// <param name="table">The group.</param>
    /// <param name="uncured">The steps of the uncured's curve.</param>
    /// <param name="criticalValue">That of the intervals.</param>
    public static ImmutableArray<CurvePoint> Of(
        RiskTable table,
        IEnumerable<(double Time, double Survival)> uncured,
        double criticalValue)
    {
        var atExits = AtExits(table, uncured, criticalValue);
        return [.. table.Sample.Sampling.IsDelayed ? WithEntries([.. atExits], table.Sample) : atExits];
    }

    private static IEnumerable<CurvePoint> AtExits(
        RiskTable table,
        IEnumerable<(double Time, double Survival)> uncured,
        double criticalValue)
    {
        var sample = table.Sample;
        using var rows = table.Rows.GetEnumerator();
        using var steps = uncured.GetEnumerator();
        var robust = table.Sets.IsWeighted || sample.Sampling.IsClustered ? new RobustSums(table) : null;
        var left = 1.0;
        var survival = 1.0;
        var greenwood = 0.0;
        for (int start = 0, end = 0; start < sample.Count; start = end)
        {
            var time = sample.Times[start];
            while (end < sample.Count && sample.Times[end] == time)
            {
                end++;
            }

            var events = sample.Events.AsSpan(start..end).Count(true);
            robust?.Enter(start, greenwood);
            if (events > 0 && rows.MoveNext())
            {
                survival = rows.Current.Survival;
                greenwood += rows.Current.Greenwood;
            }

            left =
                sample.OfInterest.AsSpan(start..end).Contains(true) && steps.MoveNext() ? steps.Current.Survival : left;
            var ofLogarithm = robust?.Leave(start, end, greenwood, rows.Current.Survivors) ?? greenwood;
            var estimate = new Moment(survival, survival * survival * ofLogarithm);
            var (lower, upper) = LogLogScale.Interval(estimate, criticalValue);
            yield return new(
                time,
                AtRisk: sample.Count - start - table.Sets.Waiting(start),
                events,
                Censored: end - start - events,
                survival,
                estimate.StandardError,
                lower,
                upper,
                UncuredSurvival: left);
        }
    }

    /// <summary>Adds a point at each entry, so that the number at risk can be read at any time.</summary>
    private static IEnumerable<CurvePoint> WithEntries(CurvePoint[] exits, Sample sample)
    {
        double[] entries = [.. sample.Sampling.Entries.Where(entry => entry > 0).Order()];
        var previous = new CurvePoint(0, 0, 0, 0, 1, 0, 1, 1, 1);
        var next = 0;
        foreach (var exit in exits)
        {
            for (; next < entries.Length && entries[next] < exit.Time; next++)
            {
                if (entries[next] > previous.Time)
                {
                    var atRisk = sample.Count - sample.CountUpTo(entries[next]) - (entries.Length - next);
                    previous = previous with { Time = entries[next], AtRisk = atRisk, Events = 0, Censored = 0 };
                    yield return previous;
                }
            }

            yield return previous = exit;
        }
    }
}
