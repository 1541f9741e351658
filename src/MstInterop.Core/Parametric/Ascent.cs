using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>Newton's method from one start, with a ridge where the likelihood is not concave.</summary>
internal sealed class Ascent(ParametricLikelihood likelihood, CancellationToken cancellation)
{
    /// <summary>
    /// The skew is held within this at first. Beyond it the valley is too narrow to follow in one go.
    /// </summary>
    public const double FirstLimit = 8;

    private const int MostSteps = 300;
    private const int MostHalvings = 30;

    /// <summary>No parameter moves further in one step, unless it is large already.</summary>
    private const double LongestStep = 3;

    /// <summary>
    /// A start that comes within this squared distance of a known maximum, in its standard errors, ends there.
    /// </summary>
    private const double Near = 0.25;

    // A climb that gains so little while so far below a known maximum will not overtake it.
    private const double Slowing = 0.02;
    private const double Behind = 0.25;

    private readonly ParametricRows rows = likelihood.Rows;
    private readonly int size = likelihood.Rows.Size;
    private readonly Cholesky factor = new(likelihood.Rows.Size);
    private readonly double[] step = new double[likelihood.Rows.Size];

    /// <summary>Twice the gain that is left when a fit counts as converged. Rounding grows with the sample.</summary>
    private readonly double tolerance = 1e-12 * Math.Max(100, likelihood.Rows.RowOf.Length);

    /// <summary>The size that the skew is held within.</summary>
    private double limit;

    /// <summary>Whether the skew stays at that limit, even where a smaller one would fit better.</summary>
    private bool isOnWayToEdge;

    /// <summary>Whether the skew rests on its last limit, which then holds it as a fixed parameter.</summary>
    public static bool IsAtLimit(double[] point) => Math.Abs(point[Jet.Skew]) >= ParametricModel.LargestSkew;

    /// <summary>
    /// The likelihood at a start. At a limit of the skew, the start is for that edge and is held to it.
    /// </summary>
    public Evaluation At(double[] point)
    {
        var at = new Evaluation(size);
        point.CopyTo(at.Point, 0);
        Prepare(point);
        Evaluate(at);
        return at;
    }

    /// <summary>
    /// The maximum that a start leads to. Null if there is none, or if it is no higher than the known one.
    /// </summary>
    public Evaluation? From(Evaluation start, Evaluation? known)
    {
        Prepare(start.Point);
        var found = Climb(start, known);
        while (found is not null && Math.Abs(found.Point[Jet.Skew]) >= limit && limit < ParametricModel.LargestSkew)
        {
            // The way to the hard edge gains less than this.
            var events = likelihood.EventWeight;
            var isHopeless = found.Objective + 1 + (16 * events / (limit * limit)) < known?.Objective;
            found = isHopeless ? null : Climb(At(Sharper(found.Point, events)), null);
        }

        return found;
    }

    /// <summary>The law with four times the skew, the same tail, and the outermost event as near its edge.</summary>
    private static double[] Sharper(double[] point, double events)
    {
        double[] sharper = [.. point];
        var width = Math.Exp(point[Jet.Shape]) / point[Jet.Skew];
        sharper[Jet.Location] += Math.Log(events) * width * 15 / 16;
        sharper[Jet.Shape] -= Math.Log(4);
        sharper[Jet.Skew] *= 4;
        return sharper;
    }

    private void Prepare(double[] start)
    {
        var skew = Math.Abs(start[Jet.Skew]);
        limit = FirstLimit;
        while (limit < skew)
        {
            limit *= 4;
        }

        isOnWayToEdge = skew == limit && !IsAtLimit(start);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Evaluation? Climb(Evaluation at, Evaluation? known)
    {
        var next = new Evaluation(size);
        for (var count = 0; count < MostSteps && double.IsFinite(at.Objective); count++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (known is not null && at.Objective < known.Objective + tolerance && Distance(at, known) < Near)
            {
                return null;
            }

            var ridge = Direct(at);
            var gain = Numerics.Dot(step, at.Gradient);
            var isOutrun = ridge == 0 && gain < Slowing && at.Objective + Behind < known?.Objective;
            if (double.IsNaN(gain + ridge) || (isOutrun && !rows.IsFree(Jet.Skew)))
            {
                return null;
            }

            var moved = Search(at, next, isFinal: gain < tolerance);
            (at, next) = moved ? (next, at) : (at, next);
            if (gain < tolerance || !moved)
            {
                // A point from which no step gains is a maximum only if little was to be gained.
                return gain < 1e4 * tolerance && ridge < Flatness.Flat ? at : null;
            }
        }

        return null;
    }

    /// <summary>A parameter that may not move gets no gradient, and an information of its own.</summary>
    private void Evaluate(Evaluation at)
    {
        likelihood.Evaluate(at);
        for (var j = 0; j < Jet.Size; j++)
        {
            var presses = Math.Abs(at.Point[j]) >= limit && at.Gradient[j] * at.Point[j] > 0;
            var isHeld = j == Jet.Skew && (isOnWayToEdge || presses);
            if (isHeld || !rows.IsFree(j))
            {
                at.Gradient[j] = 0;
                for (var k = 0; k < size; k++)
                {
                    at.Information[(Math.Max(j, k) * size) + Math.Min(j, k)] = j == k ? 1 : 0;
                }
            }
        }
    }

    private double Distance(Evaluation at, Evaluation known)
    {
        var sum = 0.0;
        for (var j = 0; j < size; j++)
        {
            var gap = at.Point[j] - known.Point[j];
            for (var k = 0; k <= j; k++)
            {
                sum += (j == k ? 1 : 2) * gap * known.Information[(j * size) + k] * (at.Point[k] - known.Point[k]);
            }

            // Along a flat direction the information says nothing of distance.
            sum += Math.Abs(gap) > 0.5 ? Near : 0;
        }

        return sum;
    }

    /// <summary>Finds a step that rises and is not too long. Returns the ridge that concavity took.</summary>
    private double Direct(Evaluation at)
    {
        var ridge = 0.0;
        double Steepest() => Math.Max(at.Gradient.Max(), -at.Gradient.Min());
        double Raised() => ridge > 0 ? 4 * ridge : Math.Max(1e-3 * Math.Min(Steepest(), 1), 1e-12);
        while (!factor.TryFactor(at.Information, ridge))
        {
            ridge = Raised();
            if (!double.IsFinite(ridge))
            {
                return double.NaN;
            }
        }

        var needed = ridge;
        while (true)
        {
            at.Gradient.CopyTo(step, 0);
            factor.Solve(step);
            if (!IsTooLong(at.Point) || !factor.TryFactor(at.Information, ridge = Raised()))
            {
                return needed;
            }
        }
    }

    private bool IsTooLong(double[] point)
    {
        for (var j = 0; j < size; j++)
        {
            if (Math.Abs(step[j]) > LongestStep + (Math.Abs(point[j]) / 2))
            {
                return true;
            }
        }

        return false;
    }

    private bool Search(Evaluation at, Evaluation next, bool isFinal)
    {
        var skew = at.Point[Jet.Skew] + step[Jet.Skew];
        var crosses = Math.Abs(skew) > limit && Math.Abs(at.Point[Jet.Skew]) < limit;
        var length = crosses ? (Math.CopySign(limit + 1e-9, skew) - at.Point[Jet.Skew]) / step[Jet.Skew] : 1;
        for (var halving = 0; halving < (isFinal ? 1 : MostHalvings); halving++, length /= 2)
        {
            for (var j = 0; j < size; j++)
            {
                next.Point[j] = at.Point[j] + (length * step[j]);
            }

            next.Point[Jet.Skew] = Math.Clamp(next.Point[Jet.Skew], -limit, limit);
            Evaluate(next);
            var isUsable =
                double.IsFinite(next.Objective + Numerics.Sum(next.Gradient) + Numerics.Sum(next.Information));
            if (isUsable && next.Objective > at.Objective - (isFinal ? tolerance : 0))
            {
                return true;
            }
        }

        return false;
    }
}
