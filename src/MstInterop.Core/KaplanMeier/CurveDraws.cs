using System.Runtime.CompilerServices;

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
    /// At an event with R at risk, the curve falls by a Beta(1, R) share: 1 − exp(−E / R), E exponential.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
