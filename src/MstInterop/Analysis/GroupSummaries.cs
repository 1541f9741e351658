using MstInterop.Core;

namespace MstInterop.Analysis;

/// <summary>Builds a group's Kaplan-Meier summary, diagnostics and curve.</summary>
internal static class GroupSummaries
{
    public static GroupSummary Of(string label, Sample sample, AnalysisOptions options)
    {
        CheckEvents($"Group {Words.Quote(label)}", sample, options.Landmark);
        var fit = KaplanMeier.Fit(sample).OrThrow();
        var interval = options.Interval;
        return new()
        {
            Label = label,
            Count = sample.Count,
            Events = sample.EventCount,
            Cure = Estimate.Of(interval.OfProbability(fit.Cure, fit.Estimator.CureScale)),
            Mst = Estimate.Of(interval.OfTime(fit.Mst)),
            Diagnostics = DiagnosticsOf(fit),
            LazyCurve = () => fit.Points(interval),
        };
    }

    private static void CheckEvents(string name, Sample sample, double? landmark)
    {
        static MstException NoEvents(string seen, string remedy) => new(new(FailureKind.NoEvents, seen, new(remedy)));
        if (sample.LastEvent is not { } last)
        {
            throw NoEvents($"{name} has no events, so nothing can be said of its uncured.", "Check the event coding.");
        }

        if (last <= landmark)
        {
            throw NoEvents(
                $"{name} has no events after the landmark; its last is at {Words.Number(last)}.",
                "Choose an earlier landmark.");
        }
    }

    private static Diagnostics DiagnosticsOf(KaplanMeierFit fit)
    {
        var followUp = fit.FollowUp();
        var trimmedMst = followUp.Trimmed?.Mst.Value;
        return new()
        {
            CensoredShare = 1 - ((double)fit.Sample.EventCount / fit.Sample.Count),
            LastEvent = followUp.LastEvent,
            Plateau = followUp.Plateau,
            PlateauLength = followUp.LastTime - followUp.LastEvent,
            MallerZhou = followUp.MallerZhou,
            CureWithoutLastEvent = followUp.Trimmed?.Cure.Value,
            MstWithoutLastEvent = trimmedMst,
            IsTailSensitive =
                trimmedMst is not { } trimmed || Math.Abs(trimmed - fit.Mst.Value) > fit.Mst.StandardError,
        };
    }
}
