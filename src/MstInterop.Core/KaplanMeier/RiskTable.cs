using System.Collections;
using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>One event time t_k.</summary>
/// <param name="Time">t_k.</param>
/// <param name="Row">The sample's first row at that time.</param>
/// <param name="AtRisk">R, the weight at risk.</param>
/// <param name="Events">d, the weight of the events.</param>
/// <param name="Survivors">R − d, without the rounding of a subtraction.</param>
/// <param name="Survival">The Kaplan-Meier estimate S just after it.</param>
/// <param name="Area">I_k, the area under S from t_1 to t_k.</param>
internal readonly record struct RiskRow(
    double Time,
    int Row,
    double AtRisk,
    double Events,
    double Survivors,
    double Survival,
    double Area)
{
    /// <summary>Greenwood's g_k = d / (R (R − d)), or 0 where everyone at risk has the event.</summary>
    public double Greenwood => Survivors == 0 ? 0 : Events / (AtRisk * Survivors);
}

/// <summary>The event times of one group. All estimators without covariates are sums over its rows.</summary>
internal sealed class RiskTable(Sample sample)
{
    public Sample Sample => sample;

    public RiskSets Sets { get; } = new(sample);

    /// <summary>
    /// The rows are made as they are read, so a large sample needs no second copy. The areas count from the first
    /// event, so that a large common offset in the times cannot cancel.
    /// </summary>
    public IEnumerable<RiskRow> Rows => new Reader(sample, Sets);

    /// <summary>
    /// Each subject's weight times the derivative by it of a quantity, whose Greenwood variance is Σ g_k c_k². That
    /// derivative is D_i = Σ c_k (dN_ik / (R_k − d_k) − Y_ik g_k), and Σ (w_i D_i)² is the robust variance.
    /// </summary>
    /// <param name="slope">c_k, the quantity's derivative by −log(1 − d_k / R_k).</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Influence(Func<RiskRow, double> slope)
    {
        var influence = new double[sample.Count];

        // Σ c g over the event times before each row.
        var before = new double[sample.Count + 1];
        var times = sample.Times.AsSpan();
        var events = sample.Events.AsSpan();
        foreach (var row in Rows)
        {
            if (row.Survivors == 0)
            {
                continue;
            }

            var c = slope(row);
            before[row.Row + 1] = c * row.Greenwood;
            for (var i = row.Row; i < times.Length && events[i] && times[i] == row.Time; i++)
            {
                influence[i] = c / row.Survivors;
            }
        }

        for (var i = 0; i < influence.Length; i++)
        {
            before[i + 1] += before[i];
            influence[i] = Sets.Weight(i) * (influence[i] - (before[i + 1] - before[Sets.EntryRow(i)]));
        }

        return influence;
    }

    /// <summary>
    /// An iterator could not be compiled for speed from its first call, and a large sample takes few calls.
    /// </summary>
    private sealed class Reader(Sample sample, RiskSets sets) : IEnumerable<RiskRow>, IEnumerator<RiskRow>
    {
        private RiskRow current = new() { Survival = 1, Time = double.NaN };
        private int next;

        public RiskRow Current
        {
            [MethodImpl(MethodImplOptions.AggressiveOptimization)]
            get => current;
        }

        object IEnumerator.Current => Current;

        public IEnumerator<RiskRow> GetEnumerator() => new Reader(sample, sets);

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool MoveNext()
        {
            var times = sample.Times.AsSpan();
            var isEvent = sample.Events.AsSpan();
            while (next < times.Length && !isEvent[next])
            {
                next++;
            }

            if (next == times.Length)
            {
                return false;
            }

            var row = next;
            var weight = 0.0;
            while (next < times.Length && isEvent[next] && times[next] == times[row])
            {
                weight += sets.Weight(next++);
            }

            var atRisk = sets.AtRisk(row);
            var survivors = sets.AtRisk(row, next - row);
            var area = double.IsNaN(current.Time) ? 0 : current.Area + (current.Survival * (times[row] - current.Time));
            current = new(times[row], row, atRisk, weight, survivors, current.Survival * (survivors / atRisk), area);
            return true;
        }

        public void Reset() => throw new NotSupportedException();

        public void Dispose()
        {
        }
    }
}
