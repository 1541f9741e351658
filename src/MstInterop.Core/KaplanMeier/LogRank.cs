using System.Runtime.CompilerServices;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace MstInterop.Core;

/// <summary>The log-rank test that some groups have one survival curve, within any strata.</summary>
/// <param name="Statistic">(O − E)'V⁻(O − E), with the hypergeometric variance.</param>
/// <param name="DegreesOfFreedom">The rank of V: as a rule, the number of groups less one.</param>
/// <param name="PValue">By the chi-squared law.</param>
public sealed record LogRank(double Statistic, int DegreesOfFreedom, double PValue)
{
    /// <summary>
    /// The test. It is of events of any kind. It needs independent subjects who count once from time 0.
    /// </summary>
    /// <param name="groups">Two groups or more.</param>
    public static Outcome<LogRank> Of(params IReadOnlyList<Sample> groups)
    {
        if (groups.Count < 2 || !groups.All(group => group.Sampling is { CountsRows: true, IsClustered: false }))
        {
            return new Failure(
                FailureKind.InvalidOption,
                "The log-rank test takes groups without weights, entry times or clusters.");
        }

        var excess = new double[groups.Count];
        var variance = new double[groups.Count, groups.Count];
        foreach (var stratum in Strata(groups))
        {
            Add(stratum, excess, variance);
        }

        var eigen = Matrix<double>.Build.DenseOfArray(variance).Evd(Symmetricity.Symmetric);
        var sizes = eigen.EigenValues.Select(value => value.Real).ToList();
        var kept = Enumerable.Range(0, sizes.Count).Where(j => sizes[j] > 1e-10 * sizes.Max()).ToList();
        var statistic =
            kept.Sum(j => Math.Pow(Numerics.Dot(excess, eigen.EigenVectors.Column(j).ToArray()), 2) / sizes[j]);
        return kept.Count == 0
            ? new Failure(FailureKind.NoEvents, "No event has subjects of two groups at risk.")
            : new LogRank(
                statistic,
                kept.Count,
                SpecialFunctions.GammaUpperRegularized(kept.Count / 2.0, statistic / 2));
    }

    private static IEnumerable<Sample[]> Strata(IReadOnlyList<Sample> groups)
    {
        if (groups.Any(group => group.Sampling.Strata.IsEmpty))
        {
            return [[.. groups]];
        }

        var rows =
            groups.Select(group => group.Sampling.Strata.Index().ToLookup(row => row.Item, row => row.Index)).ToList();
        var strata = rows.SelectMany(lookup => lookup, (_, stratum) => stratum.Key).Distinct().Order();
        return strata.Select(stratum => groups.Zip(rows, (group, own) => group.Rows([.. own[stratum]])).ToArray());
    }

    /// <summary>Walks through the groups' times together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(Sample[] groups, double[] excess, double[,] variance)
    {
        var times = Array.ConvertAll(groups, group => group.Times);
        var isEvent = Array.ConvertAll(groups, group => group.Events);
        var next = new int[groups.Length];
        var atRisk = new double[groups.Length];
        for (var total = groups.Sum(group => group.Count); total > 0;)
        {
            var time = double.PositiveInfinity;
            for (var g = 0; g < groups.Length; g++)
            {
                atRisk[g] = times[g].Length - next[g];
                time = atRisk[g] > 0 ? Math.Min(time, times[g][next[g]]) : time;
            }

            double before = total;
            var events = 0;
            for (var g = 0; g < groups.Length; g++)
            {
                for (; next[g] < times[g].Length && times[g][next[g]] == time; next[g]++, total--)
                {
                    events += isEvent[g][next[g]] ? 1 : 0;
                    excess[g] += isEvent[g][next[g]] ? 1 : 0;
                }
            }

            var spread = events * (before - events) / (before * before * Math.Max(before - 1, 1));
            for (var g = 0; events > 0 && g < groups.Length; g++)
            {
                excess[g] -= events * atRisk[g] / before;
                for (var h = 0; h < groups.Length; h++)
                {
                    variance[g, h] += spread * atRisk[g] * ((g == h ? before : 0) - atRisk[h]);
                }
            }
        }
    }
}
