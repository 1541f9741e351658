using System.ComponentModel;

namespace MstInterop.Core;

/// <summary>
/// A time at which few are at risk although more have yet to enter, so that the curve rests on those few.
/// </summary>
/// <param name="Time">An event's time; or with nobody at risk, the time from which that holds.</param>
/// <param name="AtRisk">The number of subjects at risk.</param>
/// <param name="Waiting">The number who enter later.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record ThinRiskSet(double Time, int AtRisk, int Waiting)
{
    private const int Few = 10;

    private readonly Detail<double> until;

    /// <summary>The last time at which a risk set is thin. From then on none is. It is not part of equality.</summary>
    public double Until { get => until.Value; private init => until = new(value); }

    /// <summary>The thinnest one under delayed entry, or null if there is none.</summary>
    /// <param name="sample">The group.</param>
    public static ThinRiskSet? Of(Sample sample)
    {
        if (!sample.Sampling.IsDelayed)
        {
            return null;
        }

        var sets = new RiskSets(sample);
        ThinRiskSet? thinnest = null;
        for (var row = 0; row < sample.Count && sets.Waiting(row) > 0; row++)
        {
            var time = sample.Times[row];
            var waiting = sets.Waiting(row);
            var atRisk = sample.Count - row - waiting;
            var isFirstEvent = sample.Events[row] && (row == 0 || sample.Times[row - 1] < time);
            var isGap = atRisk == 1 && !sample.Events[row] && !sample.Sampling.Entries.Contains(time);
            if (isGap || (isFirstEvent && atRisk < Math.Min(Few, Math.Max(waiting, 2))))
            {
                var here = new ThinRiskSet(time, isGap ? 0 : atRisk, waiting);
                var until = isGap ? sample.Sampling.Entries.Where(entry => entry > time).Min() : time;
                thinnest = (thinnest?.AtRisk <= here.AtRisk ? thinnest : here) with { Until = until };
            }
        }

        return thinnest;
    }
}
