using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>The logistic regression of being in the first of two samples, by Newton's method.</summary>
/// <param name="Coefficients">The intercept and the slopes of the standardized covariates.</param>
/// <param name="Information">The factor of J = Σ e (1 − e) x x'.</param>
/// <param name="LastStep">It is negligible unless some coefficients run to infinity.</param>
internal sealed record PropensityModel(double[] Coefficients, Cholesky Information, double[] LastStep)
{
    private const int MostSteps = 100;
    private const int Block = 256;

    /// <summary>A Newton decrement below which the likelihood has levelled off.</summary>
    private const double Level = 1e-12;

    /// <summary>Null without convergence. Each subject counts as often as any counts say.</summary>
    public static PropensityModel? Fit(
        CureDesign design,
        Sample[] samples,
        int[]? counts,
        double[] start,
        CancellationToken cancellation)
    {
        double[] coefficients = [.. start];
        var factor = new Cholesky(start.Length);

        // A resample may lack a level, whose coefficient then stays where it is.
        var ridge = counts is null ? 0 : 1e-13 * counts.Length;
        for (var steps = 0; steps < MostSteps; steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            var score = new double[start.Length];
            var information = new double[start.Length * start.Length];
            var ofSecond = counts is null ? [] : counts.AsSpan(samples[0].Count);
            Add(design, samples[0], sign: 1, counts, coefficients, score, information);
            Add(design, samples[1], sign: -1, ofSecond, coefficients, score, information);
            if (!factor.TryFactor(information, ridge))
            {
                return null;
            }

            double[] step = [.. score];
            factor.Solve(step);
            var length = Math.Min(1, (2 + (0.5 * coefficients.Max(Math.Abs))) / step.Max(Math.Abs));
            coefficients = [.. coefficients.Zip(step, (value, by) => value + (length * by))];
            if (Numerics.Dot(score, step) < Level)
            {
                return new(coefficients, factor, step);
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(
        CureDesign design,
        Sample sample,
        double sign,
        ReadOnlySpan<int> counts,
        double[] coefficients,
        double[] score,
        double[] information)
    {
        var size = coefficients.Length;
        var x = new double[size * Block];
        Span<int> rows = stackalloc int[Block + 1];
        Span<double> residuals = stackalloc double[Block], curvatures = stackalloc double[Block];
        Span<double> work = stackalloc double[Block];
        for (var next = 0; next < sample.Count;)
        {
            // A row that the resample lacks is overwritten: a branch on random counts would be mispredicted.
            var length = 0;
            for (; next < sample.Count && length < Block; next++)
            {
                rows[length] = next;
                length += counts.IsEmpty || counts[next] > 0 ? 1 : 0;
            }

            Span<double> Column(int j) => x.AsSpan(j * Block, length);
            work.Clear();
            for (var j = 0; j < size; j++)
            {
                Fetch(design, sample, j, rows, Column(j));
                Numerics.AddMultiple(coefficients[j], Column(j), work);
            }

            for (var i = 0; i < length; i++)
            {
                // The probability of the other group, which keeps its digits as it nears 0.
                var other = Numerics.Expit(-sign * work[i]);
                var count = counts.IsEmpty ? 1 : counts[rows[i]];
                (residuals[i], curvatures[i]) = (count * sign * other, count * other * (1 - other));
            }

            for (var j = 0; j < size; j++)
            {
                score[j] += Numerics.Dot(Column(j), residuals);
                var column = Column(j);
                for (var i = 0; i < column.Length; i++)
                {
                    work[i] = curvatures[i] * column[i];
                }

                for (var k = 0; k <= j; k++)
                {
                    information[(j * size) + k] += Numerics.Dot(Column(k), work);
                }
            }
        }
    }

    /// <summary>What a coefficient multiplies in some rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fetch(CureDesign design, Sample sample, int term, ReadOnlySpan<int> rows, Span<double> column)
    {
        if (term == 0)
        {
            column.Fill(1);
            return;
        }

        var values = sample.Covariates[term - 1].AsSpan();
        var (centre, factor) = (design.Centres[term - 1], design.Factors[term - 1]);
        for (var i = 0; i < column.Length; i++)
        {
            column[i] = (values[rows[i]] - centre) * factor;
        }
    }
}
