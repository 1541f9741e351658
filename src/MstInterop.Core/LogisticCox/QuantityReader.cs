using MstInterop.Core.Lanes;

namespace MstInterop.Core;

/// <summary>Reads coefficients, cure probabilities and mean times off solutions. A workspace for one thread.</summary>
internal sealed class QuantityReader(CureDesign design, Targets targets, SolutionKernel kernel, int timeCapacity)
{
    /// <summary>
    /// At a boundary, a standard error of ten times a quantity's range means that it is undetermined.
    /// </summary>
    private const double Undetermined = 100;

    /// <summary>
    /// At a boundary, a probability this near 0 or 1 is on its way there, wherever the solver stopped.
    /// </summary>
    private const double Vanishing = 1e-7;

    private readonly double[][] profiles = [.. targets.Profiles.Select(design.Standardize)];
    private readonly double[] areas = new double[timeCapacity];
    private readonly int firstLatency = design.Terms.FirstLatency;

    /// <summary>For each coefficient, the weights that give it on its covariate's own scale.</summary>
    private double[][] Weights => field ??= [.. Enumerable.Range(0, design.Terms.Count).Select(design.OriginalScale)];

    private Direction Gradient => field ??= NewDirection();

    private Direction Solved => field ??= NewDirection();

    public Direction NewDirection() => new(design.Terms.Count, timeCapacity);

    public void Read(in Solution solution, Slot[] slots, Span<double> values)
    {
        for (var place = 0; place < slots.Length; place++)
        {
            values[place] = Read(in solution, slots[place]);
        }
    }

    /// <summary>A quantity's value, or NaN if it has no limit at a boundary.</summary>
    public double Read(in Solution solution, Slot slot) =>
        !solution.IsAtBoundary || IsDetermined(in solution, slot) ? Value(in solution, slot, null) : double.NaN;

    /// <summary>Sets a quantity's gradient.</summary>
    public void Differentiate(in Solution solution, Slot slot, Direction gradient)
    {
        gradient.Clear();
        Value(in solution, slot, gradient);
    }

    /// <summary>exp β'z at a profile.</summary>
    public double Risk(in Solution solution, int profile)
    {
        var logRisk = Numerics.Dot(
            profiles[profile].AsSpan(firstLatency),
            solution.Point.Coefficients.AsSpan(firstLatency));
        return Math.Exp(Math.Min(logRisk, 300));
    }

    private double Value(in Solution solution, Slot slot, Direction? slope) => slot.Kind switch
    {
        QuantityKind.Coefficient => Coefficient(in solution, Weights[slot.Index], slope),
        QuantityKind.Cure => Cure(in solution, profiles[slot.Index], slope),
        QuantityKind.Mst => MeanTime(in solution, slot.Index, null, slope),
        QuantityKind.Survival => Survival(in solution, slot, slope),
        _ => MeanTime(in solution, slot.Index, targets.Landmark, slope),
    };

    private bool IsDetermined(in Solution solution, Slot slot)
    {
        if (slot.Kind == QuantityKind.Coefficient)
        {
            return !solution.Information.Diverges(Weights[slot.Index], Solved);
        }

        Differentiate(in solution, slot, Gradient);
        solution.Information.Solve(Gradient, Solved);
        var span = solution.EventTimes[solution.TimeCount - 1] - solution.EventTimes[0];
        var range = slot.Kind is QuantityKind.Cure or QuantityKind.Survival ? 1 : span;
        return Gradient.Dot(Solved, solution.TimeCount) <= Undetermined * range * range;
    }

    private static double Coefficient(in Solution solution, double[] weights, Direction? slope)
    {
        if (slope is not null)
        {
            weights.CopyTo(slope.Coefficients, 0);
        }

        return Numerics.Dot(weights, solution.Point.Coefficients);
    }

    /// <summary>p(x) = 1 − π(γ'x).</summary>
    private double Cure(in Solution solution, double[] profile, Direction? slope)
    {
        var logOdds = design.Incidence.LogOdds(
            Numerics.Dot(profile.AsSpan(0, firstLatency), solution.Point.Coefficients));
        var cure = Numerics.Expit(-logOdds.Value);
        cure = solution.IsAtBoundary && cure * (1 - cure) < Vanishing ? Math.Round(cure) : cure;
        for (var c = 0; slope is not null && c < firstLatency; c++)
        {
            slope.Coefficients[c] = -cure * (1 - cure) * logOdds.First * profile[c];
        }

        return cure;
    }

    /// <summary>p + (1 − p) exp(−Λ(t) r), and p alone after the last event.</summary>
    private double Survival(in Solution solution, Slot slot, Direction? slope)
    {
        var profile = profiles[slot.Index];
        var times = solution.EventTimes.AsSpan(0, solution.TimeCount);
        var passed = Numerics.StepsBy(times, slot.Time);
        var (risk, cure) = (Risk(in solution, slot.Index), Cure(in solution, profile, slope));
        var hazard = risk * solution.Point.HazardBefore[passed];
        var left = slot.Time > times[^1] ? 0 : Math.Exp(-hazard);
        if (slope is not null)
        {
            slope.Jumps.AsSpan(0, passed).Fill(-(1 - cure) * left * risk);
            for (var c = 0; c < profile.Length; c++)
            {
                slope.Coefficients[c] =
                    c < firstLatency ? slope.Coefficients[c] * (1 - left) : -(1 - cure) * left * hazard * profile[c];
            }
        }

        return cure + ((1 - cure) * left);
    }

    /// <summary>
    /// Σ (t_k − t_{k−1}) exp(−Λ_{k−1} r), up to the last event. Time and Λ both count from any landmark.
    /// </summary>
    private double MeanTime(in Solution solution, int profile, double? landmark, Direction? slope)
    {
        var times = solution.EventTimes.AsSpan(0, solution.TimeCount);
        var widths = areas.AsSpan(0, Processor.Padded(times.Length));
        var first = 0;
        for (; first < times.Length && times[first] <= landmark; first++)
        {
            widths[first] = 0;
        }

        if (first == times.Length)
        {
            return double.NaN;
        }

        var previous = landmark ?? 0;
        for (var k = first; k < times.Length; k++)
        {
            widths[k] = times[k] - previous;
            previous = times[k];
        }

        widths[times.Length..].Clear();
        var risk = Risk(in solution, profile);
        var hazardBefore = solution.Point.HazardBefore;
        var mean = kernel.Integrate(hazardBefore, risk, hazardBefore[first], times.Length, areas);
        if (slope is not null)
        {
            DifferentiateMean(in solution, profiles[profile], risk, first, slope);
        }

        return mean;
    }

    /// <summary>A jump lowers every later area by r times itself, and log r scales all jumps alike.</summary>
    private void DifferentiateMean(in Solution solution, double[] profile, double risk, int first, Direction slope)
    {
        var later = 0.0;
        var byLogRisk = 0.0;
        for (var k = solution.TimeCount - 1; k >= first; k--)
        {
            slope.Jumps[k] = -risk * later;
            byLogRisk += slope.Jumps[k] * solution.Point.Jumps[k];
            later += areas[k];
        }

        for (var c = firstLatency; c < profile.Length; c++)
        {
            slope.Coefficients[c] = byLogRisk * profile[c];
        }
    }
}
