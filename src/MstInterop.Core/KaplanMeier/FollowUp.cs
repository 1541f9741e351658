using MstInterop.Core.Samples;

namespace MstInterop.Core.KaplanMeier;

/// <summary>The evidence that a group was followed long enough to tell the cured from the uncured.</summary>
/// <param name="LastEvent">t_K.</param>
/// <param name="LastTime">The largest time, event or not.</param>
/// <param name="Plateau">The number of subjects censored after t_K.</param>
/// <param name="MallerZhou">α_n = (1 − N/n)^n, where N counts the events in (2 t_K − largest time, t_K].</param>
/// <param name="Trimmed">The cure fraction and the MST with the last event censored, if another event is left.</param>
internal sealed record FollowUp(double LastEvent, double LastTime, int Plateau, double MallerZhou, (double Cure, double Mst)? Trimmed)
{
    /// <summary>The sample must have an event.</summary>
    public static FollowUp Of(Sample sample)
    {
        var (lastEvent, lastTime) = (sample.Times[sample.LastEventRow], sample.Times[^1]);

        // The window is open on the left, also where its edge is an event time but for rounding.
        var edge = (2 * lastEvent) - lastTime + (1e-12 * lastTime);
        var inWindow = sample.Events.AsSpan()[sample.CountUpTo(edge)..].Count(true);
        (double, double)? trimmed = sample.EventCount > 1 && UncuredMean.Estimate(new(sample.WithLastEventCensored())) is var without
            ? (without.Cure.Value, without.Mst.Value)
            : null;
        return new(lastEvent, lastTime, sample.Count - sample.CountUpTo(lastEvent), Math.Pow(1 - ((double)inWindow / sample.Count), sample.Count), trimmed);
    }
}
