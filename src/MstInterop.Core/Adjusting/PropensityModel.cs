using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>The logistic regression of being in the first of two samples, by Newton's method.</summary>
/// <param name="Coefficients">The intercept and the slopes of the standardized covariates.</param>
/// <param name="Information">The factor of J = Σ e (1 − e) x x'.</param>
/// <param name="LastStep">It is negligible unless some coefficients run to infinity.</param>
internal sealed record PropensityModel(double[] Coefficients, Cholesky Information, double[] LastStep)
{
    private const int MostSteps = 100;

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
        Span<double> x = stackalloc double[size];
        x[0] = 1;
        var columns = sample.Covariates;
        for (var row = 0; row < sample.Count; row++)
        {
            var count = counts.IsEmpty ? 1 : counts[row];
            if (count == 0)
            {
                continue;
            }

            for (var j = 1; j < size; j++)
            {
                x[j] = (columns[j - 1][row] - design.Centres[j - 1]) * design.Factors[j - 1];
            }

            // The probability of the other group, which keeps its digits as it nears 0.
            var other = Numerics.Expit(-sign * Numerics.Dot(x, coefficients));
            var residual = count * sign * other;
            var curvature = count * other * (1 - other);
            for (var j = 0; j < size; j++)
            {
                score[j] += residual * x[j];
                var weighted = curvature * x[j];
                var target = information.AsSpan(j * size, j + 1);
                for (var k = 0; k < target.Length; k++)
                {
                    target[k] += weighted * x[k];
                }
            }
        }
    }
}
