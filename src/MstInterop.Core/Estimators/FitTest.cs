using System.ComponentModel;

namespace MstInterop.Core;

/// <summary>A test of a fit's expected events against the observed ones, in stretches of time.</summary>
/// <param name="Deviance">Poisson's, over all stretches.</param>
/// <param name="DegreesOfFreedom">One more than there are stretches, less the parameters without slopes.</param>
/// <param name="PValue">The p-value.</param>
/// <param name="Worst">The stretch that adds most to the deviance.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record FitTest(double Deviance, int DegreesOfFreedom, double PValue, Stretch Worst);

/// <summary>The events in a stretch of time.</summary>
/// <param name="From">Its start.</param>
/// <param name="To">Its end.</param>
/// <param name="Observed">The number that were seen.</param>
/// <param name="Expected">The number that a hazard expects of those at risk.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct Stretch(double From, double To, double Observed, double Expected)
{
    internal double Deviance =>
        2 * (Expected - Observed + (Observed > 0 ? Observed * Math.Log(Observed / Math.Max(Expected, 1e-300)) : 0));
}
