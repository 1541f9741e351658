using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>
/// Sums over all subjects under Laplace's kernel, at every subject's residual. Over sorted residuals each is two
/// running sums, as the kernel falls by one factor from each residual to the next.
/// </summary>
/// <param name="capacity">The most subjects.</param>
internal sealed class LaplaceSums(int capacity)
{
    private readonly double[] decays = new double[capacity + 1];
    private int count;

    /// <param name="residuals">Ascending.</param>
    /// <param name="bandwidth">The kernel's scale h.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<double> residuals, double bandwidth)
    {
        count = residuals.Length;
        for (var i = 1; i < count; i++)
        {
            decays[i] = Math.Exp((residuals[i - 1] - residuals[i]) / bandwidth);
        }

        decays[count] = 0;
    }

    /// <summary>Σ_j v_j K((r_j − r_i) / h), with K the distribution function: about the sum above r_i.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Above(ReadOnlySpan<double> values, Span<double> sums)
    {
        double near = 0, all = 0;
        for (var i = count - 1; i >= 0; i--)
        {
            near *= decays[i + 1];
            sums[i] = all - (0.5 * near);
            near += values[i];
            all += values[i];
        }

        AddEarlier(values, sums);
    }

    /// <summary>Σ_j v_j k((r_j − r_i) / h), with k the density.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Around(ReadOnlySpan<double> values, Span<double> sums)
    {
        var near = 0.0;
        for (var i = count - 1; i >= 0; i--)
        {
            near *= decays[i + 1];
            sums[i] = 0.5 * near;
            near += values[i];
        }

        AddEarlier(values, sums);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEarlier(ReadOnlySpan<double> values, Span<double> sums)
    {
        var near = 0.0;
        for (var i = 0; i < count; i++)
        {
            near = (near * decays[i]) + values[i];
            sums[i] += 0.5 * near;
        }
    }
}
