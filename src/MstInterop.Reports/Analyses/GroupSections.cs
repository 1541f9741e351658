using MstInterop.Reports.Layout;
using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>The tables of each group by itself: its subjects, its Kaplan-Meier estimates and its diagnostics.</summary>
internal sealed class GroupSections(ReportWords words)
{
    private ImmutableArray<GroupSummary> Groups => words.Result.Groups;

    private Estimand Observed => words.Estimands.Observed;

    /// <summary>The rows that say who was analysed, and for how long.</summary>
    public IEnumerable<string[]> Counts() =>
    [
        .. Row("Subjects", group => Count(group.Count)),
        .. Row(
            "Effective sample size",
            group => group.EffectiveSize is { } size ? Count((long)Math.Round(size)) : null),
        .. Row("Clusters", group => group.Clusters is { } clusters ? Count(clusters) : null),
        .. Row(Observed.HasCompetingEvents ? "Events of interest" : "Events", group => Count(group.Events)),
        .. Row("Competing events", group => group.CompetingEvents is { } competing ? Count(competing) : null),
        .. TimeRow("Median follow-up", group => group.Diagnostics.MedianFollowUp),
    ];

    public Section Subjects()
    {
        var median = Observed.HasCompetingEvents ? $"Median time to {EstimandWords.Interest}"
            : Observed.Horizon is null ? "Median time of the uncured"
            : "Median time of the events";
        return new(
            "Subjects and follow-up",
            [
                Header(),
                .. Counts(),
                .. TimeRow(median, group => group.MedianTime),
                .. Row("Follow-up for cure", group => group.Diagnostics.FollowUpVerdict),
            ]);
    }

    public Section Estimates()
    {
        IEnumerable<string[]> Rows(string name, Func<GroupSummary, Estimate?> of, Func<double?, Precision> digits) =>
            from entry in Groups.Index()
            let estimate = of(entry.Item)
            where estimate is not null
            let precision =
                digits(Groups.Min(each => of(each)!.StandardError is > 0 and var error ? error : (double?)null))
            select (string[])[entry.Index == 0 ? name : "", entry.Item.Label, .. precision.Cells(estimate)];

        return new(
            $"Each group, by {words.KaplanMeier}",
            [
                ["Quantity", "Group", "Estimate", "SE", .. words.Limits],
                .. Rows(words.Label(Quantity.CureDifference, Observed), group => group.Cure, Precision.OfShare),
                .. Rows(words.Label(Quantity.EventShareDifference, Observed), group =>
                    group.EventShare, Precision.OfShare),
                .. Rows(words.Label(Quantity.MstDifference, Observed), group => group.Mst, error => new(error)),
                .. Rows(words.InUnit("MST, with the small-sample interval"), group => group.SmallSampleMst, error =>
                    new(error)),
            ]);
    }

    public Section Diagnostics()
    {
        static string? Share(double? share) => share is null ? null : Precision.OfShare(null).Of(share);
        static double? Mean(GroupSummary group) => group.Diagnostics.Tail?.Estimate ?? group.Mst.Value;
        static double? Trimmed(GroupSummary group) =>
            group.Diagnostics is { Tail: { } tail } ? tail.WithoutLastEvent : group.Diagnostics.MstWithoutLastEvent;

        // A model has no such check if its mean is infinite, or if a large group's last event plainly moves nothing.
        var unjudged = Groups.Where(group => group.Diagnostics.Tail is null && !words.Result.Models.IsEmpty);
        string[] caveat = ReportWords.Series(unjudged.Select(group => group.Label)) is [_, ..] labels
            ? [$"For {labels}, the last three rows are by Kaplan-Meier, not by a model."]
            : [];
        string[] ofProfiles = words.Result.Models is [{ Predictions.Length: > 1 }, ..]
            ? ["The mean time is that of the profile at which the last event moves it most."]
            : [];
        return new(
            "Diagnostics",
            [
                Header(),
                .. Row("Censored (%)", group => Share(group.Diagnostics.CensoredShare)),
                .. TimeRow("Last event", group => group.Diagnostics.LastEvent),
                .. TimeRow("End of follow-up", group => Estimands.EndOf(group)),
                .. Row("Subjects beyond the last event", group => Count(group.Diagnostics.Plateau)),
                .. Row("Share of the plateau that may be uncured (%)", group =>
                    Share(group.Diagnostics.RemainingUncured)),
                .. Row("Maller-Zhou statistic", group => PValue(group.Diagnostics.MallerZhou)),
                .. TimeRow("Reported mean time", Mean),
                .. TimeRow("Mean time without the last event", Trimmed),
                .. Row("Verdict on the tail", group => group.Diagnostics.TailVerdict),
            ],
            [.. ofProfiles, .. caveat]);
    }

    private string[] Header() => ["", .. Groups.Select(group => group.Label)];

    /// <summary>No row if no group has a value.</summary>
    private string[][] Row(string name, Func<GroupSummary, string?> cell) =>
        Groups.All(group => cell(group) is null) ? [] : [[name, .. Groups.Select(group => cell(group) ?? "n/a")]];

    /// <summary>Times are as precise as the groups' MSTs.</summary>
    private string[][] TimeRow(string name, Func<GroupSummary, double?> time)
    {
        var digits = new Precision(Groups.Max(group => group.Mst.StandardError));
        return Row(words.InUnit(name), group => time(group) is { } value ? digits.Of(value) : null);
    }
}
