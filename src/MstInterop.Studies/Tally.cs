using System.Numerics;
using MstInterop.Core;

namespace MstInterop.Studies;

/// <summary>Sums in fixed point. Integers add exactly in any order, so shards merge to the unsharded result.</summary>
internal readonly record struct ExactSums(BigInteger Sum, BigInteger Squares)
{
    private const int FractionBits = 128;

    public static ExactSums operator +(ExactSums a, ExactSums b) => new(a.Sum + b.Sum, a.Squares + b.Squares);

    public static ExactSums Of(double value)
    {
        var scaled = new BigInteger(Math.ScaleB(value, FractionBits));
        return new(scaled, scaled * scaled);
    }

    public Average Mean(int count)
    {
        var spread = (double)((count * Squares) - (Sum * Sum));
        return new(
            count == 0 ? null : Math.ScaleB((double)Sum, -FractionBits) / count,
            count < 2 ? null : Math.ScaleB(Math.Sqrt(spread / (count - 1)), -FractionBits) / count);
    }
}

/// <summary>What the replicates so far say of one contrast.</summary>
/// <param name="Usable">Those that gave a test. The other sums are over these.</param>
/// <param name="Covered">Those whose interval holds the truth.</param>
/// <param name="Rejected">Those whose test rejects.</param>
/// <param name="Bounded">Those whose interval has a length.</param>
/// <param name="Errors">Estimate − truth.</param>
/// <param name="Lengths">The lengths of the bounded intervals.</param>
internal readonly record struct Tally(
    int Usable,
    int Covered,
    int Rejected,
    int Bounded,
    ExactSums Errors,
    ExactSums Lengths)
{
    public static Tally operator +(Tally a, Tally b) => new(
        a.Usable + b.Usable,
        a.Covered + b.Covered,
        a.Rejected + b.Rejected,
        a.Bounded + b.Bounded,
        a.Errors + b.Errors,
        a.Lengths + b.Lengths);

    /// <summary>
    /// Scores a two-sided test. Its p-value is twice the smaller tail, so it also decides a one-sided one.
    /// </summary>
    public static Tally Of(Inferred test, double truth, StudySettings settings)
    {
        if (test is not { Estimate: { } estimate, PValue: { } pValue })
        {
            return default;
        }

        var size = 1 - settings.Level + 1e-12;
        var rejects = settings.Alternative switch
        {
            Alternative.Greater => pValue <= 2 * size && estimate > 0,
            Alternative.Less => pValue <= 2 * size && estimate <= 0,
            _ => pValue <= size,
        };
        var length = (test.Upper - test.Lower) ?? double.NaN;
        var isBounded = double.IsFinite(length);
        return new(
            Usable: 1,
            Covered: truth < test.Lower || truth > test.Upper ? 0 : 1,
            Rejected: rejects ? 1 : 0,
            Bounded: isBounded ? 1 : 0,
            ExactSums.Of(estimate - truth),
            ExactSums.Of(isBounded ? length : 0));
    }
}

/// <summary>One contrast of a study, with its sums.</summary>
internal sealed record TalliedRow(StudiedContrast Contrast, Tally Tally = default);
