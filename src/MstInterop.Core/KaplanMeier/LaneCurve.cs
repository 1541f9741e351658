using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>The formulas of <see cref="UncuredMean"/> and <see cref="RestrictedMean"/> as running sums.</summary>
internal struct LaneCurve<TLanes> : ILaneCurve<LaneCurve<TLanes>, TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>A variance this small beside the sums that it came from is rounding error.</summary>
    private const double Rounding = 1e-14;

    /// <summary>S, and M = Σ time × fall in S. The area so far is I = M + S × time.</summary>
    public TLanes Survival, Moment;

    /// <summary>Σ g, Σ g I and Σ g I².</summary>
    public TLanes Greenwood, GreenwoodArea, GreenwoodAreaSquared;

    /// <summary>If this were a call, a sweep would keep its curves in memory and not in registers.</summary>
    public static LaneCurve<TLanes> Start
    {
        [MethodImpl(AggressiveInlining)]
        get => new() { Survival = TLanes.Of(1) };
    }

    public readonly TLanes WithoutEvent => Survival;

    [MethodImpl(AggressiveInlining)]
    public void Step(TLanes time, TLanes hazard, TLanes greenwood, bool isOfInterest = true)
    {
        var area = TLanes.MultiplyAdd(Survival, time, Moment);
        var fall = Survival * hazard;
        var weighted = greenwood * area;
        Survival -= fall;
        Moment = TLanes.MultiplyAdd(fall, time, Moment);
        Greenwood += greenwood;
        GreenwoodArea += weighted;
        GreenwoodAreaSquared = TLanes.MultiplyAdd(weighted, area, GreenwoodAreaSquared);
    }

    [MethodImpl(AggressiveInlining)]
    public readonly TLanes Estimate(in Estimand estimand, double origin, out TLanes variance)
    {
        if (estimand.Quantity == Quantity.CureDifference)
        {
            variance = Survival * Survival * Greenwood;
            return Survival;
        }

        // Each remaining variance is Σ g (I − centre)² × scale².
        TLanes value, centre, scale;
        if (estimand.Quantity == Quantity.RmstDifference)
        {
            value = centre = TLanes.MultiplyAdd(Survival, TLanes.Of(estimand.Horizon - origin), Moment);
            scale = TLanes.Of(1);
        }
        else if (estimand.Quantity == Quantity.UtilityDifference)
        {
            // With time counted from the origin, a cure is worth w₁ − w₂ × origin. The utility is linear in S and M.
            var weights = estimand.Weights;
            var cured = TLanes.Of(weights.Cure - (weights.Time * origin)) * Survival;
            scale = TLanes.Of(weights.Time);
            value = TLanes.MultiplyAdd(scale, Moment, cured);
            variance = SquaredDeviations(value, scale);
            return value;
        }
        else
        {
            scale = TLanes.Of(1) / (TLanes.Of(1) - Survival);
            value = centre = Moment * scale;
            if (estimand.Quantity == Quantity.MstRatio)
            {
                // A mean of 0 makes the variance NaN, which drops the lane.
                var mean = centre + TLanes.Of(origin);
                value = LaneMath<TLanes>.Log(mean);
                scale /= mean;
            }
        }

        variance = SquaredDeviations(centre * scale, scale);
        return value;
    }

    /// <summary>A sum of squared deviations, from its squares and its cross term.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TLanes Deviations(TLanes squares, TLanes cross)
    {
        var sum = squares - cross;
        return TLanes.IfLess(sum, TLanes.Of(Rounding) * squares, TLanes.Of(0), sum);
    }

    /// <summary>Σ g (a − b I)².</summary>
    [MethodImpl(AggressiveInlining)]
    private readonly TLanes SquaredDeviations(TLanes a, TLanes b) =>
        Deviations((a * a * Greenwood) + (b * b * GreenwoodAreaSquared), TLanes.Of(2) * a * b * GreenwoodArea);
}
