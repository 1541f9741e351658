using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>
/// The vectorised loops that reading a solution needs. They keep no state.
/// </summary>
internal abstract class SolutionKernel
{
    public static SolutionKernel For(VectorWidth width) => width switch
    {
        VectorWidth.Bits512 => new SolutionKernel<Lanes512>(),
        VectorWidth.Bits256 => new SolutionKernel<Lanes256>(),
        _ => new SolutionKernel<Lanes128>(),
    };

    /// <summary>totals_c += sign × Σ values_k columns_ck, over a padded length.</summary>
    public abstract void Project(
        double[][] columns,
        ReadOnlySpan<double> values,
        Range which,
        int sign,
        double[] totals);

    /// <summary>target_k = Σ weights_c columns_ck, from a start and over a padded length.</summary>
    public abstract void Combine(double[][] columns, double[] weights, Range which, int start, Span<double> target);

    /// <summary>Turns each width into its area, width × exp(−risk (Λ_{k−1} − start)), and returns their sum.</summary>
    public abstract double Integrate(double[] hazardBefore, double risk, double start, int times, double[] widths);
}

internal sealed class SolutionKernel<TLanes> : SolutionKernel
    where TLanes : struct, ILanes<TLanes>
{
    public override void Project(
        double[][] columns,
        ReadOnlySpan<double> values,
        Range which,
        int sign,
        double[] totals) =>
        LaneMath<TLanes>.Project(columns, values, which, 0, sign, totals);

    public override void Combine(double[][] columns, double[] weights, Range which, int start, Span<double> target) =>
        LaneMath<TLanes>.Combine(columns, weights, which, start, target);

    [MethodImpl(AggressiveOptimization)]
    public override double Integrate(double[] hazardBefore, double risk, double start, int times, double[] widths)
    {
        // Every width keeps eight partial sums, and adds them in the same order.
        Span<double> partial = stackalloc double[Processor.MaxLanes];
        for (var k = 0; k < Processor.Padded(times); k += TLanes.Count)
        {
            var survival = LaneMath<TLanes>.Exp(
                (TLanes.Of(start) - TLanes.Load(in hazardBefore[0], k)) * TLanes.Of(risk));
            var area = survival * TLanes.Load(in widths[0], k);
            var lane = k & (Processor.MaxLanes - 1);
            TLanes.Store(area, ref widths[0], k);
            TLanes.Store(TLanes.Load(in partial[0], lane) + area, ref partial[0], lane);
        }

        return LaneMath<TLanes>.SumOfEight(in partial[0]);
    }
}
