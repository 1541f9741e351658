using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>
/// Studentized statistics of permuted samples: one assignment in each vector lane, with labels drawn during a single
/// sweep over the pooled sample. Its plain twin is <see cref="PermutedContrasts"/> fitting each permuted sample.
/// </summary>
internal sealed class PermutationKernel
{
    /// <summary>About a millisecond of work, in subjects × assignments.</summary>
    private const int ChunkWork = 1 << 21;

    private readonly Sample pooled;
    private readonly Assignments assignments;
    private readonly Estimand[] estimands;
    private readonly double[][] statistics;
    private readonly double origin;
    private readonly double sign;

    /// <summary>
    /// The rows that a sweep needs: up to the last event, or for a restricted mean up to its horizon.
    /// </summary>
    private readonly int end;
    private readonly int horizonEnd;

    private PermutationKernel(TwoSamples samples, Estimand[] estimands, Assignments assignments)
    {
        pooled = samples.Pooled;
        this.assignments = assignments;
        this.estimands = estimands;
        var padded = Processor.Padded(assignments.Count);
        statistics = [.. estimands.Select(_ => GC.AllocateUninitializedArray<double>(padded))];
        origin = pooled.Times[pooled.Events.IndexOf(true)];
        sign = samples.FirstLeads ? 1 : -1;
        end = pooled.LastEventRow + 1;
        var horizon = estimands.Min(estimand => estimand.Horizon);
        horizonEnd = double.IsFinite(horizon) ? Math.Min(end, pooled.CountUpTo(horizon)) : end;
    }

    /// <summary>
    /// T* for each estimand and assignment, NaN where a group has no events or the standard error is 0.
    /// </summary>
    public static ReadOnlyMemory<double>[] Run(
        TwoSamples samples,
        Estimand[] estimands,
        Assignments assignments,
        Execution execution)
    {
        var kernel = new PermutationKernel(samples, estimands, assignments);
        var worker = execution.Width switch
        {
            VectorWidth.Bits512 => kernel.Worker<Lanes512>(),
            VectorWidth.Bits256 => kernel.Worker<Lanes256>(),
            _ => kernel.Worker<Lanes128>(),
        };
        execution.Run(assignments.Count, Chunk(samples.Pooled), () => worker);
        return [.. kernel.statistics.Select(values => values.AsMemory(0, assignments.Count))];
    }

    public static int Chunk(Sample pooled) => Processor.Padded(1 + (ChunkWork / (pooled.LastEventRow + 33)));

    private Action<int, int> Worker<TLanes>()
        where TLanes : struct, ILanes<TLanes> =>
        assignments.Exact ? Worker<TLanes, EnumeratedLabels<TLanes>>() : Worker<TLanes, RandomLabels<TLanes>>();

    private Action<int, int> Worker<TLanes, TLabels>()
        where TLanes : struct, ILanes<TLanes>
        where TLabels : struct, ILaneLabels<TLabels, TLanes> =>
        assignments.Allocation.Strata.IsEmpty
            ? OfCurves<TLanes, TLabels>()
            : OfCurves<TLanes, StratifiedLabels<TLanes, TLabels>>();

    private Action<int, int> OfCurves<TLanes, TLabels>()
        where TLanes : struct, ILanes<TLanes>
        where TLabels : struct, ILaneLabels<TLabels, TLanes> => pooled.Sampling.Competing.IsEmpty
        ? Fill<TLanes, TLabels, LaneCurve<TLanes>>
        : Fill<TLanes, TLabels, LaneIncidence<TLanes>>;

    [MethodImpl(AggressiveOptimization)]
    private void Fill<TLanes, TLabels, TCurve>(int from, int to)
        where TLanes : struct, ILanes<TLanes>
        where TLabels : struct, ILaneLabels<TLabels, TLanes>
        where TCurve : struct, ILaneCurve<TCurve, TLanes>
    {
        for (var first = from; first < to; first += TLanes.Count)
        {
            Sweep<TLanes, TLabels, TCurve>(first, end, out var leading, out var other);
            var higherCure = TLanes.Max(leading.WithoutEvent, other.WithoutEvent);
            var signIfBothHaveEvents = TLanes.IfLess(higherCure, TLanes.Of(1), TLanes.Of(sign), TLanes.Of(double.NaN));
            for (var e = 0; e < estimands.Length; e++)
            {
                TLanes statistic;
                if (estimands[e].Quantity == Quantity.RmstDifference && horizonEnd < end)
                {
                    Sweep<TLanes, TLabels, TCurve>(first, horizonEnd, out var earlyLeading, out var earlyOther);
                    statistic = Studentize<TLanes, TCurve>(in earlyLeading, in earlyOther, in estimands[e]);
                }
                else
                {
                    statistic = Studentize<TLanes, TCurve>(in leading, in other, in estimands[e]);
                }

                TLanes.Store(statistic * signIfBothHaveEvents, ref statistics[e][0], first);
            }
        }
    }

    /// <summary>Tied events are taken one at a time, which gives the same products and sums.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Sweep<TLanes, TLabels, TCurve>(
        int first,
        int rows,
        out TCurve leadingCurve,
        out TCurve otherCurve)
        where TLanes : struct, ILanes<TLanes>
        where TLabels : struct, ILaneLabels<TLabels, TLanes>
        where TCurve : struct, ILaneCurve<TCurve, TLanes>
    {
        var times = pooled.Times.AsSpan(0, rows);
        var events = pooled.Events.AsSpan(0, rows);
        var ofInterest = pooled.OfInterest.AsSpan(0, rows);
        var labels = TLabels.Start(in assignments, first);
        var zero = TLanes.Of(0);
        var one = TLanes.Of(1);
        var start = origin;
        var places = TLanes.Of(assignments.Allocation.Sizes[0]);
        var left = TLanes.Of(pooled.Count);
        var leading = TCurve.Start;
        var other = TCurve.Start;

        // An event is added only when the next one is met, so that the processor need not wait for its division.
        var isOfInterest = false;
        var time = zero;
        var survivors = zero;
        var leadingGreenwood = zero;
        var otherGreenwood = zero;
        for (var i = 0; i < times.Length; i++)
        {
            var draw = labels.Next(places, left);
            if (events[i])
            {
                leading.Step(time, leadingGreenwood * survivors, leadingGreenwood, isOfInterest);
                other.Step(time, otherGreenwood * survivors, otherGreenwood, isOfInterest);

                // One division gives Greenwood's 1 / (R (R − 1)) and the hazard 1 / R. The sign of R says whose event
                // it is. At R = 1 the hazard is exactly 1, and the arbitrary Greenwood term multiplies a deviation of
                // 0.
                var atRisk = TLanes.IfLess(draw, places, places, places - left);
                isOfInterest = ofInterest[i];
                time = TLanes.Of(times[i] - start);
                survivors = TLanes.Max((atRisk & TLanes.OfBits(long.MaxValue)) - one, one);
                var greenwood = one / (atRisk * survivors);
                leadingGreenwood = TLanes.Max(greenwood, zero);
                otherGreenwood = leadingGreenwood - greenwood;
            }

            places = TLanes.IfLess(draw, places, places - one, places);
            left -= one;
        }

        leading.Step(time, leadingGreenwood * survivors, leadingGreenwood, isOfInterest);
        other.Step(time, otherGreenwood * survivors, otherGreenwood, isOfInterest);
        leadingCurve = leading;
        otherCurve = other;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private TLanes Studentize<TLanes, TCurve>(in TCurve leading, in TCurve other, in Estimand estimand)
        where TLanes : struct, ILanes<TLanes>
        where TCurve : struct, ILaneCurve<TCurve, TLanes>
    {
        var first = leading.Estimate(in estimand, origin, out var firstVariance);
        var second = other.Estimate(in estimand, origin, out var secondVariance);
        var difference = first - second;
        var variance = firstVariance + secondVariance;
        return TLanes.IfLess(TLanes.Of(0), variance, difference / TLanes.Sqrt(variance), TLanes.Of(double.NaN));
    }
}
