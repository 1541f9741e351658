using MathNet.Numerics.Distributions;

namespace MstInterop.Core.LogisticCox;

/// <summary>A term's χ² statistic on one degree of freedom, and its scaled residual at each event time.</summary>
internal sealed record HazardsTest(double? Statistic, double? PValue, ImmutableArray<(double Time, double Value)> Residuals);

/// <summary>
/// The efficient score test of θ = 0 in the latency hazard h_k exp(β'z + θ z_j g_k), where g is the centred mid-rank of
/// the event times. It uses the observed likelihood of the whole mixture, and so allows for the unknown cure status.
/// </summary>
internal static class ProportionalHazards
{
    public static HazardsTest Test(CureFit fit, int coefficient)
    {
        var (rows, jumps, count) = (fit.Solver.Rows, fit.Solver.Point.Jumps, fit.Solver.Rows.TimeCount);
        var values = rows.Columns[coefficient];
        var events = (double)fit.Design.Sample.EventCount;

        // G_k = Σ h g, up to k.
        var (trend, cumulative) = (new double[count], new double[count]);
        double earlier = 0, sum = 0;
        for (var k = 0; k < count; earlier += rows.EventCounts[k++])
        {
            trend[k] = ((earlier + (rows.EventCounts[k] / 2)) / events) - 0.5;
            cumulative[k] = sum += jumps[k] * trend[k];
        }

        // Backward over the rows, so that the running sums are those of each risk set. Q = ∂H/∂θ.
        var cross = fit.Quantities.NewDirection();
        var (observed, expected, scores) = (new double[count], new double[count], new double[rows.Count]);
        double exposure = 0, weightedExposure = 0, missing = 0;
        for (var i = rows.PlateauStart - 1; i >= 0; i--)
        {
            var (subject, k, z) = (fit.Subjects[i], rows.TimeIndex[i], values[i]);
            var u = rows.Weights[i] * subject.Uncured;
            var (v, q) = (u * (1 - subject.Uncured), subject.Risk * z * cumulative[k]);
            scores[i] = (rows.Weights[i] * rows.Events[i] * z * trend[k]) - (u * q);
            for (var c = 0; c < rows.Columns.Length; c++)
            {
                cross.Coefficients[c] += (c < rows.Terms.FirstLatency ? v : u - (v * subject.Hazard)) * q * rows.Columns[c][i];
            }

            (exposure, weightedExposure, missing) = (exposure + (u * subject.Risk), weightedExposure + (u * subject.Risk * z), missing + (v * q * subject.Risk));
            cross.Jumps[k] = (weightedExposure * trend[k]) - missing;
            observed[k] += rows.Weights[i] * rows.Events[i] * z;
            expected[k] = weightedExposure / exposure;
        }

        // The variance is that of the subjects' scores, less what the other parameters explain of them, with a correction
        // for their number. The observed information would do in large samples, but can come near 0 where the plateau is thin.
        var (solved, explained) = (fit.Quantities.NewDirection(), new double[rows.Count]);
        fit.Solver.Information.Solve(cross, solved);
        AnalyticVariance.Influence(fit, solved, explained);
        var (score, freedom) = (scores.Sum(), events - rows.Columns.Length - 1);
        var variance = scores.Zip(explained, (own, part) => (own - part) * (own - part)).Sum() * events / freedom;
        if (double.IsNaN(fit.Values[coefficient]) || count < 2 || freedom < 1 || !(variance > 1e-8 * events))
        {
            return new(null, null, []);
        }

        // Schoenfeld residuals with the risk set weighted by u, scaled by events × Var β so that they estimate β(t).
        var unit = fit.Quantities.NewDirection();
        unit.Coefficients[coefficient] = 1;
        fit.Solver.Information.Solve(unit, solved);
        var scale = events * solved.Coefficients[coefficient] * fit.Design.OriginalScale(coefficient)[coefficient];
        return new(
            score * score / variance,
            2 * Normal.CDF(0, 1, -Math.Abs(score) / Math.Sqrt(variance)),
            [.. Enumerable.Range(0, count).Select(k => (rows.EventTimes[k], fit.Values[coefficient] + (scale * ((observed[k] / rows.EventCounts[k]) - expected[k]))))]);
    }
}
