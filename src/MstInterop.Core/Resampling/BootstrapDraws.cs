using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>A group's bootstrap resamples, each as the number of times that every row is drawn.</summary>
internal sealed class BootstrapDraws
{
    private readonly Sample sample;
    private readonly Seed seed;

    /// <summary>The rows that each stratum draws from.</summary>
    private readonly int[][] strata;

    public BootstrapDraws(Sample sample, BootstrapScheme scheme, Seed seed)
    {
        this.sample = sample;
        this.seed = seed;
        var all = Enumerable.Range(0, sample.Count);
        int[] WithStatus(bool isEvent) => [.. all.Where(row => sample.Events[row] == isEvent)];
        strata = scheme == BootstrapScheme.Plain ? [[.. all]] : [WithStatus(true), WithStatus(false)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(int index, int[] counts)
    {
        var stream = seed.Stream(index);
        if (sample.Sampling.IsClustered)
        {
            OfClusters(sample, stream).CopyTo(counts, 0);
            return;
        }

        Array.Clear(counts);
        foreach (var stratum in strata)
        {
            for (var draw = 0; draw < stratum.Length; draw++)
            {
                counts[stratum[stream.Below(stratum.Length)]]++;
            }
        }
    }

    public int[] Counts(int index)
    {
        var counts = new int[sample.Count];
        Count(index, counts);
        return counts;
    }

    /// <summary>
    /// Draws whole clusters, from those of all groups. So groups that are given one stream get the same clusters.
    /// </summary>
    public static int[] OfClusters(Sample sample, RandomStream stream)
    {
        var drawn = new int[sample.Sampling.ClusterRange];
        for (var draw = 0; draw < drawn.Length; draw++)
        {
            drawn[stream.Below(drawn.Length)]++;
        }

        return Columns.Gather<int>(drawn, sample.Sampling.Clusters.AsSpan());
    }

    /// <summary>The resample itself, with rows repeated.</summary>
    public Sample Resample(int index) => sample.Repeated(Counts(index));
}
