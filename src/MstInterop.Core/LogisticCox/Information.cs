using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;

namespace MstInterop.Core.LogisticCox;

/// <summary>
/// The observed information J in (γ, β, h), and its factorisation. Each subject touches one Λ_k, so J is tridiagonal
/// in Λ with a thin border. Eliminating the jumps from the last to the first is its LDLᵀ, and leaves a small dense
/// Schur complement for the coefficients.
/// </summary>
internal sealed class Information
{
    /// <summary>Added to the diagonal, per subject, so that a direction without information has a huge variance and no step.</summary>
    private const double Ridge = 1e-12;

    /// <summary>The share of each diagonal element that is added too, to outweigh rounding.</summary>
    private const double Rounding = 1e-14;

    private readonly LikelihoodKernel kernel;
    private readonly double[] carried, offsets;
    private int times;

    public Information(int coefficients, int capacity, LikelihoodKernel kernel)
    {
        (Size, this.kernel) = (coefficients, kernel);
        Dense = new double[coefficients * coefficients];
        Border = new double[coefficients][];
        for (var c = 0; c < coefficients; c++)
        {
            Border[c] = new double[capacity];
        }

        (Curvature, Compliance, carried, offsets) = (new double[capacity], new double[capacity], new double[capacity], new double[capacity]);
    }

    public int Size { get; }

    /// <summary>The lower triangle of the coefficients' block, by rows. Factorising replaces it with a Cholesky factor.</summary>
    public double[] Dense { get; }

    /// <summary>−∂²ℓ / ∂coefficient ∂Λ_k. Factorising replaces it with B_k, which includes what later times carry back.</summary>
    public double[][] Border { get; }

    /// <summary>The subjects' part of −∂²ℓ / ∂Λ_k².</summary>
    public double[] Curvature { get; }

    /// <summary>s_k, one over the information on jump k alone. Factorising replaces it with m_k = s_k / (1 + s_k P_k).</summary>
    public double[] Compliance { get; }

    /// <summary>The smallest pivot of the Schur complement, per subject. It vanishes as a coefficient diverges.</summary>
    public double SmallestPivot { get; private set; }

    /// <summary>Returns false if J is not positive definite.</summary>
    /// <param name="timeCount">The number of jumps.</param>
    /// <param name="subjects">The total weight.</param>
    /// <param name="largest">The largest coefficient. Under complete separation the curvature falls with its square, and so must the ridge.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factorise(int timeCount, double subjects, double largest)
    {
        times = timeCount;
        var (curvature, compliance, share) = (Curvature, Compliance, carried);
        var later = 0.0;
        for (var k = timeCount - 1; k >= 0; k--)
        {
            // P_k = c_k + ρ_{k+1} P_{k+1}, where ρ_k = 1 / (1 + s_k P_k) is the share of a change in Λ_{k−1} that reaches Λ_k.
            var total = curvature[k] + later;
            var pivot = Math.FusedMultiplyAdd(compliance[k], total, 1);
            if (!(pivot > 1e-10))
            {
                return false;
            }

            later = total / pivot;
            share[k] = 1 / pivot;
            compliance[k] *= share[k];
        }

        foreach (var border in Border)
        {
            var sum = border[timeCount - 1];
            for (var k = timeCount - 2; k >= 0; k--)
            {
                border[k] = sum = Math.FusedMultiplyAdd(share[k + 1], sum, border[k]);
            }
        }

        for (var c = 0; c < Size; c++)
        {
            Dense[(c * Size) + c] += (Rounding * Math.Abs(Dense[(c * Size) + c])) + (Ridge * subjects / (1 + (largest * largest / 100)));
        }

        kernel.SubtractBorder(this, timeCount);
        return Cholesky(subjects);
    }

    /// <summary>solution = J⁻¹ gradient. The two may be the same object.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Direction gradient, Direction solution)
    {
        var (share, compliance, pull, jumps, coefficients) = (carried, Compliance, offsets, solution.Jumps, solution.Coefficients);
        var later = 0.0;
        for (var k = times - 1; k >= 0; k--)
        {
            // The pull on jump k is e_k + q_k, and q_{k−1} = ρ_k (e_k + q_k) − e_k.
            var own = gradient.Jumps[k];
            pull[k] = compliance[k] * (own + later);
            later = Math.FusedMultiplyAdd(share[k], later, (share[k] - 1) * own);
        }

        pull.AsSpan(times..Processor.Padded(times)).Clear();
        kernel.SubtractProducts(gradient.Coefficients, pull, Border, coefficients);
        SolveDense(coefficients);
        kernel.Combine(Border, coefficients, jumps);
        var change = 0.0;
        for (var k = 0; k < times; k++)
        {
            var own = pull[k] - (compliance[k] * jumps[k]);
            jumps[k] = Math.FusedMultiplyAdd(share[k] - 1, change, own);
            change = Math.FusedMultiplyAdd(share[k], change, own);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Cholesky(double subjects)
    {
        var (matrix, size, smallest) = (Dense, Size, double.PositiveInfinity);
        for (var a = 0; a < size; a++)
        {
            var row = matrix.AsSpan(a * size, a + 1);
            for (var b = 0; b < a; b++)
            {
                row[b] = (row[b] - Direction.Dot(row[..b], matrix.AsSpan(b * size, b))) * matrix[(b * size) + b];
            }

            var pivot = row[a] - Direction.Dot(row[..a], row);
            if (!(pivot > 0))
            {
                return false;
            }

            // The diagonal is stored inverted.
            row[a] = 1 / Math.Sqrt(pivot);
            smallest = Math.Min(smallest, pivot);
        }

        SmallestPivot = smallest / subjects;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveDense(double[] values)
    {
        var (matrix, size) = (Dense, Size);
        for (var a = 0; a < size; a++)
        {
            values[a] = (values[a] - Direction.Dot(matrix.AsSpan(a * size, a), values)) * matrix[(a * size) + a];
        }

        for (var a = size - 1; a >= 0; a--)
        {
            values[a] *= matrix[(a * size) + a];
            for (var b = 0; b < a; b++)
            {
                values[b] -= matrix[(a * size) + b] * values[a];
            }
        }
    }
}
