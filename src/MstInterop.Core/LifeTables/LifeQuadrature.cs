using System.Runtime.CompilerServices;
using MathNet.Numerics.Integration;

namespace MstInterop.Core;

/// <summary>
/// Integrates a fitted curve R times a subject's expected survival S* and the discount. R is smooth on panels that
/// double in length, so a polynomial through a few times of each stands in for it. S* bends at every birthday and new
/// year, so each subject has weights of its own for those times, from its own pieces.
/// </summary>
internal sealed class LifeQuadrature
{
    private const int Order = 12;
    private const int MostPanels = 40;

    private static readonly GaussLegendreRule Panel = new(-1, 1, Order);

    // For a long piece of a panel, and for one of under an eighth of it.
    private static readonly (double[] Nodes, double[] Weights) Long = RuleOf(8);
    private static readonly (double[] Nodes, double[] Weights) Short = RuleOf(4);

    /// <summary>For each time of a panel, the Legendre series of its Lagrange polynomial.</summary>
    private static readonly double[][] Series = [.. Panel.Abscissas.Zip(Panel.Weights, SeriesAt)];

    private readonly double[] edges;
    private readonly double force;

    /// <param name="until">The end.</param>
    /// <param name="early">A time before which R falls little.</param>
    /// <param name="force">The discount's rate per unit of time.</param>
    public LifeQuadrature(double until, double early, double force)
    {
        this.force = force;
        var halvings = (int)Math.Clamp(Math.Ceiling(Math.Log2(until / early)), 4, MostPanels);
        edges = [0, .. Enumerable.Range(0, halvings + 1).Select(k => Math.ScaleB(until, k - halvings))];
        Times = [.. edges.Zip(edges[1..]).SelectMany(
            panel => Panel.Abscissas.Select(x => double.Lerp(panel.First, panel.Second, (1 + x) / 2)))];
    }

    public double[] Times { get; }

    /// <summary>The weights W for which Σ W R at <see cref="Times"/> is a subject's integral.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] WeightsOf(Mortality? mortality, LifeStart start)
    {
        var weights = new double[Times.Length];
        Span<double> moments = stackalloc double[Order];
        var (time, cumulative) = (0.0, 0.0);
        for (var panel = 0; panel + 1 < edges.Length; panel++)
        {
            var (left, right) = (edges[panel], edges[panel + 1]);
            moments.Clear();
            while (time < right && cumulative < 40)
            {
                var (hazard, until) = mortality?.From(start, time) ?? (0, double.PositiveInfinity);
                hazard += force;

                // No piece falls by more than a factor of e.
                var end = Math.Min(Math.Min(until, right), time + (1 / hazard));
                var (nodes, shares) = 8 * (end - time) < right - left ? Short : Long;
                for (var k = 0; k < nodes.Length; k++)
                {
                    var passed = nodes[k] * (end - time);
                    var area = shares[k] * (end - time) * Math.Exp(-cumulative - (hazard * passed));
                    AddLegendre((2 * (time + passed - left) / (right - left)) - 1, area, moments);
                }

                cumulative += hazard * (end - time);
                time = end;
            }

            for (var k = 0; k < Order; k++)
            {
                weights[(panel * Order) + k] = Numerics.Dot(Series[k], moments);
            }
        }

        return weights;
    }

    private static (double[], double[]) RuleOf(int order) =>
        new GaussLegendreRule(0, 1, order) is var rule ? (rule.Abscissas, rule.Weights) : default;

    private static double[] SeriesAt(double x, double weight)
    {
        var values = new double[Order];
        AddLegendre(x, weight, values);
        return [.. values.Select((value, degree) => value * (degree + 0.5))];
    }

    /// <summary>Adds a multiple of each Legendre polynomial at a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddLegendre(double x, double multiple, Span<double> sums)
    {
        ReadOnlySpan<double> ratios =
            [0, 1.0 / 2, 2.0 / 3, 3.0 / 4, 4.0 / 5, 5.0 / 6, 6.0 / 7, 7.0 / 8, 8.0 / 9, 9.0 / 10, 10.0 / 11, 11.0 / 12];
        var (previous, value) = (0.0, multiple);
        for (var degree = 0; degree < Order; degree++)
        {
            sums[degree] += value;
            (previous, value) = (value, ((1 + ratios[degree]) * x * value) - (ratios[degree] * previous));
        }
    }
}
