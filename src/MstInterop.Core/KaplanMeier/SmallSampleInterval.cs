using System.Runtime.CompilerServices;
using MstInterop.Core.Inference;
using MstInterop.Core.Resampling;
using MstInterop.Core.Samples;

namespace MstInterop.Core.KaplanMeier;

/// <summary>
/// An interval for the difference in MST that allows for a tail that the sample has not shown. Each draw gives each
/// group a beta-product curve, and from it a low MST (as drawn) and a high one (with one late event added). The lower
/// limit is a quantile of low₁ − high₂, and the upper of high₁ − low₂. Its support is simulation, not proof.
/// </summary>
internal static class SmallSampleInterval
{
    private const int FewestDraws = 1999;

    public static Resampled Infer(TwoSamples samples, Moment observed, Hypothesis hypothesis, int requested, Seed seed, Execution execution)
    {
        var draws = Math.Max(requested, FewestDraws);
        if (double.IsNaN(observed.Studentized))
        {
            return new(Inferred.PointOnly(observed), draws, 0, false, null);
        }

        var (first, second, root) = (new CurveDraws(samples.First), new CurveDraws(samples.Second), seed.For(Purpose.SmallSample));
        var (firstSeed, secondSeed) = (root.Child(samples.FirstLeads ? 0 : 1), root.Child(samples.FirstLeads ? 1 : 0));
        var (lows, highs) = (new double[draws], new double[draws]);
        execution.Run(draws, 1 + (100_000 / samples.Pooled.EventCount), () => (from, to) =>
        {
            for (var index = from; index < to; index++)
            {
                var (a, b) = (first.Draw(firstSeed.Stream(index)), second.Draw(secondSeed.Stream(index)));
                (lows[index], highs[index]) = (a.Low - b.High, a.High - b.Low);
            }
        });

        // The counts and ranks are those of the permutation test, so that test and interval agree.
        var (total, nullValue) = (draws + 1.0, hypothesis.Null);
        var pValue = hypothesis.PValue((1 + Tails.Count(lows, nullValue, nullValue).Below) / total, (1 + Tails.Count(highs, nullValue, nullValue).Above) / total);
        var k = Resampled.TailCount(total, hypothesis.Tail);
        var (lower, upper) = k == 0
            ? (double.NegativeInfinity, double.PositiveInfinity)
            : hypothesis.Sides(-Tails.Largest(lows, k, Ordering.Negated), Tails.Largest(highs, k, Ordering.Value));
        return new(new(observed.Value, observed.StandardError, null, pValue, lower, upper), draws, 0, false, Resampled.ErrorOf(pValue, hypothesis.Alternative == Alternative.TwoSided, draws));
    }
}

/// <summary>Random curves for one group, and the late event that its high MST adds.</summary>
internal sealed class CurveDraws
{
    /// <summary>How many mean excesses of the latest events the late event lies beyond the last one.</summary>
    private const double Reach = 5;

    /// <summary>The number of events at which an exponential tail gives the late event its full weight.</summary>
    private const double FullWeightEvents = 10;

    private readonly double origin;
    private readonly double[] times, inverseAtRisk;

    public CurveDraws(Sample sample)
    {
        int[] rows = [.. Enumerable.Range(0, sample.Count).Where(row => sample.Events[row])];
        origin = sample.Times[rows[0]];
        times = Array.ConvertAll(rows, row => sample.Times[row] - origin);
        inverseAtRisk = Array.ConvertAll(rows, row => 1.0 / (sample.Count - row));

        var (masses, survival) = (new double[rows.Length], 1.0);
        for (var k = 0; k < masses.Length; survival -= masses[k++])
        {
            masses[k] = survival * inverseAtRisk[k];
        }

        // The mean excess e of the latest √d events beside the standard deviation s: e / s is 1 for an exponential tail,
        // and near 0 for a curve that ends abruptly.
        double Mean(int from, Func<double, double> of) => times.Zip(masses).Skip(from).Sum(pair => of(pair.First) * pair.Second) / masses.Skip(from).Sum();
        var (events, mean) = (times.Length, Mean(0, time => time));
        var latest = Math.Max(events - (int)Math.Ceiling(Math.Sqrt(events)), 1);
        var excess = events < 2 ? 0 : Mean(latest, time => time - times[latest - 1]);
        var variance = Mean(0, time => (time - mean) * (time - mean)) * events / Math.Max(events - 1, 1);

        // The event stays within follow-up, which is assumed to be sufficient, and joins those still at risk there.
        LateTime = Math.Min(sample.Times[rows[^1]] + (Reach * excess), sample.Times[^1]);
        LateWeight = excess > 0 ? Math.Min(1, excess * excess / variance * Math.Sqrt(FullWeightEvents / events)) : 0;
        LateAtRisk = 1 + Enumerable.Range(rows[^1] + 1, sample.Count - rows[^1] - 1).Count(row => sample.Times[row] >= LateTime);
    }

    public double LateTime { get; }

    public double LateWeight { get; }

    public int LateAtRisk { get; }

    /// <summary>At an event with R at risk, the curve falls by a Beta(1, R) share: 1 − exp(−E / R) with E exponential.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Low, double High) Draw(RandomStream stream)
    {
        double survival = 1, moment = 0, uncured = 0;
        for (var k = 0; k < times.Length; k++)
        {
            var fall = survival * (1 - Math.Exp(-stream.Exponential() * inverseAtRisk[k]));
            (survival, moment, uncured) = (survival - fall, moment + (fall * times[k]), uncured + fall);
        }

        var late = survival * (1 - Math.Exp(-stream.Exponential() * LateWeight / LateAtRisk));
        return (origin + (moment / uncured), origin + ((moment + (late * (LateTime - origin))) / (uncured + late)));
    }
}
