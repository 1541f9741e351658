using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;

namespace MstInterop.Core;

/// <summary>
/// The Cholesky factor L of the coefficients' Schur complement, by columns and with its diagonal inverted.
/// </summary>
internal sealed class DenseFactor(int size, SolutionKernel kernel)
{
    private readonly double[][] columns =
        [.. Enumerable.Range(0, size).Select(_ => new double[Processor.Padded(size)])];
    private readonly double[] row = new double[size];

    /// <summary>Returns the smallest pivot, or 0 if the matrix is not positive definite.</summary>
    /// <param name="lower">The matrix's lower triangle, by rows.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Factorise(double[] lower)
    {
        var smallest = double.PositiveInfinity;
        for (var j = 0; j < columns.Length; j++)
        {
            for (var k = 0; k < j; k++)
            {
                row[k] = columns[k][j];
            }

            // What the earlier columns explain is summed in whole vectors, and so from just above the diagonal.
            var column = columns[j];
            var start = j & -Processor.MaxLanes;
            kernel.Combine(columns, row, ..j, start, column.AsSpan(start));
            var pivot = lower[(j * size) + j] - column[j];
            if (!(pivot > 0))
            {
                return 0;
            }

            smallest = Math.Min(smallest, pivot);
            var inverse = 1 / Math.Sqrt(pivot);
            column.AsSpan(start..j).Clear();
            column[j] = inverse;
            for (var i = j + 1; i < size; i++)
            {
                column[i] = (lower[(i * size) + j] - column[i]) * inverse;
            }
        }

        return smallest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Solve(double[] values)
    {
        for (var j = 0; j < values.Length; j++)
        {
            var column = columns[j];
            var solved = values[j] *= column[j];
            for (var i = j + 1; i < values.Length; i++)
            {
                values[i] -= column[i] * solved;
            }
        }

        for (var j = values.Length - 1; j >= 0; j--)
        {
            values[j] = (values[j] - Numerics.Dot(values.AsSpan(j + 1), columns[j].AsSpan(j + 1))) * columns[j][j];
        }

        return values;
    }

    public void CopyTo(DenseFactor other)
    {
        for (var j = 0; j < size; j++)
        {
            columns[j].CopyTo(other.columns[j], 0);
        }
    }
}
