using System.ComponentModel;

namespace MstInterop.Core;

/// <summary>
/// An interval for the difference in MST that allows for a tail that the sample has not shown. Each draw gives each
/// group a beta-product curve, and from it a low MST (as drawn) and a high one (with one late event added). The lower
/// limit is a quantile of low₁ − high₂, and the upper of high₁ − low₂. The interval is then widened to hold the
/// permutation interval. Its support is simulation, not proof.
/// <see cref="ContrastPlan.SmallSample"/> asks for it, and the functions here let another program repeat it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SmallSampleInterval
{
    private const int FewestDraws = 1999;

    /// <summary>The time of the event that a group's high MST adds, and the weight w of its hazard.</summary>
    /// <param name="sample">A group with an event.</param>
    public static Outcome<(double Time, double Weight)> LateEvent(Sample sample)
    {
        if (Check(sample) is { } failure)
        {
            return failure;
        }

        var curves = new CurveDraws(sample);
        return (curves.LateTime, curves.LateWeight);
    }

    /// <summary>The first draws of low₁ − high₂ and of high₁ − low₂ that a plan with this seed uses.</summary>
    /// <param name="samples">The groups, after any landmark.</param>
    /// <param name="draws">How many.</param>
    /// <param name="seed">The plan's seed.</param>
    /// <param name="execution">How to run them.</param>
    public static Outcome<(ImmutableArray<double> Lows, ImmutableArray<double> Highs)> Draws(
        TwoSamples samples,
        int draws,
        Seed seed,
        Execution? execution = null)
    {
        var failure = Limits.CheckResamples(draws, 1, "draws")
            ?? Check(samples.First)
            ?? Check(samples.Second);
        if (failure is not null)
        {
            return failure;
        }

        var (lows, highs) = Draw(samples, draws, seed, execution ?? Execution.Serial);
        return (lows.ToImmutableArray(), highs.ToImmutableArray());
    }

    /// <summary>
    /// The exponential variates of one group's draws, in order, each made when it is read: one for each event, and
    /// then one for the late event.
    /// </summary>
    /// <param name="samples">The groups, after any landmark.</param>
    /// <param name="group">0 for the first and 1 for the second.</param>
    /// <param name="draws">How many draws.</param>
    /// <param name="seed">The plan's seed.</param>
    public static IEnumerable<ImmutableArray<double>> Variates(TwoSamples samples, int group, int draws, Seed seed)
    {
        var count = (group == 0 ? samples.First : samples.Second).EventCount + 1;
        for (var index = 0; index < draws; index++)
        {
            var stream = SeedOf(samples, group, seed).Stream(index);
            yield return [.. Enumerable.Range(0, count).Select(_ => stream.Exponential())];
        }
    }

    /// <summary>
    /// The two-sided interval of one group's MST: from a quantile of its low MST to one of its high MST, widened to
    /// hold the normal interval.
    /// </summary>
    /// <param name="sample">A group with an event.</param>
    /// <param name="hypothesis">Gives the level.</param>
    /// <param name="seed">The seed.</param>
    /// <param name="execution">How to run the draws.</param>
    public static Outcome<Inferred> OfGroup(
        Sample sample,
        Hypothesis hypothesis,
        Seed seed,
        Execution? execution = null) =>
        (Check(sample) is { } failure ? failure : KaplanMeier.Fit(sample)).Map(fit =>
        {
            var twoSided = hypothesis.TwoSided();
            var draws = new GroupDraws(sample, seed, execution ?? Execution.Serial);
            var normal = twoSided.OfTime(fit.Mst) with { Statistic = null, PValue = null };
            var (lower, upper) = LimitsOf([.. draws.Lows], [.. draws.Highs], twoSided);
            return normal.Lower is null ? normal : Holding(normal.Between((Math.Max(lower, 0), upper)), normal);
        });

    /// <summary>An inference with its interval widened to hold another's, and so with the larger p-value.</summary>
    internal static Inferred Holding(Inferred inferred, Inferred other)
    {
        if (inferred is not { Lower: { } lower, Upper: { } upper } || other is not { Lower: { } low, Upper: { } high })
        {
            return inferred;
        }

        var widened = inferred.Between((Math.Min(lower, low), Math.Max(upper, high)));
        return other.PValue > inferred.PValue && inferred.Resampling is { } own
            ? widened with
            {
                PValue = other.PValue,
                Resampling = own with { MonteCarloError = other.Resampling?.MonteCarloError },
            }
            : widened;
    }

    internal static int DrawCount(int requested) => Math.Max(requested, FewestDraws);

    internal static Inferred Infer(
        TwoSamples samples,
        Moment observed,
        Hypothesis hypothesis,
        int requested,
        Seed seed,
        Execution execution)
    {
        var resampling = new Resampling { Resamples = DrawCount(requested) };
        var point = Inferred.PointOnly(observed) with { Resampling = resampling };
        if (!observed.IsTestable)
        {
            return point;
        }

        // The counts and ranks are those of the permutation test, so that test and interval agree.
        var (lows, highs) = Draw(samples, resampling.Resamples, seed, execution);
        var total = lows.Length + 1.0;
        var greater = (1 + Tails.Count(lows, hypothesis.Null, hypothesis.Null).Below) / total;
        var less = (1 + Tails.Count(highs, hypothesis.Null, hypothesis.Null).Above) / total;
        var pValue = hypothesis.PValue(greater, less);
        var doubled = hypothesis.Alternative == Alternative.TwoSided;
        var error = PermutationDistribution.ErrorOf(pValue, doubled, lows.Length);
        var limits = LimitsOf(lows, highs, hypothesis);
        return point.Between(limits) with { PValue = pValue, Resampling = resampling with { MonteCarloError = error } };
    }

    private static Failure? Check(Sample sample) => sample.CheckEvents()
        ?? Failure.UnlessOption(sample.Sampling.CountsRows, "The small-sample interval has no weights or entry times.");

    private static (double Lower, double Upper) LimitsOf(double[] lows, double[] highs, Hypothesis hypothesis) =>
        PermutationDistribution.TailCount(lows.Length + 1.0, hypothesis.Tail) is > 0 and var k
            ? hypothesis.Sides(-Tails.Largest(lows, k, Ordering.Negated), Tails.Largest(highs, k, Ordering.Value))
            : (double.NegativeInfinity, double.PositiveInfinity);

    private static Seed SeedOf(TwoSamples samples, int group, Seed seed) =>
        seed.For(Purpose.SmallSample).Child(samples.StreamOf(group));

    private static (double[] Lows, double[] Highs) Draw(TwoSamples samples, int draws, Seed seed, Execution execution)
    {
        var first = new CurveDraws(samples.First).Draw(draws, SeedOf(samples, 0, seed), execution.Stage(0, 0.5));
        var second = new CurveDraws(samples.Second).Draw(draws, SeedOf(samples, 1, seed), execution.Stage(0.5, 1));
        static double[] Minus(double[] a, double[] b) => [.. a.Zip(b, (x, y) => x - y)];
        return (Minus(first.Lows, second.Highs), Minus(first.Highs, second.Lows));
    }
}
