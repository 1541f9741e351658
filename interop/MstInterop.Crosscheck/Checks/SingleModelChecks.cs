using static MstInterop.Checking.Tolerance;

namespace MstInterop.Checking;

/// <summary>What a model that stands alone adds: Holm's adjustment, and its refit without the last event.</summary>
internal sealed class SingleModelChecks(CureModel result, Variances variances) : ICheckList
{
    public IEnumerable<Ours> Numbers(RAnswer answer)
    {
        var group = result.Groups[0];
        Ours Adjusted(HazardsCheck test) => Ours
            .One($"{Names.Hazards(group.Label, test)}.p_adjusted", test.AdjustedPValue, Differentiated, scale: 1)
            .Unless(answer.Obstacle("hazards", group.Label));

        // Where R has a refit, a value that only one side has is a difference.
        var noRefit = answer[$"tail[{group.Label}].estimate"] is []
            ? answer.Obstacle("fit", group.Label)
                ?? variances.Obstacle(answer, group.Label)
                ?? "R found no proper maximum with the last event censored"
            : null;
        return
        [
            .. result.Fit.HazardsChecks.Where(test => test.AdjustedPValue is not null).Select(Adjusted),
            .. Tail(group).Select(ours => ours.Unless(noRefit)),
        ];
    }

    private static Ours[] Tail(GroupSummary group) => group.Diagnostics.Tail is not { } tail ? [] :
    [
        Ours.One($"tail[{group.Label}].estimate", tail.Estimate, Iterated),
        Ours.One($"tail[{group.Label}].without_last_event", tail.WithoutLastEvent, Iterated),
        Ours.Flag($"tail[{group.Label}].is_sensitive", group.Diagnostics.IsTailSensitive),
    ];
}
