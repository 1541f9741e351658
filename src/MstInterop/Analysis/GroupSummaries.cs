using MstInterop.Core.Inference;
using MstInterop.Core.KaplanMeier;
using MstInterop.Core.Samples;

namespace MstInterop.Analysis;

/// <summary>Builds a group's Kaplan-Meier summary, diagnostics and curve.</summary>
internal static class GroupSummaries
{
    public static GroupSummary Of(string label, Sample sample, AnalysisOptions options)
    {
        if (sample.EventCount == 0 || sample.Times[sample.LastEventRow] <= options.Landmark)
        {
            throw new MstException(FailureKind.NoEvents, sample.EventCount == 0
                ? $"Group {Words.Quote(label)} has no events, so nothing can be said of its uncured. Check the event coding."
                : $"Group {Words.Quote(label)} has no events after the landmark; its last is at {Words.Number(sample.Times[sample.LastEventRow])}. Choose an earlier landmark.");
        }

        var (estimates, followUp) = (UncuredMean.Estimate(new(sample)), FollowUp.Of(sample));
        var critical = new Hypothesis(options.Level).CriticalValue;
        var (lower, upper) = CureFractions.Interval(estimates.Cure, critical);
        var cure = Inferred.PointOnly(estimates.Cure);
        return new()
        {
            Label = label,
            Count = sample.Count,
            Events = sample.EventCount,
            Cure = Estimate.Of(estimates.Cure.Value > 0 ? cure with { Lower = lower, Upper = upper } : cure),
            Mst = Estimate.OfTime(estimates.Mst, options.Level),
            Diagnostics = new()
            {
                CensoredShare = 1 - ((double)sample.EventCount / sample.Count),
                LastEvent = followUp.LastEvent,
                Plateau = followUp.Plateau,
                PlateauLength = followUp.LastTime - followUp.LastEvent,
                MallerZhou = followUp.MallerZhou,
                CureWithoutLastEvent = followUp.Trimmed?.Cure,
                MstWithoutLastEvent = followUp.Trimmed?.Mst,
                IsTailSensitive = followUp.Trimmed is not { } trimmed || Math.Abs(trimmed.Mst - estimates.Mst.Value) > estimates.Mst.StandardError,
            },
            LazyCurve = new(() => [.. Curve(sample, critical)]),
        };
    }

    private static IEnumerable<CurvePoint> Curve(Sample sample, double critical)
    {
        var rows = new RiskTable(sample).Rows.ToList();
        var (next, survival, greenwood, cure) = (0, 1.0, 0.0, rows[^1].Survival);
        for (int start = 0, end = 0; start < sample.Count; start = end)
        {
            var (time, events) = (sample.Times[start], 0);
            while (end < sample.Count && sample.Times[end] == time)
            {
                end++;
            }

            if (sample.Events[start])
            {
                var row = rows[next++];
                (events, survival, greenwood) = (row.Events, row.Survival, greenwood + row.Greenwood);
            }

            var estimate = new Moment(survival, survival * survival * greenwood);
            var (lower, upper) = CureFractions.Interval(estimate, critical);
            yield return new(time, sample.Count - start, events, end - start - events, survival, estimate.StandardError, lower, upper, (survival - cure) / (1 - cure));
        }
    }
}
