using System.ComponentModel;
using MathNet.Numerics;

namespace MstInterop.Core;

/// <summary>
/// Everyone has at least the background hazard. Far fewer deaths than it alone expects show that it is in another unit
/// than the times.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class BackgroundExcess
{
    private const double LeastRatio = 1.0 / 3;
    private const double Size = 0.001;

    /// <summary>
    /// The stretches start at these shares of the times' upper quartile, and run to the end. A late one has fewest
    /// excess deaths, but is empty if all are censored at once.
    /// </summary>
    private static readonly double[] Starts = [0, 0.25, 0.5, 0.75, 1];

    /// <summary>The stretch in which all groups together fall shortest, or null if none falls far short.</summary>
    /// <param name="groups">The groups, whose last column is the background hazard.</param>
    public static Stretch? Of(params IReadOnlyList<Sample> groups)
    {
        var quartile = groups.Min(group => group.Times[3 * (group.Count - 1) / 4]);
        var shortfalls =
            from share in Starts
            let parts = groups.Select(each => After(each, share * quartile)).ToList()
            let observed = parts.Sum(part => part.Observed)
            let expected = parts.Sum(part => part.Expected)
            where observed < LeastRatio * expected
                && SpecialFunctions.GammaUpperRegularized(observed + 1, expected) < Size
            select (Stretch?)new Stretch(share * quartile, parts.Max(part => part.To), observed, expected);
        return shortfalls.MaxBy(stretch => stretch!.Value.Deviance);
    }

    /// <summary>
    /// E = Σ b (t − start)₊. Where only the events have a hazard, the others take the mean of theirs.
    /// </summary>
    private static Stretch After(Sample group, double start)
    {
        var hazards = group.Covariates[^1];
        var weights = group.Sampling.EffectiveWeights();
        var isOfEventsOnly = hazards.Where((_, row) => !group.Events[row]).All(hazard => hazard == 0);
        var unknown = isOfEventsOnly ? hazards.Sum() / group.EventCount : 0;
        double observed = 0, expected = 0;
        for (var row = group.CountUpTo(start); row < group.Count; row++)
        {
            var weight = weights.Length > 0 ? weights[row] : 1;
            var from = group.Sampling.IsDelayed ? Math.Max(start, group.Sampling.Entries[row]) : start;
            observed += group.Events[row] ? weight : 0;
            expected += weight * (hazards[row] + (group.Events[row] ? 0 : unknown)) * (group.Times[row] - from);
        }

        return new(start, group.Times[^1], observed, expected);
    }
}
