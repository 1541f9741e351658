using MstInterop.Core.Lanes;

namespace MstInterop.Core;

/// <summary>The running sums of one group's curve, with one permuted sample in each lane.</summary>
internal interface ILaneCurve<TSelf, TLanes>
    where TSelf : struct, ILaneCurve<TSelf, TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>The sums before any event.</summary>
    static abstract TSelf Start { get; }

    /// <summary>It is 1 just in the lanes that have no event of interest.</summary>
    TLanes WithoutEvent { get; }

    /// <summary>
    /// One event. Both hazard and Greenwood term are 0 in the lanes where it falls in the other group.
    /// </summary>
    void Step(TLanes time, TLanes hazard, TLanes greenwood, bool isOfInterest);

    /// <summary>A group's share of a contrast, as <see cref="Estimand.Of"/> has it.</summary>
    /// <param name="estimand">What to estimate.</param>
    /// <param name="origin">The time that the sums count from.</param>
    /// <param name="variance">The estimate's variance.</param>
    TLanes Estimate(in Estimand estimand, double origin, out TLanes variance);
}
