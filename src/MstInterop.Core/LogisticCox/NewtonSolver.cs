using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>
/// Maximises the logistic-Cox likelihood by damped Newton steps in (γ, β, log h), each of which costs O(n).
/// A workspace for one thread, which can fit one resample after another. A fit that fails gives null.
/// </summary>
internal sealed class NewtonSolver
{
    /// <summary>Convergence is quadratic, so a refit's last step of this size leaves an error of about 1e-8.</summary>
    public const double LastStep = 1e-4;

    /// <summary>With a pivot above this, per subject, no coefficient is running to infinity.</summary>
    public const double SoundPivot = 1e-6;

    /// <summary>The share of the likelihood by which a step may lower it.</summary>
    public const double Rounding = 1e-13;

    private const int MaxEvaluations = 600;

    /// <summary>After a step below this, a refit's information has changed too little to compute it again.</summary>
    private const double SmallStep = 0.2;

    /// <summary>A Newton decrement g'J⁻¹g below which the likelihood has levelled off.</summary>
    private const double Level = 1e-11;

    private readonly LikelihoodKernel kernel;
    private readonly Information information;
    private readonly Direction gradient;
    private readonly Direction step;
    private readonly CancellationToken cancellation;
    private readonly FirthPenalty? penalty;
    private CureParameters trial;

    /// <summary>The log-likelihood and any penalty.</summary>
    private double objective;

    public NewtonSolver(CureDesign design, Execution execution)
    {
        cancellation = execution.Cancellation;
        Rows = new WeightedRows(design);
        kernel = LikelihoodKernel.For(Rows, execution.Width);

        var size = design.Terms.Count;
        var times = Rows.TimeCapacity;
        Point = new CureParameters(size, times);
        trial = new CureParameters(size, times);
        gradient = new Direction(size, times);
        step = new Direction(size, times);
        information = new Information(size, times, SolutionKernel.For(execution.Width));
        double[] Standardised(int j) =>
            [.. design.Sample.Covariates[j].Select(x => (x - design.Centres[j]) * design.Factors[j])];
        penalty = design.Incidence.Firth
            ? FirthPenalty.For(design.Incidence.Link, [.. design.Terms.Incidence.Select(Standardised)],
                design.Sample.Count, execution.Width)
            : null;
    }

    public WeightedRows Rows { get; }

    public CureParameters Point { get; private set; }

    public double LogLikelihood =>
        objective - (penalty?.Evaluate(Point.Coefficients, Rows.Counts, withHessian: false) ?? 0);

    /// <summary>The shares of the missing information to give back, from Newton's method to EM.</summary>
    private static ReadOnlySpan<double> Dampings => [0, 1.0 / 256, 1.0 / 32, 1.0 / 8, 1.0 / 3, 1];

    /// <summary>Fits the loaded rows, starting as EM does: as if every censored subject were cured.</summary>
    public Solution? FitAfresh()
    {
        var events = 0.0;
        for (var k = Rows.TimeCount - 1; k >= 0; k--)
        {
            events += Rows.EventCounts[k];
            Point.Jumps[k] = Rows.EventCounts[k] / events;
        }

        Array.Clear(Point.Coefficients);
        var logOdds = Math.Log((events + 0.5) / (Rows.TotalWeight - events + 0.5));
        var isLogistic = Rows.Incidence.Link == IncidenceLink.Logit;
        Point.Coefficients[0] = isLogistic ? logOdds : Rows.Incidence.PredictorOf(Numerics.Expit(logOdds));
        kernel.TakeLogarithms(Point);
        return Maximise(Dampings.Length - 1, precise: true);
    }

    /// <summary>
    /// Fits the loaded resample, starting from the coefficients of the whole sample and Breslow's jumps under them.
    /// </summary>
    /// <param name="coefficients">The whole sample's.</param>
    /// <param name="exposures">Each subject's u r in the whole sample's fit.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Solution? FitFrom(ReadOnlySpan<double> coefficients, ReadOnlySpan<double> exposures)
    {
        var jumps = Point.Jumps;
        var weights = Rows.Weights;
        var source = Rows.Source;
        var timeIndex = Rows.TimeIndex;
        var sum = 0.0;
        for (var i = Rows.PlateauStart - 1; i >= 0; i--)
        {
            jumps[timeIndex[i]] = sum += weights[i] * exposures[source[i]];
        }

        for (var k = 0; k < Rows.TimeCount; k++)
        {
            jumps[k] = Rows.EventCounts[k] / jumps[k];
        }

        coefficients.CopyTo(Point.Coefficients);
        kernel.TakeLogarithms(Point);
        return Maximise(0, precise: false);
    }

    /// <param name="rung">Where to start among <see cref="Dampings"/>.</param>
    /// <param name="precise">Whether to end with the likelihood and the information at the final point.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Solution? Maximise(int rung, bool precise)
    {
        var newtonFailed = false;
        objective = Evaluate(Point, rung, information);
        for (var evaluations = 1; evaluations < MaxEvaluations; evaluations++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!information.Factorise(kernel, Rows, Largest(Point.Coefficients)))
            {
                if (++rung == Dampings.Length)
                {
                    return null;
                }

                newtonFailed = true;
                Evaluate(Point, rung, information);
                continue;
            }

            information.Solve(gradient, step);
            var decrement = gradient.Dot(step, Rows.TimeCount);
            var size = StepSize();
            var isSound = rung == 0 && information.SmallestPivot > SoundPivot;
            if (isSound && size < (precise ? 1e-10 : LastStep))
            {
                return AfterLastStep();
            }

            if (isSound && size < SmallStep && decrement >= Level && !precise && TryStep(1, rung, null))
            {
                if (ConvergesAsItIs(size))
                {
                    return AfterLastStep();
                }

                Evaluate(Point, rung, information);
                continue;
            }

            if (decrement < Level && (rung == 0 || newtonFailed))
            {
                if (AnyDiverges())
                {
                    return Reached(isAtBoundary: true);
                }

                if (rung == 0 && decrement < 1e-20 * Rows.TotalWeight)
                {
                    return Reached(isAtBoundary: false);
                }

                information.Solve(gradient, step);
            }

            rung = Math.Max(rung - 1, 0);
            newtonFailed = false;

            // A step may grow with the coefficients, so that a run to infinity levels off in few steps.
            var length = Math.Min(1, (2 + (0.5 * Largest(Point.Coefficients))) / size);
            while (!TryStep(length, rung, information))
            {
                length /= 2;
                if (++evaluations >= MaxEvaluations)
                {
                    return null;
                }
            }
        }

        return null;
    }

    /// <summary>
    /// Steps on with the information of an earlier point, while each step is under half of the last. Returns whether
    /// the next one is the last that is needed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ConvergesAsItIs(double previous)
    {
        while (true)
        {
            // The error falls at about twice the rate of the first two steps.
            information.Solve(gradient, step);
            var size = StepSize();
            var rate = size / previous;
            if (2 * rate * size < LastStep * LastStep)
            {
                return true;
            }

            if (!(rate < 0.5 && TryStep(1, 0, null)))
            {
                return false;
            }

            previous = size;
        }
    }

    /// <summary>Moves unless the likelihood would fall.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryStep(double length, int rung, Information? toFill)
    {
        kernel.Move(Point, step, length, trial);
        var reached = Evaluate(trial, rung, toFill);
        if (!(reached >= objective - (Rounding * (Math.Abs(objective) + Rows.TotalWeight))))
        {
            return false;
        }

        (Point, trial) = (trial, Point);
        objective = reached;
        return true;
    }

    private Solution AfterLastStep()
    {
        kernel.Move(Point, step, 1, trial);
        (Point, trial) = (trial, Point);
        return Reached(isAtBoundary: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double StepSize() => Math.Max(Largest(step.Coefficients), kernel.LargestRelative(step, Point));

    /// <summary>The penalty need not be concave, so damping takes its curvature away too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Evaluate(CureParameters at, int rung, Information? toFill)
    {
        var value = kernel.Evaluate(at, Dampings[rung], gradient, toFill);
        if (penalty is null)
        {
            return value;
        }

        value += penalty.Evaluate(at.Coefficients, Rows.Counts, withHessian: toFill is not null);
        var count = penalty.Gradient.Length;
        for (var a = 0; a < count; a++)
        {
            gradient.Coefficients[a] += penalty.Gradient[a];
            for (var b = 0; b <= a; b++)
            {
                toFill?.Dense[(a * toFill.Size) + b] -= (1 - Dampings[rung]) * penalty.Hessian[(a * count) + b];
            }
        }

        return value;
    }

    private Solution Reached(bool isAtBoundary) =>
        new(Point, Rows.EventTimes, Rows.TimeCount, information, isAtBoundary);

    private bool AnyDiverges()
    {
        Span<double> unit = stackalloc double[information.Size];
        for (var c = 0; c < unit.Length; c++)
        {
            unit.Clear();
            unit[c] = 1;
            if (information.Diverges(unit, step))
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
            largest = Math.Max(largest, Math.Abs(value));
        }

        return largest;
    }
}
