using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>
/// The global statistics of Kaplan-Meier curves under random assignments, one in each vector lane. Its plain twin is
/// <see cref="PermutedGlobals"/> fitting each permuted sample.
/// </summary>
internal sealed class GlobalKernel(Sample pooled, Estimand[] estimands, Assignments assignments)
{
    private readonly double origin = pooled.Times[pooled.Events.IndexOf(true)];
    private readonly int[] sizes = assignments.Allocation.Sizes;
    private readonly double[][] statistics =
        Array.ConvertAll(estimands, _ => new double[Processor.Padded(assignments.Count)]);

    /// <summary>W for each estimand and assignment, NaN where a group has no events or a variance of 0.</summary>
    public static ReadOnlyMemory<double>[] Run(
        Sample pooled,
        Estimand[] estimands,
        Assignments assignments,
        Execution execution)
    {
        var kernel = new GlobalKernel(pooled, estimands, assignments);
        Action<int, int> worker = execution.Width switch
        {
            VectorWidth.Bits512 => kernel.Fill<Lanes512>,
            VectorWidth.Bits256 => kernel.Fill<Lanes256>,
            _ => kernel.Fill<Lanes128>,
        };
        execution.Run(assignments.Count, PermutationKernel.Chunk(pooled), () => worker);
        return [.. kernel.statistics.Select(values => values.AsMemory(0, assignments.Count))];
    }

    /// <summary>
    /// The formula of <see cref="GlobalTests.Statistic(IReadOnlyList{Moment})"/>, by Welford's update.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private TLanes Statistic<TLanes>(Span<Arm<TLanes>> arms, in Estimand estimand)
        where TLanes : struct, ILanes<TLanes>
    {
        var zero = TLanes.Of(0);
        var one = TLanes.Of(1);
        var none = TLanes.Of(double.NaN);
        var total = zero;
        var mean = zero;
        var squares = zero;
        foreach (ref readonly var arm in arms)
        {
            var gap = arm.Curve.Estimate(in estimand, origin, out var variance) - mean;
            var weight = TLanes.IfLess(zero, variance, one / variance, none);
            var share = weight / (total + weight);
            squares += total * share * gap * gap;
            mean += share * gap;
            total += weight;
        }

        return squares;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Fill<TLanes>(int from, int to)
        where TLanes : struct, ILanes<TLanes>
    {
        var arms = new Aligned<Arm<TLanes>>(sizes.Length).Span;
        for (var first = from; first < to; first += TLanes.Count)
        {
            for (int group = 0, end = 0; group < arms.Length; group++)
            {
                end += sizes[group];
                arms[group] = new() { Curve = new() { Survival = TLanes.Of(1) }, End = TLanes.Of(end) };
            }

            Sweep(first, arms);
            for (var e = 0; e < estimands.Length; e++)
            {
                TLanes.Store(Statistic(arms, in estimands[e]), ref statistics[e][0], first);
            }
        }
    }

    /// <summary>A subject joins the first group whose places end above its draw.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Sweep<TLanes>(int first, Span<Arm<TLanes>> arms)
        where TLanes : struct, ILanes<TLanes>
    {
        var times = pooled.Times.AsSpan(0, pooled.LastEventRow + 1);
        var events = pooled.Events.AsSpan(0, times.Length);
        var labels = RandomLabels<TLanes>.Start(in assignments, first);
        var zero = TLanes.Of(0);
        var one = TLanes.Of(1);
        var left = TLanes.Of(pooled.Count);
        for (var i = 0; i < times.Length; i++)
        {
            var draw = labels.Next(zero, left);
            left -= one;
            if (!events[i])
            {
                foreach (ref var arm in arms)
                {
                    arm.End = TLanes.IfLess(draw, arm.End, arm.End - one, arm.End);
                }

                continue;
            }

            var atRisk = zero;
            var start = zero;
            foreach (ref readonly var arm in arms)
            {
                atRisk = TLanes.IfLess(draw, start, atRisk, arm.End - start);
                start = arm.End;
            }

            // As in the kernel for two groups, one division gives Greenwood's term and the hazard.
            var time = TLanes.Of(times[i] - origin);
            var survivors = TLanes.Max(atRisk - one, one);
            var unclaimed = one / (atRisk * survivors);
            foreach (ref var arm in arms)
            {
                var greenwood = TLanes.IfLess(draw, arm.End, unclaimed, zero);
                unclaimed -= greenwood;
                arm.Curve.Step(time, greenwood * survivors, greenwood);
                arm.End = TLanes.IfLess(draw, arm.End, arm.End - one, arm.End);
            }
        }
    }

    private struct Arm<TLanes>
        where TLanes : struct, ILanes<TLanes>
    {
        public LaneCurve<TLanes> Curve;

        /// <summary>The places that are left in this group and in those before it.</summary>
        public TLanes End;
    }
}
