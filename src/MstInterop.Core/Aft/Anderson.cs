using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>
/// Anderson's acceleration of x ← F(x). It goes on from the mix of the last few values of F whose residual F(x) − x is
/// least.
/// </summary>
/// <param name="capacity">The longest x.</param>
internal sealed class Anderson(int capacity)
{
    private const int Depth = 8;

    /// <summary>Keeps the mix bounded when the last changes point one way.</summary>
    private const double Ridge = 1e-10;

    private readonly double[][] valueChanges = [.. Enumerable.Range(0, Depth).Select(_ => new double[capacity])];
    private readonly double[][] residualChanges = [.. Enumerable.Range(0, Depth).Select(_ => new double[capacity])];
    private readonly double[] lastValue = new double[capacity];
    private readonly double[] lastResidual = new double[capacity];
    private readonly double[] products = new double[Depth * Depth];
    private readonly Cholesky factor = new(Depth);
    private int steps;

    public void Restart()
    {
        steps = 0;
        Array.Clear(products);
    }

    /// <summary>Replaces x by the next point.</summary>
    /// <param name="point">x.</param>
    /// <param name="value">F(x).</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(Span<double> point, ReadOnlySpan<double> value)
    {
        var (newest, known) = ((steps + Depth - 1) % Depth, Math.Min(steps++, Depth));
        var (ofValue, ofResidual) = (valueChanges[newest], residualChanges[newest]);
        var squares = 1e-300;
        for (var i = 0; i < point.Length; i++)
        {
            var residual = value[i] - point[i];
            (ofValue[i], ofResidual[i]) = (value[i] - lastValue[i], residual - lastResidual[i]);
            (point[i], lastValue[i], lastResidual[i]) = (value[i], value[i], residual);
            squares += ofResidual[i] * ofResidual[i];
        }

        Span<double> mix = stackalloc double[Depth];
        for (var k = 0; k < known; k++)
        {
            var change = residualChanges[k].AsSpan(0, point.Length);
            products[(k * Depth) + newest] = products[(newest * Depth) + k] = Numerics.Dot(change, ofResidual);
            mix[k] = Numerics.Dot(change, lastResidual);
        }

        if (known > 0 && factor.TryFactor(products, Ridge * squares))
        {
            factor.Solve(mix);
            for (var k = 0; k < known; k++)
            {
                Numerics.AddMultiple(-mix[k], valueChanges[k].AsSpan(0, point.Length), point);
            }
        }
    }
}
