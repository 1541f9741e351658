namespace MstInterop.Core;

/// <summary>
/// How many subjects of each stratum each group has, which every permutation keeps. Subjects are assigned row by row,
/// so no shuffle is needed: each joins a group with the share of its stratum's places that the group has left.
/// </summary>
internal sealed class Allocation
{
    /// <summary>By stratum, and within it by group.</summary>
    private readonly int[][] places;

    /// <summary>Groups of these sizes, in one stratum.</summary>
    public Allocation(params int[] sizes)
    {
        Sizes = sizes;
        places = [sizes];
    }

    public Allocation(Sample pooled, params Sample[] groups)
        : this(Array.ConvertAll(groups, group => group.Count))
    {
        Strata = pooled.Sampling.Strata;
        if (Strata.IsEmpty)
        {
            return;
        }

        places = [.. Enumerable.Range(0, Strata.Max() + 1).Select(_ => new int[groups.Length])];
        foreach (var (group, sample) in groups.Index())
        {
            foreach (var stratum in sample.Sampling.Strata)
            {
                places[stratum][group]++;
            }
        }
    }

    public int[] Sizes { get; }

    /// <summary>Each pooled row's stratum. Empty if there is only one.</summary>
    public ImmutableArray<int> Strata { get; } = [];

    public IReadOnlyList<int[]> Places => places;

    /// <summary>The number of distinct assignments, or any number above the limit.</summary>
    public long Distinct(int limit)
    {
        long distinct = 1;
        foreach (var stratum in places)
        {
            var left = stratum.Sum();
            foreach (var size in stratum)
            {
                for (var i = 1; i <= Math.Min(size, left - size) && distinct <= limit; i++)
                {
                    distinct = distinct * (left - i + 1) / i;
                }

                left -= size;
            }
        }

        return distinct;
    }

    /// <summary>Each row's group, at random.</summary>
    public int[] Draw(RandomStream stream) => Assign((open, left) =>
    {
        var draw = stream.Uniform() * left;
        var group = 0;
        for (var end = open[0]; draw >= end; end += open[group])
        {
            group++;
        }

        return group;
    });

    /// <summary>Each row's group in the assignment of this rank among all.</summary>
    public int[] Enumerate(long rank, long remaining) => Assign((open, left) =>
    {
        // Of the assignments that agree so far, the share open / left has this subject join a group.
        var group = 0;
        for (; rank >= remaining * open[group] / left; group++)
        {
            rank -= remaining * open[group] / left;
        }

        remaining = remaining * open[group] / left;
        return group;
    });

    private int[] Assign(Func<int[], int, int> choose)
    {
        var open = Array.ConvertAll(places, stratum => (int[])[.. stratum]);
        var left = Array.ConvertAll(places, stratum => stratum.Sum());
        var groups = new int[Sizes.Sum()];
        for (var row = 0; row < groups.Length; row++)
        {
            var stratum = Strata.IsEmpty ? 0 : Strata[row];
            groups[row] = choose(open[stratum], left[stratum]--);
            open[stratum][groups[row]]--;
        }

        return groups;
    }
}
