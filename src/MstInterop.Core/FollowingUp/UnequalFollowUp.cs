using System.ComponentModel;

namespace MstInterop.Core;

/// <summary>One group was followed longer, and the events that only it could show move its MST.</summary>
/// <param name="Longer">That group: 0 for the first and 1 for the second.</param>
/// <param name="LongerTime">The time to which a quarter of it were followed.</param>
/// <param name="ShorterTime">The same for the other group.</param>
/// <param name="Mst">The longer group's MST by Kaplan-Meier; after a landmark, its mean residual time.</param>
/// <param name="CutMst">The same if it is censored at the shorter time, or null if no event is then left.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record UnequalFollowUp(int Longer, double LongerTime, double ShorterTime, double Mst, double? CutMst)
{
    /// <summary>The share still under observation at the times that are compared.</summary>
    public const double Share = 0.25;

    /// <summary>Times within this ratio are equal enough.</summary>
    public const double Ratio = 1.2;

    /// <summary>So are times that move the MST by less than this many of the difference's standard errors.</summary>
    private const double Shift = 0.5;

    /// <summary>The inequality, or null if there is none that matters.</summary>
    /// <param name="samples">The groups.</param>
    /// <param name="landmark">The landmark of the comparison, if any.</param>
    public static UnequalFollowUp? Of(TwoSamples samples, double? landmark = null)
    {
        var first = Censoring.FollowedBy(samples.First, Share);
        var second = Censoring.FollowedBy(samples.Second, Share);
        var (longer, shorter) = first > second ? (samples.First, samples.Second) : (samples.Second, samples.First);
        var cut = Math.Min(first, second);
        if (Math.Max(first, second) <= Ratio * cut)
        {
            return null;
        }

        Moment Of(Sample sample) => sample.LastOfInterest > (landmark ?? -1)
            ? UncuredMean.Estimate(new(landmark is { } from ? sample.Since(from) : sample)).Mst
            : Moment.Undetermined;
        var whole = Of(longer);
        var early = Of(longer.CensoredAfter(cut)).Value;
        return Math.Abs(whole.Value - early) <= Shift * (whole - Of(shorter)).StandardError || double.IsNaN(whole.Value)
            ? null
            : new(first > second ? 0 : 1, Math.Max(first, second), cut, whole.Value, Inferred.Finite(early));
    }
}
