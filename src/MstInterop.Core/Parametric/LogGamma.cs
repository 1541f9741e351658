using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>
/// Prentice's standard law of z, where k e^(Q z) is gamma with shape k = 1 / Q². It is normal at Q = 0, and every
/// formula here is smooth through that point. A <see cref="Dual"/> in this class holds derivatives by Q.
/// </summary>
internal sealed class LogGamma
{
    /// <summary>Up to this size of Q, Stirling's series and the expansion about the normal law hold to 1e-13.</summary>
    private const double NearNormal = 0.25;

    public const double Precision = 1e-15;
    public const int MostTerms = 2000;

    /// <summary>
    /// Where the density's logarithm is below this, the tail is nothing or falls as the density does.
    /// </summary>
    public const double FarOut = -1e6;

    /// <summary>The power series of d(log λ) / dη, where λ − 1 − log λ = η² / 2.</summary>
    public static readonly double[] Stretch = StretchSeries(24);

    private readonly double skew;

    /// <summary>1 / (k + n), as far as any series has needed it.</summary>
    private Dual[] reciprocals = [];

    public LogGamma(double skew)
    {
        this.skew = skew;
        var q = Dual.Variable(skew);
        Shape = (q * q).Reciprocal();
        LogSize = 0.5 * (q * q).Log();
        Correction = StirlingError(q * q);
    }

    /// <summary>k.</summary>
    public Dual Shape { get; }

    /// <summary>log |Q|.</summary>
    public Dual LogSize { get; }

    /// <summary>log Γ(k) less Stirling's formula for it.</summary>
    public Dual Correction { get; }

    /// <summary>Whether the expansion about the normal law holds.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool IsCentral(double z) => Math.Abs(skew) <= NearNormal && skew * z is > -1.2 and < 0.85 && z < 30;

    /// <summary>log E e^(s z), which may be infinite.</summary>
    public double LogMoment(double s)
    {
        var x = s * skew;
        if (x <= -1)
        {
            return double.PositiveInfinity;
        }

        // Stirling's formula for Γ(k (1 + x)) / Γ(k), with (1 + x) log(1 + x) − x as a remainder that does not cancel.
        var log = Special.LogOnePlus(x);
        var ratio = x == 0 ? 1 : log / x;
        var main = s * s * ratio * ratio * (1 + x) * Special.ExpRemainder(-log).Value;
        return main - (log / 2) + StirlingError(new(skew * skew / (1 + x))).Value - Correction.Value;
    }

    [MethodImpl(AggressiveOptimization)]
    public Standard LogDensity(double z)
    {
        var y = Math.Min(skew * z, Special.LargestExponent);
        var remainder = Special.ExpRemainder(y);
        var power = Math.Exp(y);
        var ratio = Math.Abs(y) < 0.5 ? 1 + (y * remainder.Value) : (power - 1) / y;
        var log = -(z * z * new Dual(y, z).Then(remainder)) - Correction + -Special.HalfLogTwoPi;
        var byBoth = -z * z * (Math.Abs(y) < 0.5 ? ratio - remainder.Value : (power - ratio) / y);
        return new(new(log.Value, -z * ratio, -power), log.First, byBoth, log.Second);
    }

    [MethodImpl(AggressiveOptimization)]
    public Standard LogSurvival(double z)
    {
        var density = LogDensity(z);
        var logDensity = new Dual(density.ByZ.Value, density.BySkew, density.BySkewTwice);
        if (logDensity.Value < FarOut)
        {
            return z < 0 ? default : density;
        }

        var log = IsCentral(z) ? AboutNormal(z) : ByIncompleteGamma(z, logDensity);
        var hazard = Math.Exp(logDensity.Value - log.Value);
        return new(
            new(log.Value, -hazard, -hazard * (density.ByZ.First + hazard)),
            log.First,
            -hazard * (logDensity.First - log.First),
            log.Second);
    }

    /// <summary>log Γ(k) less Stirling's formula for it, from 1 / k.</summary>
    private static Dual StirlingError(Dual inverse)
    {
        var sum = default(Dual);
        while (inverse.Value > NearNormal * NearNormal)
        {
            sum += ((inverse.Reciprocal() + 0.5) * (inverse + 1).Log()) + -1;
            inverse *= (inverse + 1).Reciprocal();
        }

        var series = default(Dual);
        ReadOnlySpan<double> terms = [-691.0 / 360360, 1.0 / 1188, -1.0 / 1680, 1.0 / 1260, -1.0 / 360, 1.0 / 12];
        foreach (var term in terms)
        {
            series = (series * inverse * inverse) + term;
        }

        return sum + (series * inverse);
    }

    private static double[] StretchSeries(int count)
    {
        // The series of λ follows from (λ − 1) λ' = η λ.
        var lambda = new double[count + 1];
        lambda[1] = 1;
        for (var n = 2; n <= count; n++)
        {
            var cross = Enumerable.Range(2, n - 2).Sum(k => k * lambda[k] * lambda[n + 1 - k]);
            lambda[n] = (lambda[n - 1] - cross) / (n + 1);
        }

        return [.. Enumerable.Range(0, count).Select(n => ((n + 1) * lambda[n + 1]) - (n == 1 ? 1 : 0))];
    }

    /// <summary>
    /// In the signed root w of the deviance, the density is the normal one times a power series in Q w. The tail is
    /// then a sum of the normal law's incomplete moments, here each over the tail itself.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private Dual AboutNormal(double z)
    {
        var q = Dual.Variable(skew);
        var w = z * (2 * new Dual(skew * z, z).Then(Special.ExpRemainder(skew * z))).Sqrt();
        var logTail = w.Then(Special.LogNormalTail(w.Value));
        var qw = q * w;
        var square = q * q;

        // Each moment carries its power of Q.
        var edge = q * ((-0.5 * (w * w)) - logTail + -Special.HalfLogTwoPi).Exp();
        var before = new Dual(1);
        var moment = edge;
        var sum = before + (Stretch[1] * moment);
        for (var n = 2; n < Stretch.Length; n++)
        {
            edge *= qw;
            var next = edge + ((n - 1) * (square * before));
            before = moment;
            moment = next;
            sum += Stretch[n] * moment;
        }

        return logTail + sum.Log() - Correction;
    }

    [MethodImpl(AggressiveOptimization)]
    private Dual ByIncompleteGamma(double z, Dual logDensity)
    {
        var x = Shape * new Dual(skew * z, z).Exp();
        var isLow = x.Value < Shape.Value + 3;
        var side = logDensity - LogSize + (isLow ? LowerSeries(x) : UpperFraction(x)).Log();
        return isLow == skew < 0 ? side : Special.LogComplement(side);
    }

    /// <summary>The lower incomplete gamma function over x^k e^−x.</summary>
    [MethodImpl(AggressiveOptimization)]
    private Dual LowerSeries(Dual x)
    {
        var term = Reciprocal(0);
        var sum = term;
        for (var n = 1; n < MostTerms && term.Value > Precision * sum.Value; n++)
        {
            term *= x * Reciprocal(n);
            sum += term;
        }

        return sum;
    }

    /// <summary>The upper one, by Legendre's continued fraction summed as Steed does.</summary>
    [MethodImpl(AggressiveOptimization)]
    private Dual UpperFraction(Dual x)
    {
        var denominator = x - Shape + 1;
        var inverse = denominator.Reciprocal();
        var term = inverse;
        var sum = term;

        // Where k is whole a term is 0, but not its derivative.
        double Size(Dual part) => Math.Abs(part.Value) + (1e-3 * Math.Abs(skew * part.First));
        for (var n = 1; n < MostTerms && Size(term) > Precision * sum.Value; n++)
        {
            denominator += 2;
            var carried = n * (Shape + -n) * inverse;
            inverse = (denominator + carried).Reciprocal();
            term *= -(carried * inverse);
            sum += term;
        }

        return sum;
    }

    [MethodImpl(AggressiveInlining)]
    private Dual Reciprocal(int n)
    {
        var known = reciprocals;
        if (n >= known.Length)
        {
            reciprocals = known = [.. Enumerable.Range(0, (2 * n) + 48).Select(j => (Shape + j).Reciprocal())];
        }

        return known[n];
    }
}
