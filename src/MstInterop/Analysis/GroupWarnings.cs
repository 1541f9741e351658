using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>The warnings that one group's follow-up gives.</summary>
internal static class GroupWarnings
{
    public const int FewEvents = 10;

    public static IEnumerable<AnalysisWarning> Of(GroupSummary group)
    {
        var name = $"Group {Quote(group.Label)}";
        var checks = group.Diagnostics;
        if (checks.Plateau == 0)
        {
            var ending =
                group.Cure.Value == 0 ? " Its curve ends at 0, so its cure fraction is 0, with no interval." : "";
            yield return new(
                "no_plateau",
                $"{name} has nobody followed beyond its last event.{ending} The data show no cure.",
                "Check the event coding, or compare restricted means ({rmst}).");
        }
        else if (!checks.HasSufficientFollowUp)
        {
            yield return new(
                "short_follow_up",
                $"{name} has a short plateau for the spacing of its last events (Maller-Zhou "
                    + $"{Number(checks.MallerZhou)}, "
                    + "above 0.05). Later events would lower its cure fraction and raise its MST.",
                "Ask whether they are clinically plausible.");
        }

        if (checks.MstWithoutLastEvent is null)
        {
            yield return new(
                "tail_sensitive",
                $"{name} has one event only, and there is no estimate without it.",
                "Do not rely on its MST.");
        }
        else if (checks.IsTailSensitive)
        {
            yield return new(
                "tail_sensitive",
                $"{name} rests on its last event, at {Number(checks.LastEvent)}: with it censored the MST moves from "
                    + $"{Number(group.Mst.Value)} to {Number(checks.MstWithoutLastEvent)}, more than one standard "
                    + "error.",
                "Check that record, and report both values.");
        }

        if (group.Events < FewEvents)
        {
            yield return new(
                "few_events",
                $"{name} has {Count(group.Events, "event")} only, so intervals may be too narrow.",
                "Prefer the small-sample interval ({small_sample}), without covariates.");
        }

        if (group.Mst.StandardError == 0)
        {
            yield return new(
                "zero_variance",
                $"{name} has all its events at one time, so its MST has a variance of 0 and no interval. "
                    + "Comparisons ignore its uncertainty.",
                "Check that the times are not rounded away.");
        }
    }
}
