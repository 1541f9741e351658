using System.Numerics;

namespace MstInterop.Studies;

/// <summary>A mean over replicates, and its Monte Carlo standard error.</summary>
internal readonly record struct Average(double? Value, double? Error)
{
    public static Average OfShare(int count, int total) =>
        total == 0 ? default : new((double)count / total, Math.Sqrt((double)count * (total - count) / total) / total);
}

/// <summary>A sum and a sum of squares in fixed point. Integers add exactly in any order, so shards merge to the unsharded result.</summary>
internal readonly record struct ExactSums(BigInteger Sum, BigInteger Squares)
{
    private const int FractionBits = 128;

    public static ExactSums operator +(ExactSums a, ExactSums b) => new(a.Sum + b.Sum, a.Squares + b.Squares);

    public static ExactSums Of(double value)
    {
        var scaled = new BigInteger(Math.ScaleB(value, FractionBits));
        return new(scaled, scaled * scaled);
    }

    public Average Mean(int count) => new(
        count == 0 ? null : Math.ScaleB((double)Sum, -FractionBits) / count,
        count < 2 ? null : Math.ScaleB(Math.Sqrt((double)((count * Squares) - (Sum * Sum)) / (count - 1)), -FractionBits) / count);
}

/// <summary>What the replicates so far say of one contrast.</summary>
/// <param name="Usable">Those that gave a test. The other sums are over these.</param>
/// <param name="Covered">Those whose interval holds the truth.</param>
/// <param name="Rejected">Those whose test rejects.</param>
/// <param name="Bounded">Those whose interval has a length.</param>
/// <param name="Errors">Estimate − truth.</param>
/// <param name="Lengths">The lengths of the bounded intervals.</param>
internal readonly record struct Tally(int Usable, int Covered, int Rejected, int Bounded, ExactSums Errors, ExactSums Lengths)
{
    public static Tally operator +(Tally a, Tally b) =>
        new(a.Usable + b.Usable, a.Covered + b.Covered, a.Rejected + b.Rejected, a.Bounded + b.Bounded, a.Errors + b.Errors, a.Lengths + b.Lengths);

    /// <summary>Scores a two-sided contrast. Its p-value is twice the smaller tail, so it also decides a one-sided test.</summary>
    public static Tally Of(Contrast contrast, double truth, double level, Alternative alternative)
    {
        if (contrast is not { Estimate: { } estimate, PValue: { } pValue })
        {
            return default;
        }

        var size = 1 - level + 1e-12;
        var rejects = alternative == Alternative.TwoSided ? pValue <= size : pValue <= 2 * size && estimate > 0 == (alternative == Alternative.Greater);
        var length = contrast.Upper - contrast.Lower;
        return new(1, truth < contrast.Lower || truth > contrast.Upper ? 0 : 1, rejects ? 1 : 0, length is null ? 0 : 1, ExactSums.Of(estimate - truth), ExactSums.Of(length ?? 0));
    }
}

/// <summary>One contrast of a study, with its true value.</summary>
internal sealed record StudyRow(Quantity Quantity, InferenceMethod Method, Profile? At, double Truth, Tally Tally = default)
{
    public Average Bias => Tally.Errors.Mean(Tally.Usable);

    public Average Coverage => Average.OfShare(Tally.Covered, Tally.Usable);

    public Average Length => Tally.Lengths.Mean(Tally.Bounded);

    public Average Rejection => Average.OfShare(Tally.Rejected, Tally.Usable);
}
