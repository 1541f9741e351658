using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>
/// The formulas of <see cref="CompetingEvents"/> as running sums. Just after an event, let F be the incidence so far,
/// and M = Σ time × rise in F. An event of interest has u = F + S and w = M + S × time, and another u = F and w = M.
/// Then Var F = Σ g (u − F)² and Var MST = Σ g (w − MST u)² / F², where F and the MST are the final ones.
/// </summary>
internal struct LaneIncidence<TLanes> : ILaneCurve<LaneIncidence<TLanes>, TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private LaneCurve<TLanes> anyEvent;
    private TLanes share, moment;

    /// <summary>Σ g u, Σ g u², Σ g u w and Σ g w².</summary>
    private TLanes sumU, sumUU, sumUW, sumWW;

    public static LaneIncidence<TLanes> Start
    {
        [MethodImpl(AggressiveInlining)]
        get => new() { anyEvent = LaneCurve<TLanes>.Start };
    }

    public readonly TLanes WithoutEvent => TLanes.Of(1) - share;

    [MethodImpl(AggressiveInlining)]
    public void Step(TLanes time, TLanes hazard, TLanes greenwood, bool isOfInterest)
    {
        var (u, w) = (share, moment);
        if (isOfInterest)
        {
            u += anyEvent.Survival;
            w = TLanes.MultiplyAdd(anyEvent.Survival, time, w);
            var rise = anyEvent.Survival * hazard;
            share += rise;
            moment = TLanes.MultiplyAdd(rise, time, moment);
        }

        anyEvent.Step(time, hazard, greenwood);
        var weighted = greenwood * u;
        sumU += weighted;
        sumUU = TLanes.MultiplyAdd(weighted, u, sumUU);
        sumUW = TLanes.MultiplyAdd(weighted, w, sumUW);
        sumWW = TLanes.MultiplyAdd(greenwood * w, w, sumWW);
    }

    [MethodImpl(AggressiveInlining)]
    public readonly TLanes Estimate(in Estimand estimand, double origin, out TLanes variance)
    {
        var two = TLanes.Of(2);
        if (estimand.Quantity == Quantity.EventShareDifference)
        {
            variance = LaneCurve<TLanes>.Deviations(sumUU + (share * share * anyEvent.Greenwood), two * share * sumU);
            return share;
        }

        if (!estimand.FollowsLandmark)
        {
            return anyEvent.Estimate(in estimand, origin, out variance);
        }

        var mean = moment / share;
        variance = LaneCurve<TLanes>.Deviations(sumWW + (mean * mean * sumUU), two * mean * sumUW) / (share * share);
        if (estimand.Quantity == Quantity.MstDifference)
        {
            return mean;
        }

        mean += TLanes.Of(origin);
        variance /= mean * mean;
        return LaneMath<TLanes>.Log(mean);
    }
}
