using System.Numerics;
using System.Runtime.Intrinsics;
using MstInterop.Core.Lanes;

namespace MstInterop.Core;

/// <summary>A solution of the logistic-Cox model, for standardizing. A workspace for one thread.</summary>
internal sealed class CoxMixture(LogisticCoxFit fit, Solution solution, Targets targets) : Mixture
{
    private readonly double[] areas = new double[Processor.Padded(solution.TimeCount)];

    /// <summary>The first event time after any landmark.</summary>
    private readonly int later = targets.Landmark is { } landmark
        ? solution.EventTimes.Take(solution.TimeCount).Count(time => time <= landmark)
        : 0;

    public override CureDesign Design => fit.Design;

    public override double[] Coefficients => solution.Point.Coefficients;

    public override Vector256<double> Latency(double predictor)
    {
        var risk = Risk(predictor);
        var hasLater = targets.Landmark is not null && later < solution.TimeCount;
        var laterArea = hasLater ? Integrate(risk, later, targets.Landmark ?? 0) : double.NaN;
        return Vector256.Create(1, Integrate(risk, 0, 0), LeftAtLandmark(risk), laterArea);
    }

    /// <summary>A jump lowers every later area, and the share left at a later landmark, by r times itself.</summary>
    public override ModelError ErrorOf(
        double[] byCoefficients,
        double[] predictors,
        double[] weights,
        Vector256<double> combination)
    {
        var gradient = new Direction(byCoefficients.Length, fit.Rows.TimeCapacity);
        byCoefficients.CopyTo(gradient.Coefficients, 0);
        void AddAreas(double factor, double risk, int first, double from)
        {
            if (factor != 0)
            {
                Integrate(risk, first, from);
                var after = 0.0;
                for (var k = solution.TimeCount - 1; k >= 0; k--)
                {
                    gradient.Jumps[k] -= factor * risk * after;
                    after += areas[k];
                }
            }
        }

        var byShare = 0.0;
        foreach (var (risk, weight) in predictors.Select(Risk).Zip(weights))
        {
            AddAreas(weight * combination[Area], risk, 0, 0);
            AddAreas(weight * combination[LaterArea], risk, later, targets.Landmark ?? 0);
            byShare += weight * combination[LaterShare] * risk * LeftAtLandmark(risk);
        }

        foreach (ref var slope in gradient.Jumps.AsSpan(0, later))
        {
            slope -= byShare;
        }

        var solved = new Direction(byCoefficients.Length, fit.Rows.TimeCapacity);
        solution.Information.Solve(gradient, solved);
        double[] Flat(Direction direction) =>
            [.. direction.Coefficients, .. direction.Jumps.AsSpan(0, solution.TimeCount)];
        return new(Flat(gradient), Flat(solved), () => AnalyticVariance.OfSubjects(fit, solved));
    }

    private static double Risk(double predictor) => Math.Exp(Math.Min(predictor, 300));

    private double LeftAtLandmark(double risk) => Math.Exp(-risk * solution.Point.HazardBefore[later]);

    /// <summary>
    /// The area under the uncured's curve from a time on. It leaves each step's part in the workspace.
    /// </summary>
    private double Integrate(double risk, int first, double from)
    {
        var times = solution.EventTimes.AsSpan(0, solution.TimeCount);
        var widths = areas.AsSpan();
        widths[..first].Clear();
        widths[times.Length..].Clear();
        var k = first + 1;
        for (; k + Vector<double>.Count <= times.Length; k += Vector<double>.Count)
        {
            (new Vector<double>(times[k..]) - new Vector<double>(times[(k - 1)..])).CopyTo(widths[k..]);
        }

        for (; k < times.Length; k++)
        {
            widths[k] = times[k] - times[k - 1];
        }

        if (first < times.Length)
        {
            widths[first] = times[first] - from;
        }

        return solution.Kernel.Integrate(solution.Point.HazardBefore, risk, 0, solution.TimeCount, areas);
    }
}
