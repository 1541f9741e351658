using MstInterop.Core.Lanes;

namespace MstInterop.Core;

/// <summary>
/// A maximum of the likelihood. It shares its solver's arrays, and so holds until that solver's next fit.
/// </summary>
/// <param name="Point">The parameters.</param>
/// <param name="EventTimes">The times of the jumps.</param>
/// <param name="TimeCount">How many of them there are.</param>
/// <param name="Information">Factorised at or just before the point.</param>
/// <param name="IsAtBoundary">Whether the likelihood levelled off while a coefficient ran to infinity.</param>
internal readonly record struct Solution(
    CureParameters Point,
    double[] EventTimes,
    int TimeCount,
    Information Information,
    bool IsAtBoundary)
{
    public SolutionKernel Kernel => Information.Kernel;

    /// <summary>The number of doubles in a <see cref="CopyForValues"/>.</summary>
    public long CopySize => (long)Processor.Padded(TimeCount) * (IsAtBoundary ? Information.Size + 6 : 2);

    /// <summary>
    /// A copy with what reading values needs. Only at a boundary does that take gradients, and with them the jumps
    /// and the information; elsewhere the copy shares a stand-in for those.
    /// </summary>
    public Solution CopyForValues(Information standIn)
    {
        var padded = Processor.Padded(TimeCount);
        var point = new CureParameters(
            [.. Point.Coefficients],
            IsAtBoundary ? Point.Jumps[..padded] : [],
            LogJumps: [],
            Point.HazardBefore[..(padded + 1)]);
        return new(
            point,
            EventTimes[..TimeCount],
            TimeCount,
            IsAtBoundary ? Information.Copy() : standIn,
            IsAtBoundary);
    }
}
