using System.Collections;
using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>One event time t_k.</summary>
/// <param name="Time">t_k.</param>
/// <param name="Row">The sample's first row at that time.</param>
/// <param name="AtRisk">R, the weight at risk.</param>
/// <param name="Events">d, the weight of the events.</param>
/// <param name="OfInterest">The weight of those that are not competing ones.</param>
/// <param name="Mass">S(t_{k−1}) / R, by which each unit of the events' weight lowers S.</param>
/// <param name="Survivors">R − d, without the rounding of a subtraction.</param>
/// <param name="Survival">The Kaplan-Meier estimate S just after it.</param>
/// <param name="Area">I_k, the area under S from t_1 to t_k.</param>
internal readonly record struct RiskRow(
    double Time,
    int Row,
    double AtRisk,
    double Events,
    double OfInterest,
    double Mass,
    double Survivors,
    double Survival,
    double Area)
{
    /// <summary>Greenwood's g_k = d / (R (R − d)), or 0 where everyone at risk has the event.</summary>
    public double Greenwood => Survivors == 0 ? 0 : Events / (AtRisk * Survivors);

    /// <summary>The rise in the cumulative incidence of the events of interest.</summary>
    public double Rise => Mass * OfInterest;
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
    /// <param name="slope">c_k, the quantity's derivative by −log(1 − d_k / R_k). It is asked in order, once.</param>
    /// <param name="direct">
    /// e_k, if the quantity has a further term Σ e_k R_k g¹_k in the hazard of the events of interest. That adds
    /// Σ e_k (dN¹_ik − Y_ik g¹_k).
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Influence(Func<RiskRow, double> slope, Func<RiskRow, double>? direct = null)
    {
        var influence = new double[sample.Count];

        // What being at risk costs, summed over the event times before each row.
        var before = new double[sample.Count + 1];
        var times = sample.Times.AsSpan();
        var events = sample.Events.AsSpan();
        var ofInterest = sample.OfInterest.AsSpan();
        foreach (var row in Rows)
        {
            var c = slope(row);
            var e = direct?.Invoke(row) ?? 0;
            var ofAny = row.Survivors == 0 ? 0 : c / row.Survivors;
            before[row.Row + 1] = (c * row.Greenwood) + (e * row.OfInterest / row.AtRisk);
            for (var i = row.Row; i < times.Length && events[i] && times[i] == row.Time; i++)
            {
                influence[i] = ofAny + (ofInterest[i] ? e : 0);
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
            var ofInterest = 0.0;
            var isOfInterest = sample.OfInterest.AsSpan();
            while (next < times.Length && isEvent[next] && times[next] == times[row])
            {
                ofInterest += isOfInterest[next] ? sets.Weight(next) : 0;
                weight += sets.Weight(next++);
            }

            var atRisk = sets.AtRisk(row);
            var survivors = sets.AtRisk(row, next - row);
            var area = double.IsNaN(current.Time) ? 0 : current.Area + (current.Survival * (times[row] - current.Time));
            var survival = current.Survival * (survivors / atRisk);
            current =
                new(times[row], row, atRisk, weight, ofInterest, current.Survival / atRisk, survivors, survival, area);
            return true;
        }

        public void Reset() => throw new NotSupportedException();

        public void Dispose()
        {
        }
    }
}
