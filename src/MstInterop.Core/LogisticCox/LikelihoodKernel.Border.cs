using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static MstInterop.Core.TermBlock;

namespace MstInterop.Core;

// The border of the information, from the rows' terms of the last evaluation.
internal sealed partial class LikelihoodKernel<TLanes>
{
    /// <summary>For each coefficient, the sum over the rows that were passed.</summary>
    private readonly double[] later = new double[rows.Terms.Count];

    [MethodImpl(AggressiveOptimization)]
    public override void EliminateBorder(Information information, double[] carried)
    {
        Array.Clear(later);
        for (var start = (rows.PlateauStart - 1) / Block * Block; start >= 0; start -= Block)
        {
            var length = Math.Min(Block, rows.PlateauStart - start);
            fetched = columns.Fetch(start, length);
            var shares = Terms(Lambda, length);
            var timeIndex = rows.TimeIndex;
            for (var i = 0; i < shares.Length; i++)
            {
                // Only a step to an earlier time loses a share.
                var next = timeIndex[Math.Min(start + i + 1, rows.PlateauStart - 1)];
                shares[i] = Math.FusedMultiplyAdd(next - timeIndex[start + i], carried[next] - 1, 1);
            }

            CarryBack(information.Border, Incidence, start, etaLambda.AsSpan(start, length));
            CarryBack(information.Border, Latency, start, zetaLambda.AsSpan(start, length));
        }

        var padded = Processor.Padded(rows.TimeCount);
        foreach (var border in information.Border)
        {
            border.AsSpan(rows.TimeCount..padded).Clear();
        }

        for (var start = 0; start < padded; start += Block)
        {
            var weights = information.Compliance.AsSpan(start, Math.Min(Block, padded - start));
            products.Add(information.Border, start, weights, (.., ..), -1, information.Dense);
        }
    }

    /// <summary>
    /// B_k = Σ term × column over the rows at time k, plus ρ_{k+1} B_{k+1}. The first row of a time writes last. Each
    /// sum waits for the one before, so three columns, or repeats of the last, go abreast.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void CarryBack(double[][] border, Range part, int start, ReadOnlySpan<double> terms)
    {
        var shares = Terms(Lambda, terms.Length);
        var timeIndex = rows.TimeIndex.AsSpan(start, terms.Length);
        var last = part.End.GetOffset(border.Length) - 1;
        for (var a = part.Start.GetOffset(border.Length); a <= last; a += 3)
        {
            var (b, c) = (Math.Min(a + 1, last), Math.Min(a + 2, last));
            var (x, y, z) = (later[a], later[b], later[c]);
            ref var fromA = ref columns.Values[a][fetched];
            ref var fromB = ref columns.Values[b][fetched];
            ref var fromC = ref columns.Values[c][fetched];
            ref var toA = ref border[a][0];
            ref var toB = ref border[b][0];
            ref var toC = ref border[c][0];
            for (var i = terms.Length - 1; i >= 0; i--)
            {
                var k = timeIndex[i];
                Unsafe.Add(ref toA, k) = x = Math.FusedMultiplyAdd(shares[i], x, terms[i] * Unsafe.Add(ref fromA, i));
                Unsafe.Add(ref toB, k) = y = Math.FusedMultiplyAdd(shares[i], y, terms[i] * Unsafe.Add(ref fromB, i));
                Unsafe.Add(ref toC, k) = z = Math.FusedMultiplyAdd(shares[i], z, terms[i] * Unsafe.Add(ref fromC, i));
            }

            (later[a], later[b], later[c]) = (x, y, z);
        }
    }
}
