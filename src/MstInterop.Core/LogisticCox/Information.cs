using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;

namespace MstInterop.Core;

/// <summary>
/// The observed information J in (γ, β, h), and its factorisation. Each subject touches one Λ_k, so J is tridiagonal
/// in Λ with a thin border. Eliminating the jumps from the last to the first is its LDLᵀ, and leaves a small dense
/// Schur complement for the coefficients.
/// </summary>
internal sealed class Information
{
    /// <summary>
    /// Added to the diagonal, per subject, so that a direction without information has a huge variance and no step.
    /// </summary>
    private const double Ridge = 1e-12;

    /// <summary>The share of each diagonal element that is added too, to outweigh rounding.</summary>
    private const double Rounding = 1e-14;

    /// <summary>
    /// A variance of a standardized coefficient, times the number of subjects, that counts as infinite.
    /// </summary>
    private const double Unbounded = 1e9;

    /// <summary>ρ_k, the share of a change in Λ_{k−1} that reaches Λ_k.</summary>
    private readonly double[] carried;
    private readonly DenseFactor factor;
    private int times;
    private double subjects;

    public Information(int coefficients, int capacity, SolutionKernel kernel)
    {
        Size = coefficients;
        Kernel = kernel;
        Dense = new double[coefficients * coefficients];
        factor = new(coefficients, kernel);
        Border = new double[coefficients][];
        for (var c = 0; c < coefficients; c++)
        {
            Border[c] = new double[capacity];
        }

        Curvature = new double[capacity];
        Compliance = new double[capacity];
        carried = new double[capacity];
    }

    public SolutionKernel Kernel { get; }

    public int Size { get; }

    /// <summary>
    /// The lower triangle of the coefficients' block, by rows. Factorising replaces it with the Schur complement.
    /// </summary>
    public double[] Dense { get; }

    /// <summary>Once factorised, B_k: −∂²ℓ / ∂coefficient ∂Λ_k, and what later times carry back.</summary>
    public double[][] Border { get; }

    /// <summary>The subjects' part of −∂²ℓ / ∂Λ_k².</summary>
    public double[] Curvature { get; }

    /// <summary>
    /// s_k, one over the information on jump k alone. Factorising replaces it with m_k = s_k / (1 + s_k P_k).
    /// </summary>
    public double[] Compliance { get; }

    /// <summary>
    /// The smallest pivot of the Schur complement, per subject. It vanishes as a coefficient diverges.
    /// </summary>
    public double SmallestPivot { get; private set; }

    public void Clear(int paddedTimes)
    {
        Array.Clear(Dense);
        Curvature.AsSpan(0, paddedTimes).Clear();
        Compliance.AsSpan(paddedTimes - Processor.MaxLanes, Processor.MaxLanes).Clear();
    }

    /// <summary>Returns false if J is not positive definite.</summary>
    /// <param name="likelihood">The kernel that filled it.</param>
    /// <param name="rows">The rows that it is of.</param>
    /// <param name="largest">
    /// The largest coefficient. Under complete separation the curvature falls with its square, and so must the ridge.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factorise(LikelihoodKernel likelihood, WeightedRows rows, double largest)
    {
        var timeCount = times = rows.TimeCount;
        subjects = rows.TotalWeight;
        var curvature = Curvature;
        var compliance = Compliance;
        var share = carried;
        var later = 0.0;
        for (var k = timeCount - 1; k >= 0; k--)
        {
            // P_k = c_k + ρ_{k+1} P_{k+1}, where ρ_k = 1 / (1 + s_k P_k).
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

        var ridge = Ridge * subjects / (1 + (largest * largest / 100));
        for (var c = 0; c < Size; c++)
        {
            ref var diagonal = ref Dense[(c * Size) + c];
            diagonal += (Rounding * Math.Abs(diagonal)) + ridge;
        }

        likelihood.EliminateBorder(this, carried);
        SmallestPivot = factor.Factorise(Dense) / subjects;
        return SmallestPivot > 0;
    }

    /// <summary>solution = J⁻¹ gradient. The two may be the same object.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Direction gradient, Direction solution)
    {
        var share = carried;
        var compliance = Compliance;
        var pull = solution.Scratch;
        var jumps = solution.Jumps;
        var coefficients = solution.Coefficients;
        var later = 0.0;
        for (var k = times - 1; k >= 0; k--)
        {
            // The pull on jump k is e_k + q_k, and q_{k−1} = ρ_k (e_k + q_k) − e_k.
            var own = gradient.Jumps[k];
            pull[k] = compliance[k] * (own + later);
            later = Math.FusedMultiplyAdd(share[k], later, (share[k] - 1) * own);
        }

        pull.AsSpan(times..Processor.Padded(times)).Clear();
        gradient.Coefficients.CopyTo(coefficients, 0);
        Kernel.Project(Border, pull.AsSpan(0, Processor.Padded(times)), .., -1, coefficients);
        SolveDense(coefficients);
        Kernel.Combine(Border, coefficients, .., 0, jumps.AsSpan(0, Processor.Padded(times)));
        var change = 0.0;
        for (var k = 0; k < times; k++)
        {
            var own = pull[k] - (compliance[k] * jumps[k]);
            jumps[k] = Math.FusedMultiplyAdd(share[k] - 1, change, own);
            change = Math.FusedMultiplyAdd(share[k], change, own);
        }
    }

    /// <summary>Solves in place for the coefficients' part of J⁻¹a, where a has no part in the jumps.</summary>
    public double[] SolveDense(double[] values) => factor.Solve(values);

    /// <summary>Whether the data leave a weighted sum of the coefficients unbounded.</summary>
    public bool Diverges(ReadOnlySpan<double> weights, Direction workspace)
    {
        Array.Clear(workspace.Jumps);
        weights.CopyTo(workspace.Coefficients);
        Solve(workspace, workspace);
        var variance = Numerics.Dot(weights, workspace.Coefficients);
        return !(variance * subjects < Unbounded * Numerics.Dot(weights, weights));
    }

    /// <summary>A copy of the factorisation, which later fits do not change.</summary>
    public Information Copy()
    {
        var padded = Processor.Padded(times);
        var copy = new Information(Size, padded, Kernel) { times = times, subjects = subjects };
        factor.CopyTo(copy.factor);
        Array.Copy(Compliance, copy.Compliance, padded);
        Array.Copy(carried, copy.carried, padded);
        for (var c = 0; c < Size; c++)
        {
            Array.Copy(Border[c], copy.Border[c], padded);
        }

        return copy;
    }
}
