using System.ComponentModel;
using MathNet.Numerics;

namespace MstInterop.Core;

/// <summary>The groups' shares differ between strata, so the strata may confound the comparison.</summary>
/// <param name="PValue">That of Pearson's test of independence.</param>
/// <param name="Association">Cramér's V, from 0 to 1.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record UnequalAllocation(double PValue, double Association)
{
    private const double Size = 0.01;

    /// <summary>A weaker association confounds little, however sure it is.</summary>
    private const double Weak = 0.1;

    /// <summary>The inequality, or null if there is none that matters.</summary>
    /// <param name="groups">The groups, with their strata.</param>
    public static UnequalAllocation? Of(params IReadOnlyList<Sample> groups)
    {
        var counts = groups.Select(group => group.Sampling.Strata.CountBy(stratum => stratum).ToDictionary()).ToList();
        var strata = counts.SelectMany(group => group)
            .AggregateBy(cell => cell.Key, 0.0, (sum, cell) => sum + cell.Value)
            .ToList();
        var total = strata.Sum(stratum => stratum.Value);
        var statistic = (
            from stratum in strata
            from pair in groups.Zip(counts)
            let expected = stratum.Value * pair.First.Count / total
            select Math.Pow(pair.Second.GetValueOrDefault(stratum.Key) - expected, 2) / expected).Sum();
        if (strata.Count < 2 || groups.Count < 2)
        {
            return null;
        }

        var pValue =
            SpecialFunctions.GammaUpperRegularized((strata.Count - 1) * (groups.Count - 1) / 2.0, statistic / 2);
        var association = Math.Sqrt(statistic / total / (Math.Min(strata.Count, groups.Count) - 1));
        return pValue < Size && association > Weak ? new(pValue, association) : null;
    }
}
