using MstInterop.Core.Lanes;

namespace MstInterop.Core.LogisticCox;

/// <summary>The covariate profiles to predict at, each with a value for every column, and the landmark if there is one.</summary>
internal sealed record Targets(ImmutableArray<ImmutableArray<double>> Profiles, double? Landmark = null);

/// <summary>
/// The quantities read off a solver's fit, in one list: the coefficients on their own scale, then for each profile
/// the cure probability, the MST, and the mean residual time if there is a landmark. A workspace, as its solver is.
/// </summary>
internal sealed class FitQuantities
{
    /// <summary>At a boundary, a standard error of ten times a quantity's whole range means that the data do not determine it.</summary>
    private const double Undetermined = 100;

    /// <summary>At a boundary, a probability this near 0 or 1 is on its way there. What is left shows only where the solver stopped.</summary>
    private const double Vanishing = 1e-7;

    private readonly NewtonSolver solver;
    private readonly double? landmark;
    private readonly double[][] coefficientWeights, profiles;
    private readonly double[] widths, areas;
    private readonly Direction gradient, solved;
    private bool atBoundary;

    public FitQuantities(NewtonSolver solver, CureDesign design, Targets targets)
    {
        (this.solver, landmark) = (solver, targets.Landmark);
        coefficientWeights = [.. Enumerable.Range(0, design.Terms.Count).Select(design.OriginalScale)];
        profiles = [.. targets.Profiles.Select(design.Standardize)];
        (widths, areas) = (new double[solver.Rows.TimeCapacity], new double[solver.Rows.TimeCapacity]);
        (gradient, solved) = (NewDirection(), NewDirection());
    }

    public int Count => CureIndex(profiles.Length);

    public int PerProfile => landmark is null ? 2 : 3;

    /// <summary>The place of a profile's cure probability. Its MST and its mean residual time follow.</summary>
    public int CureIndex(int profile) => coefficientWeights.Length + (profile * PerProfile);

    public Direction NewDirection() => new(coefficientWeights.Length, solver.Rows.TimeCapacity);

    /// <summary>Every quantity's value, or NaN for one that has no limit at a boundary.</summary>
    public void Read(Convergence convergence, Span<double> values)
    {
        atBoundary = convergence == Convergence.Boundary;
        for (var index = 0; index < values.Length; index++)
        {
            values[index] = !atBoundary || IsDetermined(index) ? Value(index, null) : double.NaN;
        }
    }

    /// <summary>One quantity, and its gradient if a place for it is given.</summary>
    public double Value(int index, Direction? slope)
    {
        if (slope is not null)
        {
            Array.Clear(slope.Coefficients);
            Array.Clear(slope.Jumps);
        }

        if (index < coefficientWeights.Length)
        {
            if (slope is not null)
            {
                coefficientWeights[index].CopyTo(slope.Coefficients, 0);
            }

            return Direction.Dot(coefficientWeights[index], solver.Point.Coefficients);
        }

        var (profile, kind) = Math.DivRem(index - coefficientWeights.Length, PerProfile);
        return kind == 0 ? Cure(profiles[profile], slope) : MeanTime(profiles[profile], kind == 1 ? null : landmark, slope);
    }

    /// <summary>exp β'z at a profile.</summary>
    public double Risk(int profile) => Risk(profiles[profile]);

    private double Risk(double[] profile)
    {
        var first = solver.Rows.Terms.FirstLatency;
        return Math.Exp(Math.Min(Direction.Dot(profile.AsSpan(first), solver.Point.Coefficients.AsSpan(first)), 300));
    }

    private bool IsDetermined(int index)
    {
        if (index < coefficientWeights.Length)
        {
            return !solver.Diverges(coefficientWeights[index]);
        }

        Value(index, gradient);
        solver.Information.Solve(gradient, solved);
        var range = (index - coefficientWeights.Length) % PerProfile == 0 ? 1 : solver.Rows.EventTimes[solver.Rows.TimeCount - 1] - solver.Rows.EventTimes[0];
        return gradient.Dot(solved, solver.Rows.TimeCount) <= Undetermined * range * range;
    }

    /// <summary>p(x) = 1 − expit γ'x.</summary>
    private double Cure(double[] profile, Direction? slope)
    {
        var terms = solver.Rows.Terms.FirstLatency;
        var cure = SubjectTerms.Expit(-Direction.Dot(profile.AsSpan(0, terms), solver.Point.Coefficients));
        cure = atBoundary && cure * (1 - cure) < Vanishing ? Math.Round(cure) : cure;
        for (var c = 0; slope is not null && c < terms; c++)
        {
            slope.Coefficients[c] = -cure * (1 - cure) * profile[c];
        }

        return cure;
    }

    /// <summary>Σ (t_k − t_{k−1}) exp(−Λ_{k−1} r), up to the last event. After a landmark, time and Λ both count from it.</summary>
    private double MeanTime(double[] profile, double? after, Direction? slope)
    {
        var (times, count, point) = (solver.Rows.EventTimes, solver.Rows.TimeCount, solver.Point);
        var (first, previous) = (0, after ?? 0);
        for (; first < count && times[first] <= after; first++)
        {
            widths[first] = 0;
        }

        if (first == count)
        {
            return double.NaN;
        }

        for (var k = first; k < count; k++)
        {
            (widths[k], previous) = (times[k] - previous, times[k]);
        }

        widths.AsSpan(count..Processor.Padded(count)).Clear();
        var (risk, start) = (Risk(profile), point.HazardBefore[first]);
        var mean = solver.Kernel.Integrate(point, risk, start, widths, areas);
        if (slope is not null)
        {
            double later = 0, byLogRisk = 0;
            for (var k = count - 1; k >= first; k--)
            {
                slope.Jumps[k] = -risk * later;
                byLogRisk += slope.Jumps[k] * point.Jumps[k];
                later += areas[k];
            }

            for (var c = solver.Rows.Terms.FirstLatency; c < profile.Length; c++)
            {
                slope.Coefficients[c] = byLogRisk * profile[c];
            }
        }

        return mean;
    }
}
