using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>
/// Stands in for a smooth function's values at many points by those at few nodes: Chebyshev's, on each panel that holds
/// a point. A function that is analytic within 1.5 panel widths of the line keeps about 11 digits. Where the nodes
/// would be no fewer, they are the points themselves.
/// </summary>
internal sealed class Interpolation
{
    private const int Order = 14;

    private static readonly double[] Offsets = [.. Angles.Select(angle => (1 - Math.Cos(angle)) / 2)];
    private static readonly double[] Barycentric =
        [.. Angles.Select((angle, j) => Math.Sin(angle) * (1 - (2 * (j % 2))))];

    private readonly double[] points;
    private readonly double width;

    /// <summary>Each point's first node. Empty if the points are the nodes.</summary>
    private readonly int[] starts;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Interpolation(double[] points, double width)
    {
        this.points = points;
        this.width = width;
        var panels = new Dictionary<double, int>();
        starts = new int[points.Length];
        for (var i = 0; i < points.Length; i++)
        {
            var panel = Math.Floor(points[i] / width);
            starts[i] = Order * (panels.TryGetValue(panel, out var known) ? known : panels[panel] = panels.Count);
        }

        var isFewer = Order * panels.Count < points.Length;
        starts = isFewer ? starts : [];
        Nodes =
            isFewer ? [.. from panel in panels.Keys from offset in Offsets select (panel + offset) * width] : points;
    }

    public double[] Nodes { get; }

    private static IEnumerable<double> Angles => Enumerable.Range(0, Order).Select(j => Math.PI * (j + 0.5) / Order);

    /// <summary>The nodes' weights that give the same weighted sum as the points under theirs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Gather(double[] weights)
    {
        var gathered = starts.Length > 0 ? new double[Nodes.Length] : weights;
        Span<double> basis = stackalloc double[Order];
        for (var i = 0; i < starts.Length; i++)
        {
            var scale = weights[i] == 0 ? 0 : weights[i] / Basis(i, basis);
            for (var j = 0; j < Order; j++)
            {
                gathered[starts[i] + j] += scale * basis[j];
            }
        }

        return gathered;
    }

    /// <summary>The values at the points, from those at the nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Spread(double[] values)
    {
        var spread = starts.Length > 0 ? new double[points.Length] : values;
        Span<double> basis = stackalloc double[Order];
        for (var i = 0; i < starts.Length; i++)
        {
            var total = Basis(i, basis);
            spread[i] = Numerics.Dot(basis, values.AsSpan(starts[i])) / total;
        }

        return spread;
    }

    /// <summary>Σ weights × values at one point, where each node has a row of values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Dot(int point, double[] weights, double[][] rows)
    {
        if (starts.Length == 0)
        {
            return Numerics.Dot(weights, rows[point]);
        }

        Span<double> basis = stackalloc double[Order];
        var (total, sum) = (Basis(point, basis), 0.0);
        for (var j = 0; j < Order; j++)
        {
            sum += basis[j] * Numerics.Dot(weights, rows[starts[point] + j]);
        }

        return sum / total;
    }

    /// <summary>The row of values at one point, from each node's row.</summary>
    public void Blend(int point, double[][] rows, double[] blended)
    {
        if (starts.Length == 0)
        {
            rows[point].CopyTo(blended, 0);
            return;
        }

        Array.Clear(blended);
        Span<double> basis = stackalloc double[Order];
        var total = Basis(point, basis);
        for (var j = 0; j < Order; j++)
        {
            Numerics.AddMultiple(basis[j] / total, rows[starts[point] + j], blended);
        }
    }

    /// <summary>Lagrange's basis at a point, times the sum that is returned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Basis(int point, Span<double> basis)
    {
        var offset = (points[point] / width) - Math.Floor(points[point] / width);
        var total = 0.0;
        for (var j = 0; j < Order; j++)
        {
            // A point on a node gives that node all the weight.
            var gap = offset - Offsets[j];
            basis[j] = Barycentric[j] / (gap == 0 ? 1e-30 : gap);
            total += basis[j];
        }

        return total;
    }
}
