using MstInterop.Core;
using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>The warnings that a plateau may be no cure. A horizon within the follow-up makes them moot.</summary>
internal static class FollowUpWarnings
{
    private const string UseHorizon = "Compare up to a horizon that the follow-up covers ({horizon=auto}).";

    public static IEnumerable<AnalysisWarning> Of(GroupSummary group, AnalysisOptions options)
    {
        var name = $"Group {Quote(group.Label)}";
        var checks = group.Diagnostics;
        var end = checks.LastEvent + checks.PlateauLength;
        if (options.Horizon <= end * (1 + 1e-9))
        {
            yield break;
        }

        if (checks.FollowUp != FollowUpSupport.Supported)
        {
            yield return new("short_follow_up", $"{name} {Doubt(checks, end)}", UseHorizon);
        }

        if (checks.Plateau == 0)
        {
            var ending =
                group.Cure.Value == 0 ? " Its curve ends at 0, so its cure fraction is 0, with no interval." : "";
            yield return new(
                "no_plateau",
                $"{name} has nobody followed beyond its last event.{ending} The data show no cure.",
                "Check the event coding, or compare restricted means ({rmst}).");
        }
    }

    /// <param name="prepared">The comparison.</param>
    /// <param name="seen">Its groups, cut at any horizon.</param>
    public static IEnumerable<AnalysisWarning> OfBoth(PreparedComparison prepared, TwoSamples seen)
    {
        var options = prepared.Options;
        if (UnequalFollowUp.Of(seen, options.Landmark) is not { } unequal)
        {
            yield break;
        }

        var (first, second) = prepared.Labels;
        var (longer, shorter) = unequal.Longer == 0 ? (first, second) : (second, first);
        var mean = options.Landmark is null ? "MST" : "mean time left";
        var effect = unequal.CutMst is { } cut
            ? $"its {mean} falls from {Number(unequal.Mst)} to {Number(cut)}"
            : "it has no event left";
        yield return new(
            "unequal_follow_up",
            $"A quarter of group {Quote(longer)} were followed to {Number(unequal.LongerTime)}, but of "
                + $"{Quote(shorter)} only to {Number(unequal.ShorterTime)}. Censored there, {effect}. The groups may "
                + "differ only in how long they were followed.",
            options.Horizon is null ? UseHorizon : "Choose an earlier {horizon}.");
    }

    private static string Doubt(Diagnostics checks, double end) => checks switch
    {
        { FollowUp: FollowUpSupport.NoCureSeen } =>
            $"shows no cure: a {checks.FollowUpModel} law in which everyone has the event fits best. Its plateau is "
                + $"the share without an event by {Number(end)}, and its MST the mean of the events so far.",
        { RemainingUncured: >= FollowUpVerdict.MostRemaining and var share } =>
            $"may be followed too briefly: by the parametric fits, about {Percent(share)} of those without an event at "
                + $"{Number(end)} would still have one. Its cure fraction is then too high, and its MST too low.",
        _ => "has too little of a plateau, or too few events, to tell whether anyone is cured.",
    };
}
