using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>
/// Refits a small model to several resamples at once, by whole Newton steps. A resample that needs a shorter or a
/// damped step is left to <see cref="NewtonSolver"/>, which is also the twin. A workspace for one thread.
/// </summary>
internal sealed class LaneRefitter<TLanes>(LogisticCoxFit fit, double[] exposures, BootstrapDraws draws)
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>A slow lane holds up the others.</summary>
    private const int MostSteps = 8;

    /// <summary>The solver shortens no step up to this.</summary>
    private const double LongestStep = 2;

    private readonly LaneLikelihood<TLanes> likelihood = new(fit);
    private readonly int[] counts = new int[fit.Sample.Count];
    private readonly CureParameters point = new(fit.Terms.Length, Processor.Padded(fit.Rows.TimeCount));

    /// <summary>The first resample in the lanes.</summary>
    private int first = -1;

    /// <summary>1 in the lanes that reached a maximum, and 0 in the others.</summary>
    private TLanes converged;

    /// <summary>A resample's solution, which serves only to read values. Null if it is left to the solver.</summary>
    [MethodImpl(AggressiveOptimization)]
    public Solution? Refit(int index)
    {
        var lane = index % TLanes.Count;
        if (first != index - lane)
        {
            first = index - lane;
            FitLanes();
        }

        if (Lane(in converged, lane) == 0)
        {
            return null;
        }

        for (var c = 0; c < point.Coefficients.Length; c++)
        {
            point.Coefficients[c] = Lane(in likelihood.Coefficients[c], lane);
        }

        for (var k = 0; k < fit.Rows.TimeCount; k++)
        {
            point.HazardBefore[k + 1] = Lane(in likelihood.Hazards[k], lane);
        }

        var timeCount = likelihood.TimeCount;
        return fit.Solution with { Point = point, TimeCount = (int)Lane(in timeCount, lane) };
    }

    [MethodImpl(AggressiveInlining)]
    private static double Lane(ref readonly TLanes values, int lane) =>
        Unsafe.Add(ref Unsafe.As<TLanes, double>(ref Unsafe.AsRef(in values)), lane);

    [MethodImpl(AggressiveOptimization)]
    private void FitLanes()
    {
        for (var lane = 0; lane < TLanes.Count; lane++)
        {
            draws.Count(first + lane, counts);
            likelihood.Load(lane, counts);
        }

        likelihood.Start(fit.Solution.Point.Coefficients, exposures);
        var zero = TLanes.Of(0);
        var subjects = TLanes.Of(fit.Rows.TotalWeight);
        var running = TLanes.Min(likelihood.TimeCount, TLanes.Of(1));
        var floor = TLanes.Of(double.NegativeInfinity);
        converged = zero;
        for (var step = 0; step < MostSteps && TLanes.Sum(running) > 0; step++)
        {
            var reached = likelihood.Evaluate();
            var (size, pivot) = likelihood.Newton.Solve(likelihood.Jumps.Span);
            running = TLanes.IfLess(floor, reached, running, zero);
            running = TLanes.IfLess(TLanes.Of(NewtonSolver.SoundPivot) * subjects, pivot, running, zero);
            running = TLanes.IfLess(size, TLanes.Of(LongestStep), running, zero);
            likelihood.Move(running);

            var done = TLanes.IfLess(size, TLanes.Of(NewtonSolver.LastStep), running, zero);
            converged += done;
            running -= done;
            var scale = subjects - LaneMath<TLanes>.NegatedMagnitude(reached);
            floor = reached - (TLanes.Of(NewtonSolver.Rounding) * scale);
        }
    }
}
