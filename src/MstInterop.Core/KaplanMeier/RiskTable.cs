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
    public IEnumerable<RiskRow> Rows
    {
        get
        {
            var times = sample.Times;
            var isEvent = sample.Events;
            var survival = 1.0;
            var area = 0.0;
            double? previous = null;
            for (var i = 0; i < sample.Count;)
            {
                var time = times[i];
                var events = 0;
                var weight = 0.0;
                while (i + events < sample.Count && isEvent[i + events] && times[i + events] == time)
                {
                    weight += Sets.Weight(i + events++);
                }

                if (events > 0)
                {
                    var atRisk = Sets.AtRisk(i);
                    var survivors = Sets.AtRisk(i, events);
                    area += survival * (time - (previous ?? time));
                    survival *= survivors / atRisk;
                    previous = time;
                    yield return new(time, i, atRisk, weight, survivors, survival, area);
                }

                i += Math.Max(events, 1);
            }
        }
    }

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
        foreach (var row in Rows.Where(row => row.Survivors > 0))
        {
            var c = slope(row);
            before[row.Row + 1] = c * row.Greenwood;
            for (var i = row.Row; i < sample.Count && sample.Events[i] && sample.Times[i] == row.Time; i++)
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
}
