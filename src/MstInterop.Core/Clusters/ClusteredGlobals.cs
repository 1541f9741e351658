using MathNet.Numerics;

namespace MstInterop.Core;

/// <summary>The global test of groups that may share clusters.</summary>
internal static class ClusteredGlobals
{
    /// <summary>
    /// W = d'V⁻¹d, where d holds each group's difference from the last. With K clusters and k groups, V has the factor
    /// K / (K − k), and W (K − 2k + 2) / ((k − 1) (K − k)) has the F law on k − 1 and K − 2k + 2 degrees of freedom, as
    /// Hotelling's T² does. For two groups that is their t test.
    /// </summary>
    public static Inferred Test(IReadOnlyList<FittedGroup> groups, Sample pooled, Estimand estimand, int profile)
    {
        var clustering = new Clustering(Clustering.CountIn(pooled), groups.Count);
        Moment[] shares =
        [
            .. groups.Select(group =>
                estimand.Of(clustering.Within(group.Estimates.Profiles[profile], group.Fit.Sample))),
        ];
        double Covariance(int a, int b) => shares[a].StandardError * shares[b].StandardError
            * (a == b ? 1 : ClusterErrors.Correlation(estimand, profile, groups[a].Estimates, groups[b].Estimates));
        var size = groups.Count - 1;
        var between = Estimates.Symmetric(groups.Count, Covariance);
        double OfGaps(int a, int b) => between[a][b] - between[a][size] - between[b][size] + between[size][size];

        // The factor takes a matrix with a diagonal of about 1.
        var scale = shares.Max(share => share.Variance);
        double[] matrix = [.. Enumerable.Range(0, size * size).Select(at => OfGaps(at / size, at % size) / scale)];
        var factor = new Cholesky(size);
        var freedom = clustering.Count - (2 * size);
        if (freedom < 1 || !shares.All(share => share.IsTestable) || !factor.TryFactor(matrix, 0))
        {
            return new();
        }

        var gaps = Array.ConvertAll(shares[..size], share => share.Value - shares[size].Value);
        factor.Whiten(gaps);
        var w = Numerics.Dot(gaps, gaps) / scale;
        var left = clustering.Count - groups.Count;
        var beyond = SpecialFunctions.BetaRegularized(freedom / 2.0, size / 2.0, left / (left + w));
        return new() { Statistic = w, PValue = beyond };
    }
}
