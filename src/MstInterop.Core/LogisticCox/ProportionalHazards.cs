using MathNet.Numerics.Distributions;

namespace MstInterop.Core.LogisticCox;

/// <summary>A term's χ² statistic on one degree of freedom, and its scaled residual at each event time.</summary>
internal sealed record HazardsTest(double? Statistic, double? PValue, ImmutableArray<(double Time, double Value)> Residuals);

/// <summary>
/// The efficient score test of θ = 0 in the latency hazard h_k exp(β'z + θ z_j g_k), where g is the centred mid-rank of
/// the event times. It uses the observed likelihood of the whole mixture, and so allows for the unknown cure status.
/// </summary>
internal sealed class ProportionalHazards
{
    private readonly CureFit fit;
    private readonly WeightedRows rows;

    /// <summary>g_k, and G_k = Σ h g up to k.</summary>
    private readonly double[] trend, cumulative;

    // A workspace that serves one term after another.
    private readonly double[] scores, explained, byIncidence, byLatency, residuals;
    private readonly Direction direction;

    public ProportionalHazards(CureFit fit)
    {
        (this.fit, rows, direction) = (fit, fit.Solver.Rows, fit.Quantities.NewDirection());
        (trend, cumulative, residuals) = (new double[rows.TimeCount], new double[rows.TimeCount], new double[rows.TimeCount]);
        (scores, explained, byIncidence, byLatency) = (new double[rows.Count], new double[rows.Count], new double[rows.PlateauStart], new double[rows.PlateauStart]);
        double earlier = 0, sum = 0;
        for (var k = 0; k < rows.TimeCount; earlier += rows.EventCounts[k++])
        {
            trend[k] = ((earlier + (rows.EventCounts[k] / 2)) / Events) - 0.5;
            cumulative[k] = sum += fit.Solver.Point.Jumps[k] * trend[k];
        }
    }

    private double Events => fit.Design.Sample.EventCount;

    public HazardsTest Test(int coefficient)
    {
        // The variance is that of the subjects' scores, less what the other parameters explain of them, with a correction
        // for their number. The observed information would do in large samples, but can come near 0 where the plateau is thin.
        Differentiate(rows.Columns[coefficient]);
        fit.Solver.Information.Solve(direction, direction);
        AnalyticVariance.Influence(fit, direction, explained);
        double score = 0, squares = 0, freedom = Events - rows.Columns.Length - 1;
        for (var i = 0; i < scores.Length; i++)
        {
            (score, squares) = (score + scores[i], squares + ((scores[i] - explained[i]) * (scores[i] - explained[i])));
        }

        var variance = squares * Events / freedom;
        return double.IsNaN(fit.Values[coefficient]) || rows.TimeCount < 2 || freedom < 1 || !(variance > 1e-8 * Events)
            ? new(null, null, [])
            : new(score * score / variance, 2 * Normal.CDF(0, 1, -Math.Abs(score) / Math.Sqrt(variance)), ScaledResiduals(coefficient));
    }

    /// <summary>
    /// Sets each subject's score for θ, the information between θ and the other parameters, and the Schoenfeld residuals with
    /// the risk set weighted by u. It runs backward, so that the running sums are those of each risk set. Q = ∂H/∂θ.
    /// </summary>
    private void Differentiate(double[] values)
    {
        var subjects = fit.Subjects;
        double exposure = 0, weightedExposure = 0, missing = 0, observed = 0;
        for (var i = rows.PlateauStart - 1; i >= 0; i--)
        {
            var (subject, k, z) = (subjects[i], rows.TimeIndex[i], values[i]);
            var (u, ownEvent) = (rows.Weights[i] * subject.Uncured, rows.Weights[i] * rows.Events[i] * z);
            var (v, q) = (u * (1 - subject.Uncured), subject.Risk * z * cumulative[k]);
            (scores[i], byIncidence[i], byLatency[i]) = ((ownEvent * trend[k]) - (u * q), v * q, (u - (v * subject.Hazard)) * q);
            (exposure, weightedExposure, missing) = (exposure + (u * subject.Risk), weightedExposure + (u * subject.Risk * z), missing + (v * q * subject.Risk));
            observed += ownEvent;
            if (i == 0 || rows.TimeIndex[i - 1] < k)
            {
                direction.Jumps[k] = (weightedExposure * trend[k]) - missing;
                (residuals[k], observed) = ((observed / rows.EventCounts[k]) - (weightedExposure / exposure), 0);
            }
        }

        for (var c = 0; c < rows.Columns.Length; c++)
        {
            direction.Coefficients[c] = Direction.Dot(c < rows.Terms.FirstLatency ? byIncidence : byLatency, rows.Columns[c]);
        }
    }

    /// <summary>Scaled by events × Var β and added to β, the residuals estimate β(t).</summary>
    private ImmutableArray<(double Time, double Value)> ScaledResiduals(int coefficient)
    {
        fit.Quantities.Value(coefficient, direction);
        fit.Solver.Information.Solve(direction, direction);
        var scale = Events * direction.Coefficients[coefficient];
        return [.. Enumerable.Range(0, rows.TimeCount).Select(k => (rows.EventTimes[k], fit.Values[coefficient] + (scale * residuals[k])))];
    }
}
