using System.ComponentModel;

namespace MstInterop.Core;

/// <summary>
/// How few clusters an estimate rests on. With K clusters and m means, its variance is K / (K − m) times the sum of the
/// clusters' squared influences, and it has Student's t on K − m degrees of freedom.
/// </summary>
/// <param name="Count">K, or 0 without clusters.</param>
/// <param name="Means">m: 1 for a group, and 2 for a difference.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct Clustering(int Count, int Means)
{
    /// <summary>The degrees of freedom, or null without clusters.</summary>
    public int? Freedom => Count == 0 ? null : Count - Means;

    internal double Factor => Count == 0 ? 1 : (double)Count / (Count - Means);

    /// <summary>For one group's own estimates.</summary>
    /// <param name="sample">The group.</param>
    public static Clustering Of(Sample sample) => new(CountIn(sample), 1);

    /// <summary>For a contrast of two groups.</summary>
    /// <param name="samples">The groups.</param>
    public static Clustering Of(TwoSamples samples) => new(CountIn(samples.Pooled), 2);

    /// <summary>Kish's effective number of a group's clusters, by their weights. Unequal ones count for less.</summary>
    /// <param name="sample">A group with clusters.</param>
    public static double EffectiveCount(Sample sample)
    {
        var weights = sample.Sampling.EffectiveWeights();
        var sizes = Sums(sample, weights.Length > 0 ? weights : [.. Enumerable.Repeat(1.0, sample.Count)]);
        return Math.Pow(sizes.Sum(), 2) / Numerics.Dot(sizes, sizes);
    }

    /// <summary>One group's estimates, with the variances that they have as part of this contrast.</summary>
    /// <param name="estimates">The estimates, with the group's own variances.</param>
    /// <param name="group">The group.</param>
    public ProfileEstimates Within(ProfileEstimates estimates, Sample group) =>
        Count == 0 ? estimates : estimates.Widened(Factor / Of(group).Factor);

    internal static Failure? Check(Sample sample) => CountIn(sample) != 1 ? null : new(
        FailureKind.InvalidData,
        "All subjects are in one cluster, so nothing shows how much clusters differ.",
        new("Leave out {cluster} only if the conclusions are to hold for these clusters alone."));

    internal Failure? Check() =>
        Failure.UnlessData(Freedom is null or > 0, $"With {Words.Count(Count, "cluster")} only, there is no variance.");

    internal static Failure? CheckPermuted(Sample pooled) =>
        Failure.UnlessOption(!pooled.Sampling.IsClustered, "Subjects in clusters cannot be permuted one by one.");

    /// <summary>The sum of the subjects' values in each cluster, by its number.</summary>
    internal static double[] Sums(Sample sample, ReadOnlySpan<double> values)
    {
        var sums = new double[sample.Sampling.ClusterRange];
        var clusters = sample.Sampling.Clusters.AsSpan();
        for (var row = 0; row < clusters.Length; row++)
        {
            sums[clusters[row]] += values[row];
        }

        return sums;
    }

    internal static int CountIn(Sample sample)
    {
        var isPresent = new bool[sample.Sampling.ClusterRange];
        foreach (var cluster in sample.Sampling.Clusters)
        {
            isPresent[cluster] = true;
        }

        return isPresent.AsSpan().Count(true);
    }
}
