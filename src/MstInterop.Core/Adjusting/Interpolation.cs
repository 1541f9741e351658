using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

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

    /// <summary>
    /// For each node, its Lagrange polynomial's coefficients in u = 2 offset − 1, from the constant up.
    /// </summary>
    private static readonly double[][] Polynomials = [.. Enumerable.Range(0, Order).Select(PolynomialOf)];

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

        // Few panels are in use, and this spares nearly every look into the dictionary.
        Span<(double Panel, int Start)> recent = stackalloc (double, int)[64];
        recent.Fill((double.NaN, 0));
        for (var i = 0; i < points.Length; i++)
        {
            var panel = Math.Floor(points[i] / width);
            ref var slot = ref recent[double.ConvertToIntegerNative<int>(panel) & 63];
            if (slot.Panel != panel)
            {
                slot =
                    (panel, Order * (panels.TryGetValue(panel, out var known) ? known : panels[panel] = panels.Count));
            }

            starts[i] = slot.Start;
        }

        var isFewer = Order * panels.Count < points.Length;
        starts = isFewer ? starts : [];
        Nodes =
            isFewer ? [.. from panel in panels.Keys from offset in Offsets select (panel + offset) * width] : points;
    }

    public double[] Nodes { get; }

    private static IEnumerable<double> Angles => Enumerable.Range(0, Order).Select(j => Math.PI * (j + 0.5) / Order);

    /// <summary>
    /// The nodes' weights that give the same weighted sum as the points under theirs. They follow from each panel's
    /// moments Σ weight × u^k.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Gather(double[] weights)
    {
        if (starts.Length == 0)
        {
            return weights;
        }

        var moments = new Vector256<double>[4 * Nodes.Length / Order];
        for (var i = 0; i < starts.Length; i++)
        {
            var place = points[i] / width;
            var u = (2 * (place - Math.Floor(place))) - 1;
            var fourth = u * u * (u * u);
            var powers = weights[i] * Vector256.Create(1, u, u * u, u * u * u);
            var sums = moments.AsSpan(4 * (starts[i] / Order), 4);
            sums[0] += powers;
            sums[1] += powers * fourth;
            sums[2] += powers * (fourth * fourth);
            sums[3] += powers * (fourth * fourth * fourth);
        }

        var gathered = new double[Nodes.Length];
        for (var node = 0; node < gathered.Length; node++)
        {
            var ofPanel = MemoryMarshal.Cast<Vector256<double>, double>(moments.AsSpan(4 * (node / Order)));
            gathered[node] = Numerics.Dot(Polynomials[node % Order], ofPanel);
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

    /// <summary>Multiplies out Π (u − other) / (own − other) over the other nodes.</summary>
    private static double[] PolynomialOf(int node)
    {
        var product = new double[Order];
        product[0] = 1;
        foreach (var other in Offsets.Where((_, j) => j != node))
        {
            for (var k = Order - 1; k >= 0; k--)
            {
                var raised = k > 0 ? product[k - 1] : 0;
                product[k] = (raised - (((2 * other) - 1) * product[k])) / (2 * (Offsets[node] - other));
            }
        }

        return product;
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
