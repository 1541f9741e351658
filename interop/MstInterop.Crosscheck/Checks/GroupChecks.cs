using static MstInterop.Checking.Tolerance;

namespace MstInterop.Checking;

/// <summary>Each group's Kaplan-Meier summary.</summary>
/// <param name="groups">The numbers to check.</param>
/// <param name="detailed">The same groups with their curves, which a stored result may lack.</param>
internal sealed class GroupChecks(ImmutableArray<GroupSummary> groups, IEnumerable<GroupSummary> detailed) : ICheckList
{
    public IEnumerable<Ours> Numbers(RAnswer answer) => groups.Zip(detailed, WithCurve).SelectMany(Of);

    private static GroupSummary WithCurve(GroupSummary group, GroupSummary rerun) =>
        group.Curve.IsEmpty ? group with { Curve = rerun.Curve } : group;

    private static Ours[] Of(GroupSummary group)
    {
        var tag = $"[{group.Label}]";
        var diagnostics = group.Diagnostics;
        var sensitive = Ours.Flag($"tail_sensitive{tag}", diagnostics.IsTailSensitive)
            .Unless("the MST moves by its standard error but for rounding");
        return
        [
            Ours.One($"n{tag}", group.Count, Exact),
            Ours.One($"events{tag}", group.Events, Exact),
            Ours.One($"competing_events{tag}", group.CompetingEvents, Exact),
            Ours.One($"clusters{tag}", group.Clusters, Exact),
            Ours.One($"effective_n{tag}", group.EffectiveSize, Formula),
            .. group.MedianTime is { } time ? [Ours.One($"median_uncured{tag}", time, Formula)] : Array.Empty<Ours>(),
            Ours.One($"last_event{tag}", diagnostics.LastEvent, Formula),
            Ours.One($"plateau{tag}", diagnostics.Plateau, Exact),
            Ours.One($"plateau_length{tag}", diagnostics.PlateauLength, Formula, diagnostics.LastEvent),
            Ours.One($"censored_share{tag}", diagnostics.CensoredShare, Share, scale: 1),
            .. Curve($"curve{tag}", [.. group.Curve.Where(point => point.Events + point.Censored > 0)]),
            .. OfShare($"cure{tag}", group.Cure),
            .. group.EventShare is { } share ? OfShare($"event_share{tag}", share) : [],
            Ours.One($"mst{tag}", group.Mst.Value, Formula),
            Ours.One($"mst{tag}.std_error", group.Mst.StandardError, Formula),
            Ours.One($"mst{tag}.conf_low", group.Mst.Lower, Formula, group.Mst.Value),
            Ours.One($"mst{tag}.conf_high", group.Mst.Upper, Formula),
            Ours.One($"maller_zhou{tag}", diagnostics.MallerZhou, Formula, scale: 1),
            .. diagnostics.MedianFollowUp is { } median
                ? [Ours.One($"median_follow_up{tag}", median, Formula)]
                : Array.Empty<Ours>(),
            Ours.One($"cure_without_last_event{tag}", diagnostics.CureWithoutLastEvent, Formula, scale: 1),
            Ours.One($"mst_without_last_event{tag}", diagnostics.MstWithoutLastEvent, Formula),

            // With a tail check, that verdict is on another mean than Kaplan-Meier's.
            .. diagnostics.Tail is null ? [sensitive] : Array.Empty<Ours>(),
        ];
    }

    private static Ours[] OfShare(string name, Estimate share) =>
    [
        Ours.One(name, share.Value, Formula, scale: 1),
        Ours.One($"{name}.std_error", share.StandardError, Formula, scale: 1e-3),
        Ours.One($"{name}.conf_low", share.Lower, Formula, scale: 1),
        Ours.One($"{name}.conf_high", share.Upper, Formula, scale: 1),
    ];

    private static Ours[] Curve(string name, CurvePoint[] curve) =>
    [
        Ours.Series(name, curve.Select(point => point.Survival), Formula, scale: 1),
        Ours.Series($"{name}.std_error", curve.Select(point => point.StandardError), Formula, scale: 1),
        Ours.Series($"{name}.conf_low", curve.Select(point => point.Lower), Formula, scale: 1),
        Ours.Series($"{name}.conf_high", curve.Select(point => point.Upper), Formula, scale: 1),
        Ours.Series($"{name}.uncured", curve.Select(point => point.UncuredSurvival), Formula, scale: 1),
        Ours.Series($"{name}.time", curve.Select(point => point.Time), Formula),
        Ours.Series($"{name}.at_risk", curve.Select(point => (double)point.AtRisk), Exact),
        Ours.Series($"{name}.events", curve.Select(point => (double)point.Events), Exact),
        Ours.Series($"{name}.censored", curve.Select(point => (double)point.Censored), Exact),
    ];
}
