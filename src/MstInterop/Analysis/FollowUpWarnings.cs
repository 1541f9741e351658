using MstInterop.Core;
using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>The warnings that a plateau may be no cure. A horizon within the follow-up makes them moot.</summary>
internal static class FollowUpWarnings
{
    private const string Uncovered = "Do not read its plateau as a cure.";

    public static IEnumerable<AnalysisWarning> Of(
        ImmutableArray<GroupSummary> groups,
        ImmutableArray<Sample> samples,
        AnalysisOptions options)
    {
        var horizon = UseHorizon(groups.Min(group => group.Diagnostics.MedianFollowUp), samples, options);
        var restricted = new Advice(
            "Check the event coding, or compare restricted means ({rmst}).",
            "rmst",
            Exact(groups.Min(Estimands.EndOf)));
        var isRestricted = options is CompareOptions { RmstHorizon: not null };
        return groups.SelectMany(group => Of(group, options, horizon, isRestricted ? null : restricted));
    }

    /// <summary>
    /// The advice of an automatic horizon, which will be at this time, unless that leaves no estimate.
    /// </summary>
    public static Advice? UseHorizon(double? time, ImmutableArray<Sample> samples, AnalysisOptions options)
    {
        var advice =
            new Advice("Compare up to a horizon that the follow-up covers ({horizon=auto}).", "horizon", "auto");
        return !HaveEvents(samples, null, time) ? null : advice.InPlaceOf(
            options,
            "sensitivity",
            "late_time",
            HaveEvents(samples, options.Landmark, time) ? null : "landmark",
            (options as CompareOptions)?.RmstHorizon > time ? "rmst" : null);
    }

    /// <param name="prepared">The comparison.</param>
    /// <param name="seen">Its groups, as its estimator sees them.</param>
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
            ? $"its {mean} falls from {options.Time(unequal.Mst)} to {options.Time(cut)}"
            : "it has no event left";
        var warning = new AnalysisWarning(
            "unequal_follow_up",
            $"A quarter of group {Quote(longer)} were followed to {options.Time(unequal.LongerTime)}, but a quarter of "
                + $"{Quote(shorter)} only to {options.Time(unequal.ShorterTime)}. If {Quote(longer)} is cut off at "
                + $"that time, {effect}. The groups may differ only in how long they were followed.",
            "Do not rely on the differences.");
        ImmutableArray<Sample> groups = [seen.First, seen.Second];
        var earlier = HaveEvents(groups, options.Landmark, unequal.ShorterTime)
            ? new Advice("Choose an earlier {horizon}.", "horizon", Exact(unequal.ShorterTime))
            : null;
        var advice = options.Horizon is null ? UseHorizon(Censoring.CommonHorizon(groups), groups, options) : earlier;
        yield return Advice.For(
            warning, options, prepared.Estimator.Extrapolates ? WithoutFamily(advice, options) : advice);
    }

    /// <summary>A parametric model is fitted beyond any horizon, so a horizon helps only another estimator.</summary>
    private static Advice? WithoutFamily(Advice? horizon, CompareOptions options)
    {
        const string Why = "A parametric model is fitted beyond any horizon.";
        return (Advice.WithoutFamily(options), options.Horizon is null ? horizon : null) switch
        {
            (null, _) => null,
            (var other, null) => other with { Sentence = $"{Why} {other.Sentence}" },
            var (other, cut) => new($"{cut.Sentence} {Why} {other.Sentence}", [.. cut.Changes, .. other.Changes]),
        };
    }

    private static IEnumerable<AnalysisWarning> Of(
        GroupSummary group,
        AnalysisOptions options,
        Advice? horizon,
        Advice? restricted)
    {
        var name = $"Group {Quote(group.Label)}";
        var checks = group.Diagnostics;
        var end = Estimands.EndOf(group);
        if (options.Horizon <= end * (1 + 1e-9))
        {
            yield break;
        }

        if (checks.FollowUp != FollowUpSupport.Supported)
        {
            var warning = new AnalysisWarning("short_follow_up", $"{name} {Doubt(group, end, options)}", Uncovered);
            yield return Advice.For(warning, options, horizon);
        }

        // Beside a background hazard the cured die too, so there need be no plateau.
        if (checks.Plateau == 0 && !options.IsRelative)
        {
            var ending =
                group.Cure.Value == 0 ? " Its curve ends at 0, so its cure fraction is 0, with no interval." : "";
            var seen = $"{name} has nobody followed beyond its last event.{ending} The data show no cure.";
            yield return Advice.For(new("no_plateau", seen, "Check the event coding."), options, restricted);
        }
    }

    private static bool HaveEvents(ImmutableArray<Sample> samples, double? after, double? until) =>
        samples.All(sample => until >= sample.Times
            .Where((time, row) => sample.OfInterest[row] && !(time <= after))
            .FirstOrDefault(double.NaN));

    private static string Doubt(GroupSummary group, double end, AnalysisOptions options) => group.Diagnostics switch
    {
        { FollowUp: FollowUpSupport.NoCureSeen } checks =>
            $"shows no cure: a {checks.FollowUpModel} model in which everyone has the event fits best. Its plateau is "
                + $"the share without an event by {options.Time(end)}, and its MST is the mean time of the events so "
                + "far.",
        { RemainingUncured: >= FollowUpVerdict.MostRemaining and var share } =>
            $"may be followed too briefly: by parametric models, about {Percent(share)} of those without an event at "
                + $"{options.Time(end)} would still have one. Its cure fraction is then too high, and its MST too low.",
        _ when group.LateEvents is { } late =>
            $"still has {Count(late, "event")} in the second half of its follow-up. A steady trickle of events that "
                + "never ends fits better than a cure does.",
        { RemainingUncured: null, FollowUpModel: not null } =>
            "has a plateau that none of the parametric models fits, so they cannot tell whether its follow-up is long "
                + "enough.",
        _ => "has too little of a plateau, or too few events, to tell whether anyone is cured.",
    };
}
