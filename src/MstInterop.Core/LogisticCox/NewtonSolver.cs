using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;

namespace MstInterop.Core.LogisticCox;

internal enum Convergence
{
    /// <summary>A finite maximum.</summary>
    Interior,

    /// <summary>The likelihood has levelled off while some coefficient runs to infinity or has no information.</summary>
    Boundary,

    Failed,
}

/// <summary>
/// Maximises the logistic-Cox likelihood by damped Newton steps in (γ, β, log h), each of which costs O(n).
/// A workspace for one thread, which can fit one resample after another.
/// </summary>
internal sealed class NewtonSolver
{
    private const int MaxEvaluations = 600;

    /// <summary>A Newton decrement g'J⁻¹g below which the likelihood has levelled off.</summary>
    private const double Level = 1e-11;

    /// <summary>A variance of a standardized coefficient, times the number of subjects, that counts as infinite.</summary>
    private const double Unbounded = 1e9;

    private readonly Direction gradient, step;
    private readonly CancellationToken cancellation;
    private CureParameters trial;

    public NewtonSolver(CureDesign design, VectorWidth width, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        Rows = new(design);
        Kernel = LikelihoodKernel.For(Rows, width);
        var (size, times) = (design.Terms.Count, Rows.TimeCapacity);
        (Point, trial, gradient, step, Information) = (new(size, times), new(size, times), new(size, times), new(size, times), new(size, times, Kernel));
    }

    public WeightedRows Rows { get; }

    public LikelihoodKernel Kernel { get; }

    public CureParameters Point { get; private set; }

    /// <summary>Factorised at or just before <see cref="Point"/>.</summary>
    public Information Information { get; }

    public double LogLikelihood { get; private set; }

    /// <summary>The shares of the missing information to give back, from Newton's method to EM.</summary>
    private static ReadOnlySpan<double> Dampings => [0, 1.0 / 256, 1.0 / 32, 1.0 / 8, 1.0 / 3, 1];

    /// <summary>Fits the loaded rows, starting as EM does: as if every censored subject were cured.</summary>
    public Convergence FitAfresh()
    {
        var events = 0.0;
        for (var k = Rows.TimeCount - 1; k >= 0; k--)
        {
            events += Rows.EventCounts[k];
            Point.Jumps[k] = Rows.EventCounts[k] / events;
        }

        Array.Clear(Point.Coefficients);
        Point.Coefficients[0] = Math.Log((events + 0.5) / (Rows.TotalWeight - events + 0.5));
        Kernel.TakeLogarithms(Point);
        return Maximise(Dampings.Length - 1, precise: true);
    }

    /// <summary>Fits the loaded resample, starting from the coefficients of the whole sample and Breslow's jumps under them.</summary>
    /// <param name="coefficients">The whole sample's.</param>
    /// <param name="exposures">Each subject's u r in the whole sample's fit.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Convergence FitFrom(ReadOnlySpan<double> coefficients, ReadOnlySpan<double> exposures)
    {
        var (jumps, weights, source, timeIndex, sum) = (Point.Jumps, Rows.Weights, Rows.Source, Rows.TimeIndex, 0.0);
        for (var i = Rows.PlateauStart - 1; i >= 0; i--)
        {
            jumps[timeIndex[i]] = sum += weights[i] * exposures[source[i]];
        }

        for (var k = 0; k < Rows.TimeCount; k++)
        {
            jumps[k] = Rows.EventCounts[k] / jumps[k];
        }

        coefficients.CopyTo(Point.Coefficients);
        Kernel.TakeLogarithms(Point);
        return Maximise(0, precise: false);
    }

    /// <summary>Whether the data leave a weighted sum of the coefficients unbounded.</summary>
    public bool Diverges(ReadOnlySpan<double> weights)
    {
        Array.Clear(step.Jumps);
        weights.CopyTo(step.Coefficients);
        Information.Solve(step, step);
        return !(Direction.Dot(weights, step.Coefficients) * Rows.TotalWeight < Unbounded * Direction.Dot(weights, weights));
    }

    /// <param name="rung">Where to start among <see cref="Dampings"/>.</param>
    /// <param name="precise">Whether to end with the likelihood and the information at the final point.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Convergence Maximise(int rung, bool precise)
    {
        var newtonFailed = false;
        LogLikelihood = Kernel.Evaluate(Point, Dampings[rung], gradient, Information);
        for (var evaluations = 1; evaluations < MaxEvaluations; evaluations++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!Information.Factorise(Rows.TimeCount, Rows.TotalWeight, Largest(Point.Coefficients)))
            {
                if (++rung == Dampings.Length)
                {
                    return Convergence.Failed;
                }

                newtonFailed = true;
                Kernel.Evaluate(Point, Dampings[rung], gradient, Information);
                continue;
            }

            Information.Solve(gradient, step);
            var (decrement, size) = (gradient.Dot(step, Rows.TimeCount), Math.Max(Largest(step.Coefficients), Kernel.LargestRelative(step, Point)));
            if (rung == 0 && (precise ? size < 1e-10 : size < 1e-4) && Information.SmallestPivot > 1e-6)
            {
                // Convergence is quadratic, so one last step leaves an error of about size².
                Kernel.Move(Point, step, 1, trial);
                (Point, trial) = (trial, Point);
                return Convergence.Interior;
            }

            if (decrement < Level && (rung == 0 || newtonFailed))
            {
                if (AnyDiverges())
                {
                    return Convergence.Boundary;
                }

                if (rung == 0 && decrement < 1e-20 * Rows.TotalWeight)
                {
                    return Convergence.Interior;
                }

                Information.Solve(gradient, step);
            }

            // A step may grow with the coefficients, so that a run to infinity levels off in few steps.
            (rung, newtonFailed) = (Math.Max(rung - 1, 0), false);
            var length = Math.Min(1, (2 + (0.5 * Largest(Point.Coefficients))) / size);
            var floor = LogLikelihood - (1e-13 * (Math.Abs(LogLikelihood) + Rows.TotalWeight));
            while (true)
            {
                Kernel.Move(Point, step, length, trial);
                var reached = Kernel.Evaluate(trial, Dampings[rung], gradient, Information);
                if (reached >= floor)
                {
                    (Point, trial, LogLikelihood) = (trial, Point, reached);
                    break;
                }

                length /= 2;
                if (++evaluations >= MaxEvaluations)
                {
                    return Convergence.Failed;
                }
            }
        }

        return Convergence.Failed;
    }

    private bool AnyDiverges()
    {
        Span<double> unit = stackalloc double[Information.Size];
        for (var c = 0; c < unit.Length; c++)
        {
            unit.Clear();
            unit[c] = 1;
            if (Diverges(unit))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Largest(double[] values)
    {
        var largest = 0.0;
        foreach (var value in values)
        {
            largest = double.MaxNative(largest, Math.Abs(value));
        }

        return largest;
    }
}
