using System.Numerics;
using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;

namespace MstInterop.Core;

/// <summary>
/// What each coefficient multiplies in the loaded rows. A small design is held whole. A large one is not copied, but
/// fetched block by block. A workspace for one thread.
/// </summary>
internal sealed class RowColumns
{
    private const int MostHeld = 1 << 20;

    private readonly WeightedRows rows;
    private readonly double[][] covariates;
    private readonly bool holdsAll;

    /// <summary>The load that is held whole.</summary>
    private int heldLoad = -1;

    public RowColumns(WeightedRows rows, bool mayHoldAll)
    {
        this.rows = rows;
        var count = rows.Design.Centres.Length;
        holdsAll = mayHoldAll && (long)rows.Source.Length * count <= MostHeld;
        var length = holdsAll ? rows.Source.Length : Math.Min(rows.Source.Length, TermBlock.Block);
        covariates = [.. Enumerable.Range(0, count).Select(_ => new double[length])];
        var ones = new double[length];
        Array.Fill(ones, 1);
        Values = [.. rows.Terms.Columns.Select(column => column < 0 ? ones : covariates[column])];
    }

    public double[][] Values { get; }

    /// <summary>One covariate of the rows from a start on, centred and scaled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Standardize(WeightedRows rows, int covariate, int start, Span<double> target)
    {
        var values = rows.Design.Sample.Covariates[covariate].AsSpan();
        var centre = rows.Design.Centres[covariate];
        var factor = rows.Design.Factors[covariate];
        var source = rows.Source.AsSpan(start, target.Length);
        var i = 0;
        if (rows.IsWhole && source[^1] - source[0] == source.Length - 1)
        {
            // Without gaps or padding, the rows follow each other in the sample too.
            var adjacent = values.Slice(source[0], source.Length);
            for (; i + Vector<double>.Count <= adjacent.Length; i += Vector<double>.Count)
            {
                ((new Vector<double>(adjacent[i..]) - new Vector<double>(centre)) * factor).CopyTo(target[i..]);
                Processor.Prefetch(in adjacent[i], TermBlock.Block);
            }
        }

        for (; i < source.Length; i++)
        {
            target[i] = (values[source[i]] - centre) * factor;
        }
    }

    /// <summary>Makes the values hold a block of rows, and returns where it starts in them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Fetch(int start, int length)
    {
        for (var j = 0; j < covariates.Length && !(holdsAll && heldLoad == rows.Loads); j++)
        {
            Standardize(rows, j, holdsAll ? 0 : start, covariates[j].AsSpan(0, holdsAll ? rows.Count : length));
        }

        heldLoad = rows.Loads;
        return holdsAll ? start : 0;
    }
}
