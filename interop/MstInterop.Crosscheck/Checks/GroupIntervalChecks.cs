using MstInterop.Core;
using MstInterop.R;
using static MstInterop.Checking.Tolerance;

namespace MstInterop.Checking;

/// <summary>Each group's small-sample interval: the first draws for R to repeat, and all for it to rank.</summary>
internal sealed class GroupIntervalChecks : ICheckList
{
    private readonly List<Ours> numbers = [];

    public GroupIntervalChecks(CheckedAnalysis analysis)
    {
        Sample[] samples = [analysis.Samples.First, analysis.Samples.Second];
        var repeated = Allowance.Draws(samples.Sum(sample => sample.EventCount));
        var groups = new List<RValue>();
        foreach (var (group, sample) in analysis.Comparison.Groups.Zip(samples))
        {
            var draws = GroupDraws.Draw(sample, analysis.Prepared.Plan.Seed, analysis.Execution).OrThrow();
            var variates = Enumerable.Range(0, repeated).Select(draw => RInput.Numbers(draws.Variates(draw)));
            numbers.AddRange(Of(group, draws, repeated));
            groups.Add(RValue.List(
                ("late_time", RValue.Numbers(SmallSampleInterval.LateEvent(sample).OrThrow().Time)),
                ("variates", RValue.UnnamedList(variates)),
                ("lows", RInput.Numbers(draws.Lows)),
                ("highs", RInput.Numbers(draws.Highs))));
        }

        Input = RValue.UnnamedList(groups);
    }

    public RValue Input { get; }

    public IEnumerable<Ours> Numbers(RAnswer answer) => numbers;

    /// <summary>A result that was stored without the interval has nothing to check.</summary>
    private static Ours[] Of(GroupSummary group, GroupDraws draws, int repeated)
    {
        var name = $"mst_small_sample[{group.Label}]";
        Ours First(string field, ImmutableArray<double> values) => Ours
            .Series($"{name}.{field}", values.Take(repeated), Formula, group.Mst.Value)
            .From(CheckBasis.OurDraws, SmallSampleChecks.FromVariates(repeated));
        Ours Limit(string field, double? limit) => Ours
            .One($"{name}.{field}", limit, Formula, group.Mst.Value)
            .From(CheckBasis.OurValues, "from all our draws, and R's own plain interval");
        return group.SmallSampleMst is not { } interval ? [] :
        [
            Ours.One(name, interval.Value, Formula),
            Ours.One($"{name}.std_error", interval.StandardError, Formula),
            First("low_draws", draws.Lows),
            First("high_draws", draws.Highs),
            Limit("conf_low", interval.Lower),
            Limit("conf_high", interval.Upper),
        ];
    }
}
