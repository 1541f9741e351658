using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>How long subjects were followed, by the reverse Kaplan-Meier curve.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Censoring
{
    /// <summary>The median follow-up.</summary>
    /// <param name="sample">A group.</param>
    public static double Median(Sample sample) => FollowedBy(sample, 0.5);

    /// <summary>The horizon that every group's follow-up supports: the shortest median follow-up.</summary>
    /// <param name="samples">The groups.</param>
    public static double CommonHorizon(params IEnumerable<Sample> samples) => samples.Min(Median);

    /// <summary>
    /// The time at which the share still under observation first falls below a level, or else the last time. At a tie
    /// the events leave before the censorings.
    /// </summary>
    /// <param name="sample">A group.</param>
    /// <param name="share">The level.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double FollowedBy(Sample sample, double share)
    {
        var followed = 1.0;
        var sets = new RiskSets(sample);
        var events = sample.Events.AsSpan();
        for (var row = 0; row < events.Length; row++)
        {
            followed *= events[row] ? 1 : 1 - (sets.Weight(row) / sets.AtRisk(row));

            // A curve that rests at the level but for rounding has not fallen below it.
            if (followed < share * (1 - 1e-9))
            {
                return sample.Times[row];
            }
        }

        return sample.Times[^1];
    }
}
