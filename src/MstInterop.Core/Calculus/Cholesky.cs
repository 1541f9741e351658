using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>The factor L of a small symmetric matrix L L', in a buffer that serves many factorisations.</summary>
internal sealed class Cholesky(int size)
{
    private readonly double[] lower = new double[size * size];

    public double LogDeterminant => 2 * Enumerable.Range(0, size).Sum(j => Math.Log(lower[(j * size) + j]));

    /// <summary>
    /// Factorises matrix + ridge × I from its lower triangle, by rows. False unless that is positive definite.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFactor(ReadOnlySpan<double> matrix, double ridge = 0)
    {
        for (var j = 0; j < size; j++)
        {
            var row = lower.AsSpan(j * size, j + 1);
            for (var k = 0; k < j; k++)
            {
                row[k] =
                    (matrix[(j * size) + k] - Numerics.Dot(row[..k], lower.AsSpan(k * size))) / lower[(k * size) + k];
            }

            var pivot = matrix[(j * size) + j] + ridge - Numerics.Dot(row[..j], row);
            if (pivot is not (> 0 and < double.PositiveInfinity))
            {
                return false;
            }

            row[j] = Math.Sqrt(pivot);
        }

        return true;
    }

    /// <summary>Replaces x by L⁻¹ x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Whiten(Span<double> x)
    {
        for (var j = 0; j < size; j++)
        {
            x[j] = (x[j] - Numerics.Dot(x[..j], lower.AsSpan(j * size))) / lower[(j * size) + j];
        }
    }

    /// <summary>Replaces x by (L L')⁻¹ x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> x)
    {
        Whiten(x);
        for (var j = size - 1; j >= 0; j--)
        {
            for (var k = j + 1; k < size; k++)
            {
                x[j] -= lower[(k * size) + j] * x[k];
            }

            x[j] /= lower[(j * size) + j];
        }
    }
}
