using MstInterop.R;

namespace MstInterop.Checking;

/// <summary>The log-rank test of all groups, against survdiff.</summary>
internal sealed class LogRankChecks(SurvivalData data, Comparison comparison) : ICheckList
{
    public RValue Input
    {
        get
        {
            if (comparison.LogRank is null)
            {
                return RValue.Null;
            }

            var groups = Mst.PrepareGroups(data, comparison.Options).Samples.Groups;
            return RValue.List(
                ("time", RInput.Numbers(groups.SelectMany(group => group.Times))),
                ("status", RInput.Flags(groups.SelectMany(group => group.Events))),
                ("group", RInput.Numbers(groups.SelectMany((group, place) => group.Times.Select(_ => (double)place)))),
                ("stratum", RInput.Optional([.. groups.SelectMany(group => group.Sampling.Strata, (_, s) => 1.0 * s)])),
                ("until", RInput.Optional(comparison.Options.Horizon)));
        }
    }

    public IEnumerable<Ours> Numbers(RAnswer answer) => comparison.LogRank is not { } test ? [] :
    [
        Ours.One("log_rank", test.Statistic, Tolerance.Formula, scale: 1).Unless("survdiff's variance is singular"),
    ];
}
