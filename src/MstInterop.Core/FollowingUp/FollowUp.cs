using System.ComponentModel;

namespace MstInterop.Core;

/// <summary>The evidence that a group was followed long enough to tell the cured from the uncured.</summary>
/// <param name="LastEvent">t_K.</param>
/// <param name="LastTime">The largest time, event or not.</param>
/// <param name="Plateau">The number of subjects censored after t_K.</param>
/// <param name="MallerZhou">α_n = (1 − N/n)^n, where N counts the events in (2 t_K − largest time, t_K].</param>
/// <param name="Trimmed">The estimates with the last event censored, if another event is left.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record FollowUp(double LastEvent, double LastTime, int Plateau, double MallerZhou, CureEstimates? Trimmed)
{
    /// <summary>The sample must have an event.</summary>
    internal static FollowUp Of(Sample sample)
    {
        var lastEvent = sample.Times[sample.LastEventRow];
        var lastTime = sample.Times[^1];

        // The window is open on the left, also where its edge is an event time but for rounding.
        var edge = (2 * lastEvent) - lastTime + (1e-12 * lastTime);
        var inWindow = sample.Events.AsSpan()[sample.CountUpTo(edge)..].Count(true);
        return new(
            lastEvent,
            lastTime,
            Plateau: sample.Count - sample.CountUpTo(lastEvent),
            MallerZhou: Math.Pow(1 - ((double)inWindow / sample.Count), sample.Count),
            Trimmed: sample.CountOfInterest > 1 ? UncuredMean.Estimate(new(sample.WithLastEventCensored())) : null);
    }
}
