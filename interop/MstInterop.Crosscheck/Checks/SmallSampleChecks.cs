using MstInterop.Core;
using MstInterop.R;
using static MstInterop.Checking.Tolerance;

namespace MstInterop.Checking;

/// <summary>The small-sample interval: the variates of the first draws for R to repeat, and all our draws.</summary>
internal sealed class SmallSampleChecks : ICheckList
{
    private const string FromAllDraws = "recomputed from all our draws, not from the data";

    private readonly List<Ours> numbers = [];

    public SmallSampleChecks(CheckedAnalysis analysis, Allowance allowance)
    {
        var samples = analysis.Later;
        var seed = analysis.Prepared.Plan.Seed;
        var row = Names.Contrasts(analysis.Comparison, InferenceMethod.SmallSample).Single();
        var total = row.Contrast.Resampling?.Resamples ?? 0;
        var repeated = Allowance.Draws(samples.Pooled.EventCount);
        var handsAll = allowance.Take(2L * total, "permutations");
        var (lows, highs) = SmallSampleInterval.Draws(samples, handsAll ? total : repeated, seed, analysis.Execution)
            .OrThrow();

        var groups = new List<RValue>();
        foreach (var (group, sample) in new[] { samples.First, samples.Second }.Index())
        {
            var name = $"late_event[{analysis.Comparison.Groups[group].Label}]";
            var late = SmallSampleInterval.LateEvent(sample).OrThrow();
            var variates = SmallSampleInterval.Variates(samples, group, repeated, seed);
            numbers.Add(Ours.One($"{name}.time", late.Time, Formula));
            numbers.Add(Ours.One($"{name}.weight", late.Weight, Formula, scale: 1));
            groups.Add(RValue.List(
                ("late_time", RValue.Numbers(late.Time)),
                ("variates", RValue.UnnamedList(variates.Select(draw => RInput.Numbers(draw))))));
        }

        Ours First(string field, ImmutableArray<double> draws) => Ours
            .Series($"{row.Name}.{field}", draws.Take(repeated), Formula, row.Scale)
            .From(CheckBasis.OurDraws, FromVariates(repeated));
        Ours Recomputed(Ours ours) =>
            ours.From(CheckBasis.OurValues, FromAllDraws).Unless(handsAll ? null : Allowance.TooMany);

        numbers.Add(Ours.One($"{row.Name}.resamples", total, Exact));
        numbers.Add(First("low_draws", lows));
        numbers.Add(First("high_draws", highs));
        numbers.AddRange(row.ResampledTest().Select(Recomputed));
        Input = RValue.List(
            ("groups", RValue.UnnamedList(groups)),
            ("held", RInput.Numbers([.. Held(analysis).Select(Ours.OrNaN)])),
            ("lows", handsAll ? RInput.Numbers(lows) : RValue.Null),
            ("highs", handsAll ? RInput.Numbers(highs) : RValue.Null));
    }

    public RValue Input { get; }

    public static string FromVariates(int draws) =>
        $"the worst of the first {draws} draws, computed from the data with our exponential variates";

    public IEnumerable<Ours> Numbers(RAnswer answer) => numbers;

    /// <summary>
    /// The permutation test that the interval holds: its p-value, that value's error, and its limits.
    /// </summary>
    private static double?[] Held(CheckedAnalysis analysis)
    {
        var plan = analysis.Prepared.Plan with { SmallSample = false };
        var row = analysis.Comparison.GetContrast(Quantity.MstDifference, InferenceMethod.SmallSample);
        plan = plan.Permutations > 0 ? plan : plan with { Permutations = row.Resampling!.Resamples };
        var compared = Contrasts.Compare(analysis.Samples, KaplanMeier.Estimator, plan, analysis.Execution);
        var test = compared.OrThrow().Rows[1].Inferred;
        return test.Lower is null ? [] : [test.PValue, test.Resampling?.MonteCarloError, test.Lower, test.Upper];
    }
}
