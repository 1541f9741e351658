using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;

namespace MstInterop.Core;

/// <summary>Random curves for one group, and the late event that its high MST adds.</summary>
internal sealed class CurveDraws
{
    /// <summary>How many mean excesses of the latest events the late event lies beyond the last one.</summary>
    private const double Reach = 5;

    /// <summary>The number of events at which an exponential tail gives the late event its full weight.</summary>
    private const double FullWeightEvents = 10;

    private readonly double origin;
    private readonly double[] times;
    private readonly double[] inverseAtRisk;

    public CurveDraws(Sample sample)
    {
        int[] rows = [.. Enumerable.Range(0, sample.Count).Where(row => sample.Events[row])];
        origin = sample.Times[rows[0]];
        times = Array.ConvertAll(rows, row => sample.Times[row] - origin);
        inverseAtRisk = Array.ConvertAll(rows, row => 1.0 / (sample.Count - row));

        // e / s is 1 for an exponential tail, and near 0 for a curve that ends abruptly.
        var (excess, variance) = TailShape();
        var weight = excess * excess / variance * Math.Sqrt(FullWeightEvents / times.Length);
        LateWeight = excess > 0 ? Math.Min(1, weight) : 0;

        // The event joins those still at risk. Beyond the plateau's median they would be so few that it moved them all.
        var plateau = sample.Times.AsSpan()[sample.CountUpTo(sample.Times[rows[^1]])..];
        var median =
            plateau.IsEmpty ? sample.Times[^1] : (plateau[(plateau.Length - 1) / 2] + plateau[plateau.Length / 2]) / 2;
        LateTime = Math.Min(sample.Times[rows[^1]] + (Reach * excess), median);
        LateAtRisk = 1 + sample.Times.Skip(rows[^1] + 1).Count(time => time >= LateTime * (1 - 1e-12));
    }

    public double LateTime { get; }

    public double LateWeight { get; }

    public int LateAtRisk { get; }

    /// <summary>
    /// At an event with R at risk, the curve falls by a Beta(1, R) share: 1 − exp(−E / R), E exponential. This is the
    /// plain twin of <see cref="DrawInLanes"/>.
    /// </summary>
    public (double Low, double High) Draw(RandomStream stream)
    {
        var survival = 1.0;
        var moment = 0.0;
        var uncured = 0.0;
        for (var k = 0; k < times.Length; k++)
        {
            var fall = survival * (1 - Math.Exp(-stream.Exponential() * inverseAtRisk[k]));
            survival -= fall;
            moment += fall * times[k];
            uncured += fall;
        }

        var late = survival * (1 - Math.Exp(-stream.Exponential() * LateWeight / LateAtRisk));
        return (origin + (moment / uncured), origin + ((moment + (late * (LateTime - origin))) / (uncured + late)));
    }

    /// <summary>The draws of a seed's first streams.</summary>
    public (double[] Lows, double[] Highs) Draw(int count, Seed seed, Execution execution)
    {
        var lows = new double[Processor.Padded(count)];
        var highs = new double[lows.Length];
        Action<int, int> worker = execution.Width switch
        {
            VectorWidth.Bits512 => (from, to) => DrawInLanes<Lanes512>(seed, from, to, lows, highs),
            VectorWidth.Bits256 => (from, to) => DrawInLanes<Lanes256>(seed, from, to, lows, highs),
            _ => (from, to) => DrawInLanes<Lanes128>(seed, from, to, lows, highs),
        };
        execution.Run(count, Processor.Padded(1 + (400_000 / times.Length)), () => worker);
        return (lows[..count], highs[..count]);
    }

    /// <summary>1 − e^x at x = log u × rate. As log u is above −37, a small rate needs only a short series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes ShareOf<TLanes>(TLanes log, double rate)
        where TLanes : struct, ILanes<TLanes>
    {
        var x = log * TLanes.Of(rate);
        if (rate > 1e-3)
        {
            return TLanes.Of(1) - LaneMath<TLanes>.Exp(x);
        }

        var series = TLanes.MultiplyAdd(x, TLanes.Of(-1.0 / 720), TLanes.Of(-1.0 / 120));
        series = TLanes.MultiplyAdd(series, x, TLanes.Of(-1.0 / 24));
        series = TLanes.MultiplyAdd(series, x, TLanes.Of(-1.0 / 6));
        series = TLanes.MultiplyAdd(series, x, TLanes.Of(-0.5));
        return TLanes.MultiplyAdd(series, x, TLanes.Of(-1)) * x;
    }

    /// <summary>
    /// One draw in each lane. A logarithm, a power and a product in one loop would be a longer chain than the processor
    /// can overlap, so a batch of events takes them in turn.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawInLanes<TLanes>(Seed seed, int from, int to, double[] lows, double[] highs)
        where TLanes : struct, ILanes<TLanes>
    {
        var batch = new TLanes[128];
        for (var first = from; first < to; first += TLanes.Count)
        {
            var streams = new LaneStreams<TLanes>(seed, first);
            var survival = TLanes.Of(1);
            TLanes moment = default, uncured = default;
            for (var start = 0; start < times.Length; start += batch.Length)
            {
                var logs = batch.AsSpan(0, Math.Min(batch.Length, times.Length - start));
                foreach (ref var log in logs)
                {
                    log = LaneMath<TLanes>.Log(streams.OpenUniform());
                }

                for (var k = 0; k < logs.Length; k++)
                {
                    var fall = survival * ShareOf(logs[k], inverseAtRisk[start + k]);
                    survival -= fall;
                    moment = TLanes.MultiplyAdd(fall, TLanes.Of(times[start + k]), moment);
                    uncured += fall;
                }
            }

            var late = survival * ShareOf(LaneMath<TLanes>.Log(streams.OpenUniform()), LateWeight / LateAtRisk);
            var lateMoment = TLanes.MultiplyAdd(late, TLanes.Of(LateTime - origin), moment);
            TLanes.Store(TLanes.Of(origin) + (moment / uncured), ref lows[0], first);
            TLanes.Store(TLanes.Of(origin) + (lateMoment / (uncured + late)), ref highs[0], first);
        }
    }

    /// <summary>
    /// The mean excess e of the latest √d events, and the variance s² of all, with Kaplan-Meier weights.
    /// </summary>
    private (double Excess, double Variance) TailShape()
    {
        var events = times.Length;
        var masses = new double[events];
        var survival = 1.0;
        for (var k = 0; k < events; k++)
        {
            masses[k] = survival * inverseAtRisk[k];
            survival -= masses[k];
        }

        double Mean(int from, Func<double, double> of) =>
            times.Zip(masses, (time, mass) => of(time) * mass).Skip(from).Sum() / masses.Skip(from).Sum();

        var mean = Mean(0, time => time);
        var latest = Math.Max(events - (int)Math.Ceiling(Math.Sqrt(events)), 1);
        var excess = events < 2 ? 0 : Mean(latest, time => time - times[latest - 1]);
        return (excess, Mean(0, time => (time - mean) * (time - mean)) * events / Math.Max(events - 1, 1));
    }
}
