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
        var starts = new Starts(likelihood.Rows, likelihood.Weights);
        if (starts.Events == 0)
        {
            return null;
        }

        var ascent = new Ascent(likelihood, cancellation);
        var first = near ?? starts.First;
        var best = ascent.From(ascent.At(first), null);
        void Try(Evaluation start)
        {
            var found = ascent.From(start, best);
            best = found is not null && (best is null || found.Objective > best.Objective + 1e-9) ? found : best;
        }

        var isPlain = best is not null && IsPlain(best, likelihood.Rows, starts.Events);
        if (!isPlain)
        {
            foreach (var start in starts.Others().Prepend(starts.First).DistinctBy(point => string.Join(' ', point)))
            {
                if (!start.AsSpan().SequenceEqual(first))
                {
                    Try(ascent.At(start));
                }
            }
        }

        foreach (var edge in starts.Edges(best?.Point).Select(ascent.At))
        {
            if (!isPlain || edge.Objective > best!.Objective - Hopeless)
            {
                Try(edge);
            }
        }

        return best;
    }

    private static bool IsPlain(Evaluation best, ParametricRows rows, double events)
    {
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
            && events >= AmpleEvents * Enumerable.Range(0, rows.Size).Count(rows.IsFree)
            && incidence.All(parameter => Variance(parameter) < SureVariance);
    }
}
