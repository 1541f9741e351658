using System.ComponentModel;
using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace MstInterop.Core;

/// <summary>
/// Cox's score test that censoring does not depend on a group's covariates. Only the censorings before the last event
/// count, as later ones change no estimate.
/// </summary>
/// <param name="Statistic">χ², on as many degrees of freedom as there are covariates that vary.</param>
/// <param name="PValue">The p-value.</param>
/// <param name="Strongest">The column with the largest statistic of its own.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record CensoringTest(double Statistic, double PValue, int Strongest)
{
    private const int LeastCensorings = 10;

    /// <summary>The test, or null with too few such censorings.</summary>
    /// <param name="sample">A group with covariates, and without weights or entry times.</param>
    public static CensoringTest? Of(Sample sample)
    {
        if (sample.LastEventRow + 1 - sample.EventCount < LeastCensorings)
        {
            return null;
        }

        var size = sample.Covariates.Length;
        var (score, information) = Accumulate(sample);
        var errors = Enumerable.Range(0, size).Select(j => Math.Sqrt(information[(j * size) + j])).ToArray();
        double Scaled(double value, int j) => errors[j] > 0 ? value / errors[j] : 0;
        double[] each = [.. score.Select(Scaled)];
        double[] whitened = [.. each];
        double[] correlations = [.. information.Select((value, at) => Scaled(Scaled(value, at / size), at % size))];
        var factor = new Cholesky(size);
        var freedom = errors.Count(error => error > 0);
        if (freedom == 0 || !factor.TryFactor(correlations, 1e-10))
        {
            return null;
        }

        factor.Whiten(whitened);
        var statistic = Numerics.Dot(whitened, whitened);
        var strongest = each.Index().MaxBy(z => Math.Abs(z.Item)).Index;
        return new(statistic, SpecialFunctions.GammaUpperRegularized(freedom / 2.0, statistic / 2), strongest);
    }

    /// <summary>
    /// U = Σ (x − mean at risk) and V = Σ covariance at risk, over the censorings, with Breslow's ties. The risk set
    /// grows from the last row back, by Welford's updates. At a tie the events have left first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double[] Score, double[] Information) Accumulate(Sample sample)
    {
        var columns = sample.Covariates;
        var size = columns.Length;
        double[] mean = new double[size], gap = new double[size], score = new double[size];
        double[] squares = new double[size * size], information = new double[size * size];
        var lastEvent = sample.LastEventRow;
        var tied = 0;
        for (var row = sample.Count - 1; row >= 0; row--)
        {
            double atRisk = sample.Count - row;
            var counts = row < lastEvent && !sample.Events[row];
            tied += counts ? 1 : 0;
            var ending = row > 0 && !sample.Events[row - 1] && sample.Times[row - 1] == sample.Times[row] ? 0 : tied;
            tied -= ending;
            for (var j = 0; j < size; j++)
            {
                gap[j] = columns[j][row] - mean[j];
                mean[j] += gap[j] / atRisk;
                score[j] += (counts ? columns[j][row] : 0) - (ending * mean[j]);
                for (var k = 0; k <= j; k++)
                {
                    squares[(j * size) + k] += gap[j] * gap[k] * (atRisk - 1) / atRisk;
                    information[(j * size) + k] += ending * squares[(j * size) + k] / atRisk;
                }
            }
        }

        return (score, information);
    }
}
