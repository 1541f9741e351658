using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>
/// The vectorised loops that reading a solution needs, with one event time in each lane. They keep no state.
/// </summary>
internal abstract class SolutionKernel
{
    public static SolutionKernel For(VectorWidth width) => width switch
    {
        VectorWidth.Bits512 => new SolutionKernel<Lanes512>(),
        VectorWidth.Bits256 => new SolutionKernel<Lanes256>(),
        _ => new SolutionKernel<Lanes128>(),
    };

    /// <summary>result_c = from_c − Σ values_k border_ck.</summary>
    public abstract void SubtractProducts(
        double[] from,
        double[] values,
        double[][] border,
        int times,
        double[] result);

    /// <summary>result_k = Σ weights_c border_ck.</summary>
    public abstract void Combine(double[][] border, double[] weights, int times, double[] result);

    /// <summary>Turns each width into its area, width × exp(−risk (Λ_{k−1} − start)), and returns their sum.</summary>
    public abstract double Integrate(double[] hazardBefore, double risk, double start, int times, double[] widths);
}

internal sealed class SolutionKernel<TLanes> : SolutionKernel
    where TLanes : struct, ILanes<TLanes>
{
    [MethodImpl(AggressiveOptimization)]
    public override void SubtractProducts(double[] from, double[] values, double[][] border, int times, double[] result)
    {
        for (var c = 0; c < border.Length; c++)
        {
            result[c] = from[c] - LaneMath<TLanes>.Dot(in values[0], in border[c][0], Processor.Padded(times));
        }
    }

    public override void Combine(double[][] border, double[] weights, int times, double[] result) =>
        LaneMath<TLanes>.Combine(border, weights, 0, border.Length, 0, Processor.Padded(times), ref result[0]);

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

        var even = partial[0] + partial[4] + (partial[2] + partial[6]);
        var odd = partial[1] + partial[5] + (partial[3] + partial[7]);
        return even + odd;
    }
}
