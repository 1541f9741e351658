namespace MstInterop.Checking;

/// <summary>Each group's verdict on follow-up. Words are compared by their numbers, which the note explains.</summary>
internal sealed class FollowUpChecks(ImmutableArray<GroupSummary> groups) : ICheckList
{
    private const string Legend = "follow_up is 1 for supported, 2 for doubtful and 3 for no cure seen; its model is 1 "
        + "for weibull, 2 for lognormal, 3 for loglogistic and 4 for gompertz";

    /// <summary>A share that is read far out in a fitted tail is held to 1e-6 of this, if it is smaller.</summary>
    private const double SmallShare = 0.01;

    private static readonly string[] Families = ["weibull", "lognormal", "loglogistic", "gompertz"];

    public IEnumerable<Ours> Numbers(RAnswer answer) => groups.SelectMany(group => Of(group, answer));

    /// <summary>A result that was stored without the verdict has nothing to check.</summary>
    private static Ours[] Of(GroupSummary group, RAnswer answer)
    {
        Ours Named(string name, double? value, double tolerance) => Ours
            .One($"{name}[{group.Label}]", value, tolerance, SmallShare)
            .From(CheckBasis.Data, Legend)
            .Unless(answer.Obstacle(name, group.Label));
        var diagnostics = group.Diagnostics;
        int? family = diagnostics.FollowUpModel is { } model ? 1 + Array.IndexOf(Families, model) : null;
        return diagnostics.FollowUp is not { } support ? [] :
        [
            Named("follow_up", 1 + (int)support, Tolerance.Exact),
            Named("follow_up_model", family, Tolerance.Exact),
            Named("remaining_uncured", diagnostics.RemainingUncured, Tolerance.Iterated),
        ];
    }
}
