using MstInterop.Core.Lanes;

namespace MstInterop.Core;

/// <summary>A block of rows as a law sees them. All have one padded length.</summary>
internal readonly ref struct LawRows(Span<double> times, Span<double> logTimes, Span<double> locations)
{
    public readonly Span<double> Times = times;
    public readonly Span<double> LogTimes = logTimes;
    public readonly Span<double> Locations = locations;
}

/// <summary>A <see cref="LatencyLaw"/>, which is the plain twin, for a block of rows.</summary>
internal abstract class LaneLaw<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    public abstract void Set(double shape, double skew);

    /// <summary>
    /// The logarithm of the density or of the survival, with its derivatives by all but the incidence.
    /// </summary>
    public abstract void Compute(LawRows rows, bool isDensity, JetBlock<TLanes> jets);
}
