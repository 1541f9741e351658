using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace MstInterop.Core;

/// <summary>
/// The efficient score test of θ = 0 in the latency hazard h_k exp(β'z + θ z_j g_k), where g is the centred mid-rank
/// of the event times. It uses the observed likelihood of the whole mixture, and so allows for the unknown cure status.
/// </summary>
internal sealed class ProportionalHazards
{
    private readonly LogisticCoxFit fit;
    private readonly WeightedRows rows;
    private readonly QuantityReader reader;
    private readonly double eventWeight;

    /// <summary>g_k.</summary>
    private readonly double[] trend;

    /// <summary>G_k = Σ h g up to k.</summary>
    private readonly double[] cumulative;

    // A workspace that serves one term after another.
    private readonly double[] scores;
    private readonly double[] byIncidence;
    private readonly double[] byLatency;
    private readonly double[] residuals;
    private readonly Direction direction;
    private readonly RowColumns columns;

    public ProportionalHazards(LogisticCoxFit fit)
    {
        this.fit = fit;
        rows = fit.Rows;
        reader = fit.NewReader(new() { Profiles = [] });
        trend = new double[rows.TimeCount];
        cumulative = new double[rows.TimeCount];
        scores = new double[rows.Count];
        byIncidence = new double[rows.Count];
        byLatency = new double[rows.PlateauStart];
        residuals = new double[rows.TimeCount];
        direction = reader.NewDirection();
        columns = new(rows, mayHoldAll: false);

        eventWeight = rows.EventCounts.Take(rows.TimeCount).Sum();
        var earlier = 0.0;
        var sum = 0.0;
        for (var k = 0; k < rows.TimeCount; k++)
        {
            trend[k] = ((earlier + (rows.EventCounts[k] / 2)) / eventWeight) - 0.5;
            earlier += rows.EventCounts[k];
            sum += fit.Solution.Point.Jumps[k] * trend[k];
            cumulative[k] = sum;
        }
    }

    private double Events => fit.Sample.EventCount;

    /// <summary>
    /// The variance is that of the subjects' scores, less what the other parameters explain of them, with a correction
    /// for their number. The information would do in large samples, but can come near 0 where the plateau is thin.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public HazardsTest Test(int coefficient)
    {
        Differentiate(coefficient);
        fit.Solution.Information.Solve(direction, direction);
        var explained = byIncidence;
        AnalyticVariance.Influence(fit, direction, explained);
        var score = 0.0;
        var squares = 0.0;
        for (var i = 0; i < scores.Length; i++)
        {
            score += scores[i];
            squares += (scores[i] - explained[i]) * (scores[i] - explained[i]);
        }

        var freedom = Events - fit.Terms.Length - 1;
        var variance = squares * Events / freedom;
        var estimate = reader.Read(fit.Solution, new(QuantityKind.Coefficient, coefficient));
        if (double.IsNaN(estimate) || rows.TimeCount < 2 || freedom < 1 || !(variance > 1e-8 * Events))
        {
            return new(fit.Terms[coefficient], null, null);
        }

        var pValue = 2 * Normal.CDF(0, 1, -Math.Abs(score) / Math.Sqrt(variance));
        return new(fit.Terms[coefficient], score * score / variance, pValue)
        {
            LazyResiduals = ResidualsOf(fit, coefficient, estimate),
        };
    }

    /// <summary>It holds on to the fit alone, and not to a workspace.</summary>
    private static Func<ImmutableArray<(double, double)>> ResidualsOf(LogisticCoxFit fit, int term, double estimate) =>
        () => new ProportionalHazards(fit).ScaledResiduals(term, estimate);

    /// <summary>
    /// Sets each subject's score for θ, the information between θ and the other parameters, and the Schoenfeld
    /// residuals with the risk set weighted by u. It runs backward, so that the running sums are those of each risk
    /// set. Q = ∂H/∂θ.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Differentiate(int coefficient)
    {
        // Each value is read just before its place gets a derivative.
        var values = byLatency;
        RowColumns.Standardize(rows, rows.Terms.Columns[coefficient], 0, values);
        var subjects = fit.Subjects;
        var exposure = 0.0;
        var weightedExposure = 0.0;
        var missing = 0.0;
        var observed = 0.0;
        for (var i = rows.PlateauStart - 1; i >= 0; i--)
        {
            var subject = subjects[i];
            var k = rows.TimeIndex[i];
            var z = values[i];
            var u = rows.Weights[i] * subject.Uncured;
            var v = u * (1 - subject.Uncured);
            var q = subject.Risk * z * cumulative[k];
            var ownEvent = rows.Weights[i] * rows.Events[i] * z;

            scores[i] = (ownEvent * trend[k]) - (u * q);
            byIncidence[i] = v * q * subject.Slope;
            byLatency[i] = (u - (v * subject.Hazard)) * q;
            exposure += u * subject.Risk;
            weightedExposure += u * subject.Risk * z;
            missing += v * q * subject.Risk;
            observed += ownEvent;
            if (i == 0 || rows.TimeIndex[i - 1] < k)
            {
                direction.Jumps[k] = (weightedExposure * trend[k]) - missing;
                residuals[k] = (observed / rows.EventCounts[k]) - (weightedExposure / exposure);
                observed = 0;
            }
        }

        var sums = direction.Coefficients;
        var latency = rows.Terms.FirstLatency;
        Array.Clear(sums);
        for (var start = 0; start < rows.PlateauStart; start += TermBlock.Block)
        {
            var length = Math.Min(TermBlock.Block, rows.PlateauStart - start);
            columns.Fetch(start, length);
            fit.Solution.Kernel.Project(columns.Values, byIncidence.AsSpan(start, length), ..latency, 1, sums);
            fit.Solution.Kernel.Project(columns.Values, byLatency.AsSpan(start, length), latency.., 1, sums);
        }
    }

    /// <summary>Scaled by events × Var β and added to β, the residuals estimate β(t).</summary>
    private ImmutableArray<(double Time, double Value)> ScaledResiduals(int coefficient, double estimate)
    {
        Differentiate(coefficient);
        reader.Differentiate(fit.Solution, new(QuantityKind.Coefficient, coefficient), direction);
        fit.Solution.Information.Solve(direction, direction);
        var scale = eventWeight * direction.Coefficients[coefficient];
        return [.. residuals.Select((residual, k) => (rows.EventTimes[k], estimate + (scale * residual)))];
    }
}
