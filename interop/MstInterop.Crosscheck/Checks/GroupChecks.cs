using static MstInterop.Checking.Tolerance;

namespace MstInterop.Checking;

/// <summary>Each group's Kaplan-Meier summary.</summary>
internal sealed class GroupChecks(CheckedAnalysis analysis) : ICheckList
{
    public IEnumerable<Ours> Numbers(RAnswer answer) =>
        analysis.Comparison.Groups.Zip(analysis.Detailed.Groups, WithCurve).SelectMany(Of);

    private static GroupSummary WithCurve(GroupSummary group, GroupSummary rerun) =>
        group.Curve.IsEmpty ? group with { Curve = rerun.Curve } : group;

    private static Ours[] Of(GroupSummary group)
    {
        var tag = $"[{group.Label}]";
        var diagnostics = group.Diagnostics;
        var curve = group.Curve.Where(point => point.Events + point.Censored > 0).ToList();
        return
        [
            Ours.One($"n{tag}", group.Count, Exact),
            Ours.One($"events{tag}", group.Events, Exact),
            Ours.One($"effective_n{tag}", group.EffectiveSize, Formula),
            .. group.MedianTime is { } time ? [Ours.One($"median_uncured{tag}", time, Formula)] : Array.Empty<Ours>(),
            Ours.One($"last_event{tag}", diagnostics.LastEvent, Formula),
            Ours.One($"plateau{tag}", diagnostics.Plateau, Exact),
            Ours.Series($"curve{tag}", curve.Select(point => point.Survival), Formula, scale: 1),
            Ours.Series($"curve{tag}.std_error", curve.Select(point => point.StandardError), Formula, scale: 1),
            Ours.One($"cure{tag}", group.Cure.Value, Formula, scale: 1),
            Ours.One($"cure{tag}.std_error", group.Cure.StandardError, Formula),
            Ours.One($"cure{tag}.conf_low", group.Cure.Lower, Formula, scale: 1),
            Ours.One($"cure{tag}.conf_high", group.Cure.Upper, Formula, scale: 1),
            Ours.One($"mst{tag}", group.Mst.Value, Formula),
            Ours.One($"mst{tag}.std_error", group.Mst.StandardError, Formula),
            Ours.One($"maller_zhou{tag}", diagnostics.MallerZhou, Formula, scale: 1),
            .. diagnostics.MedianFollowUp is { } median
                ? [Ours.One($"median_follow_up{tag}", median, Formula)]
                : Array.Empty<Ours>(),
            Ours.One($"cure_without_last_event{tag}", diagnostics.CureWithoutLastEvent, Formula, scale: 1),
            Ours.One($"mst_without_last_event{tag}", diagnostics.MstWithoutLastEvent, Formula),
        ];
    }
}
