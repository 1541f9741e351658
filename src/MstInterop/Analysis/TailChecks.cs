using MstInterop.Core;

namespace MstInterop.Analysis;

/// <summary>Censors a group's last event, and sees whether the mean time that is reported moves.</summary>
internal static class TailChecks
{
    /// <summary>
    /// Above this size a model is refitted only if Kaplan-Meier moves by a good part of its standard error.
    /// </summary>
    private const int LargeGroup = 5000;

    private const double GoodPart = 0.25;

    /// <summary>The summary, with its verdict on the tail from the fit that the analysis reports.</summary>
    public static GroupSummary Judged(
        GroupSummary group,
        FittedGroup fitted,
        Targets targets,
        ImmutableArray<Profile> profiles,
        Execution execution)
    {
        var (fit, estimates) = fitted;
        var plainShift = Math.Abs((group.Mst.Value - group.Diagnostics.MstWithoutLastEvent) ?? double.NaN);
        var isCostly = fit.Sample.Count > LargeGroup && fit.Estimator != KaplanMeier.Estimator;
        if (isCostly && targets.Landmark is null && plainShift < GoodPart * group.Mst.StandardError)
        {
            return group;
        }

        static Moment MeanTime(ProfileEstimates at) => at.Residual ?? at.Whole.Mst;
        var trimmed = fit.Estimator
            .Fit(fit.Sample.WithLastEventCensored(), execution)
            .Bind(refit => refit.Estimate(targets with { Lifetime = null }));
        var moves =
            from place in Enumerable.Range(0, targets.Profiles.Length)
            let before = MeanTime(estimates.Profiles[place])
            where double.IsFinite(before.Value)
            let after = trimmed.Succeeded ? Estimate.Finite(MeanTime(trimmed.Value.Profiles[place]).Value) : null
            let excess =
                after is { } value ? Math.Abs(value - before.Value) - before.StandardError : double.PositiveInfinity
            select new
            {
                Excess = excess,
                Check = new TailCheck(before.Value, after, profiles.ElementAtOrDefault(place)),
            };
        return moves.MaxBy(move => move.Excess) is { } worst
            ? group with
            {
                Diagnostics = group.Diagnostics with { Tail = worst.Check, IsTailSensitive = worst.Excess > 0 },
            }
            : group;
    }
}
