using MstInterop.Core;
using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>The warnings that one group's events give.</summary>
internal static class GroupWarnings
{
    public const int FewEvents = 10;

    public static IEnumerable<AnalysisWarning> Of(GroupSummary group, Sample sample, AnalysisOptions options)
    {
        var name = $"Group {Quote(group.Label)}";
        var checks = group.Diagnostics;
        var tail = checks.Tail ?? new(group.Mst.Value ?? 0, checks.MstWithoutLastEvent);
        var mean =
            $"{(options.Landmark is null ? "MST" : "mean time left")}{(tail.At is null ? "" : $" at {tail.At}")}";
        if (checks.IsTailSensitive && tail.WithoutLastEvent is null)
        {
            var cause = group.Events == 1 ? "has only one event" : "depends on its last event";
            yield return new(
                "tail_sensitive",
                $"{name} {cause}, and there is no estimate without it.",
                $"Do not rely on its {Remedy.Literal(mean)}.");
        }
        else if (checks.IsTailSensitive)
        {
            var last = group.EventShare is null ? checks.LastEvent : sample.LastOfInterest;
            var when = options.Horizon < checks.LastEvent ? " before the horizon" : $", at {options.Time(last)}";
            yield return new(
                "tail_sensitive",
                $"{name} depends on its last event{when}. Without that event its {mean} moves from "
                    + $"{options.Time(tail.Estimate)} to {options.Time(tail.WithoutLastEvent)}, more than one standard "
                    + "error.",
                "Check that record, and report both values.");
        }

        if (group.Events < FewEvents)
        {
            var warning = new AnalysisWarning(
                "few_events",
                $"{name} has only {Count(group.Events, "event")}{(group.EventShare is null ? "" : " of interest")}, so "
                    + "intervals may be too narrow.",
                "Read its intervals with care.");
            var advice = new Advice(
                "Prefer the small-sample interval ({small_sample}), without covariates.",
                "small_sample",
                "true");
            yield return Advice.For(warning, options, advice);
        }

        if (group.Mst.StandardError == 0)
        {
            var isEmptied = group.Cure.Value == 0 && sample.LastEvent > group.Mst.Value;
            var cause = isEmptied
                ? $"has a curve that falls to 0 at {options.Time(group.Mst.Value)}, where everyone at risk has the "
                    + "event, and its later events count for nothing. So"
                : "has all its events at one time, so";
            yield return new(
                "zero_variance",
                $"{name} {cause} its MST has a variance of 0 and no interval. Comparisons ignore its uncertainty.",
                isEmptied ? "Start at a time when more are at risk." : "Check that the times are not rounded away.");
        }
    }
}
