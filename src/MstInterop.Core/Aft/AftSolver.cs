using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>A fixed point of the smoothed EM.</summary>
/// <param name="Coefficients">γ and β, of the standardized terms.</param>
/// <param name="Uncured">Each row's probability of being uncured.</param>
/// <param name="Law">The law of the uncured at the mean covariates.</param>
/// <param name="Steps">How many steps it took.</param>
internal sealed record AftSolution(double[] Coefficients, double[] Uncured, ResidualLaw Law, int Steps);

/// <summary>Repeats <see cref="AftStep"/>: plainly at first, and then accelerated. It serves one thread.</summary>
internal sealed class AftSolver(AftRows rows, CancellationToken cancellation)
{
    private const int MostSteps = 1000;
    private const double Settled = 1e-10;

    /// <summary>Steps are accelerated once no value moves by this much.</summary>
    private const double Near = 0.05;

    /// <summary>An acceleration is undone if its step is this many times the shortest so far.</summary>
    private const double Astray = 10;

    /// <summary>An incidence coefficient of a standardized term that is beyond this runs to infinity.</summary>
    private const double Runaway = 30;

    private readonly AftStep step = new(rows);
    private readonly Anderson anderson = new(rows.Width + rows.LogTimes.Length);

    /// <param name="counts">How often each row counts, or null for once.</param>
    /// <param name="near">A solution to start from, if there is one.</param>
    public Outcome<AftSolution> Solve(int[]? counts, AftSolution? near)
    {
        step.Load(counts);
        var point = new double[rows.Width + step.Count];
        if (Start(counts, point.AsSpan(rows.FirstLatency..rows.Width)) is { } failure)
        {
            return failure;
        }

        near?.Coefficients.CopyTo(point, 0);
        var events = rows.Design.Sample.Events;
        for (var subject = 0; subject < step.Count; subject++)
        {
            var row = step.Subjects[subject];
            point[rows.Width + subject] = near?.Uncured[row] ?? (events[row] ? 1 : 0);
        }

        if (Iterate(point) is not { } steps)
        {
            return new Failure(
                FailureKind.NotConverged,
                "The accelerated failure time model did not converge, as when nobody is cured or a covariate separates "
                    + "the cured.",
                new("Use fewer covariates, or another {model}."));
        }

        var uncured = new double[events.Length];
        for (var subject = 0; subject < step.Count; subject++)
        {
            uncured[step.Subjects[subject]] = point[rows.Width + subject];
        }

        return new AftSolution(point[..rows.Width], uncured, step.Law(point), steps);
    }

    /// <summary>Least squares of log t on z among the d events gives β, and h = √(mean squared residual / d).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Failure? Start(int[]? counts, Span<double> slopes)
    {
        var size = slopes.Length + 1;
        var (products, moments, z) = (new double[size * size], new double[size], new double[size]);
        var (events, squares) = (rows.Design.Sample.Events, 0.0);
        var origin = rows.LogTimes[events.IndexOf(true)];
        z[0] = 1;
        for (var row = 0; row < events.Length; row++)
        {
            if (events[row] && (counts?[row] ?? 1) is > 0 and var count)
            {
                var time = rows.LogTimes[row] - origin;
                rows.Terms.AsSpan((row * rows.Width) + rows.FirstLatency, slopes.Length).CopyTo(z.AsSpan(1));
                squares += count * time * time;
                Numerics.AddMultiple(count * time, z, moments);
                for (var j = 0; j < size; j++)
                {
                    Numerics.AddMultiple(count * z[j], z, products.AsSpan(j * size));
                }
            }
        }

        var factor = new Cholesky(size);
        if (!factor.TryFactor(products, -1e-9 * products[0]) || !factor.TryFactor(products))
        {
            return new(
                FailureKind.DegenerateCovariate,
                "Among the events, the latency's covariates are constant or collinear, as when a level has no event.",
                new("Use fewer covariates, or merge rare levels."));
        }

        double[] solved = [.. moments];
        factor.Solve(solved);
        solved.AsSpan(1).CopyTo(slopes);
        var left = squares - Numerics.Dot(solved, moments);
        (step.Reach, step.Bandwidth) = (Math.Sqrt(left / products[0]) / 2, Math.Sqrt(left) / products[0]);
        return left > 1e-10 * squares ? null : new(
            FailureKind.NotConverged,
            "There are too few different event times for the accelerated failure time model.",
            new("Use fewer covariates, or another {model}."));
    }

    /// <summary>Moves the point to a fixed one, and gives the number of steps; or null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int? Iterate(double[] point)
    {
        var (next, best) = (new double[point.Length], new double[point.Length]);
        var (shortest, plain, setbacks) = (double.PositiveInfinity, 1, 0);
        for (var steps = 1; steps <= MostSteps; steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            var length = step.Take(point, next, renews: plain > 0) ? Distance(point, next) : double.NaN;
            if (plain == 0 && !(length < Astray * shortest))
            {
                // Each setback earns more plain steps.
                best.CopyTo(point, 0);
                plain = 2 * ++setbacks;
            }
            else if (double.IsNaN(length) || (plain > 0 && next.Take(rows.FirstLatency).Max(Math.Abs) > Runaway))
            {
                return null;
            }
            else if (plain > 0 || length < Settled)
            {
                // Old matrices can shrink a step, so only a step with new ones ends the search.
                next.CopyTo(point, 0);
                if (plain > 0 && length < 10 * Settled)
                {
                    return steps;
                }

                plain = plain == 0 || (plain == 1 && length >= Near) ? 1 : plain - 1;
                shortest = length;
                next.CopyTo(best, 0);
                anderson.Restart();
            }
            else
            {
                if (length < shortest)
                {
                    shortest = length;
                    next.CopyTo(best, 0);
                }

                anderson.Advance(point, next);
                foreach (ref var chance in point.AsSpan(rows.Width))
                {
                    chance = Math.Clamp(chance, 0, 1);
                }
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Distance(double[] from, double[] to)
    {
        var longest = 0.0;
        for (var i = 0; i < from.Length; i++)
        {
            longest = Math.Max(longest, Math.Abs(to[i] - from[i]));
        }

        return longest;
    }
}
