using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

// The loops with one event time in each lane.
internal sealed partial class LikelihoodKernel<TLanes>
{
    [MethodImpl(AggressiveOptimization)]
    public override double LargestRelative(Direction step, CureParameters at)
    {
        var largest = TLanes.Of(0);
        for (var k = 0; k < Processor.Padded(rows.TimeCount); k += TLanes.Count)
        {
            var relative = TLanes.Load(in step.Jumps[0], k) / TLanes.Load(in at.Jumps[0], k);
            largest = TLanes.Min(largest, LaneMath<TLanes>.NegatedMagnitude(relative));
        }

        TLanes.Store(largest, ref scratch[0], 0);
        var size = 0.0;
        foreach (var negated in scratch.Span[..TLanes.Count])
        {
            size = Math.Max(size, -negated);
        }

        return size;
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Move(CureParameters from, Direction step, double length, CureParameters to)
    {
        for (var c = 0; c < to.Coefficients.Length; c++)
        {
            to.Coefficients[c] = from.Coefficients[c] + (length * step.Coefficients[c]);
        }

        for (var k = 0; k < Processor.Padded(rows.TimeCount); k += TLanes.Count)
        {
            var relative = TLanes.Load(in step.Jumps[0], k) / TLanes.Load(in from.Jumps[0], k);
            var logJump = TLanes.MultiplyAdd(relative, TLanes.Of(length), TLanes.Load(in from.LogJumps[0], k));
            logJump = TLanes.Min(TLanes.Max(logJump, TLanes.Of(-300)), TLanes.Of(300));
            TLanes.Store(logJump, ref to.LogJumps[0], k);
            TLanes.Store(LaneMath<TLanes>.Exp(logJump), ref to.Jumps[0], k);
        }

        Accumulate(to);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void TakeLogarithms(CureParameters point)
    {
        point.Jumps.AsSpan(rows.TimeCount..Processor.Padded(rows.TimeCount)).Fill(1);
        for (var k = 0; k < Processor.Padded(rows.TimeCount); k += TLanes.Count)
        {
            TLanes.Store(LaneMath<TLanes>.Log(TLanes.Load(in point.Jumps[0], k)), ref point.LogJumps[0], k);
        }

        Accumulate(point);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Accumulate(CureParameters point)
    {
        var jumps = point.Jumps.AsSpan(0, rows.TimeCount);
        var cumulative = point.HazardBefore.AsSpan(1, jumps.Length);
        var sum = 0.0;
        for (var k = 0; k < jumps.Length; k++)
        {
            cumulative[k] = sum += jumps[k];
        }
    }
}
