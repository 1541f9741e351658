namespace MstInterop.Core;

/// <summary>
/// Looks for the highest maximum: from one start where that is plainly it, and otherwise from several.
/// </summary>
internal static class MaximumSearch
{
    /// <summary>With so many events for each parameter, and so sure an incidence, one start is enough.</summary>
    private const double AmpleEvents = 7;

    private const double SureVariance = 0.1;

    /// <summary>An edge whose start is further than this below the best maximum does not overtake it.</summary>
    private const double Hopeless = 25;

    /// <param name="likelihood">What to maximise.</param>
    /// <param name="near">A point to start from first, such as the whole sample's maximum.</param>
    /// <param name="cancellation">Stops the search.</param>
    public static Evaluation? Run(ParametricLikelihood likelihood, double[]? near, CancellationToken cancellation)
    {
        if (likelihood.EventWeight == 0)
        {
            return null;
        }

        Starts? made = null;
        Starts Starts() => made ??= new(likelihood.Rows, likelihood.Weights);
        var ascent = new Ascent(likelihood, cancellation);
        List<double[]> tried = [near ?? Starts().First];
        var best = ascent.From(ascent.At(tried[0]), null);
        void Try(Evaluation start)
        {
            var found = ascent.From(start, best);
            best = found is not null && (best is null || found.Objective > best.Objective + 1e-9) ? found : best;
        }

        var isPlain = best is not null && IsPlain(best, likelihood);
        foreach (var start in isPlain ? [] : Starts().Others().Prepend(Starts().First))
        {
            if (!tried.Exists(point => point.AsSpan().SequenceEqual(start)))
            {
                tried.Add(start);
                Try(ascent.At(start));
            }
        }

        foreach (var start in likelihood.Rows.IsFree(Jet.Skew) ? Starts().Edges(best?.Point) : [])
        {
            var edge = ascent.At(start);
            if (!isPlain || edge.Objective > best!.Objective - Hopeless)
            {
                Try(edge);
            }
        }

        return best;
    }

    private static bool IsPlain(Evaluation best, ParametricLikelihood likelihood)
    {
        var rows = likelihood.Rows;
        var flatness = new Flatness(best);
        double Variance(int parameter)
        {
            var unit = new double[rows.Size];
            unit[parameter] = 1;
            return rows.IsFree(parameter) ? flatness.Solve(unit)[parameter] : 0;
        }

        int[] incidence = [Jet.Incidence, .. Enumerable.Range(Jet.Size, rows.IncidenceColumns)];
        var mayFall = rows.Model is { Family: LatencyModel.Gompertz, HasCure: true }
            && best.Point[Jet.Shape] < 4 * Math.Sqrt(Variance(Jet.Shape));
        return !flatness.Exists
            && !mayFall
            && !Ascent.IsAtLimit(best.Point)
            && likelihood.EventWeight >= AmpleEvents * Enumerable.Range(0, rows.Size).Count(rows.IsFree)
            && incidence.All(parameter => Variance(parameter) < SureVariance);
    }
}
