namespace MstInterop.Core.LogisticCox;

/// <summary>For a quantity with gradient a: a'J⁻¹a from the information, or the sandwich Σ (s_i'J⁻¹a)² over the subjects' scores.</summary>
internal static class AnalyticVariance
{
    public static Variances Of(CureFit fit, bool sandwich)
    {
        var (quantities, times) = (fit.Quantities, fit.Solver.Rows.TimeCount);
        var (variances, covariances) = (new double[quantities.Count], new double[fit.Targets.Profiles.Length]);
        var (gradient, solved, previousSolved) = (quantities.NewDirection(), quantities.NewDirection(), quantities.NewDirection());
        var rows = sandwich ? fit.Solver.Rows.Count : 0;
        var (influence, previousInfluence) = (new double[rows], new double[rows]);
        for (int index = 0, profile = 0; index < variances.Length; index++)
        {
            quantities.Value(index, gradient);
            fit.Solver.Information.Solve(gradient, solved);
            if (sandwich)
            {
                Influence(fit, solved, influence);
            }

            variances[index] = sandwich ? Direction.Dot(influence, influence) : gradient.Dot(solved, times);
            if (index == quantities.CureIndex(profile) + 1)
            {
                covariances[profile++] = sandwich ? Direction.Dot(influence, previousInfluence) : gradient.Dot(previousSolved, times);
            }

            (solved, previousSolved, influence, previousInfluence) = (previousSolved, solved, previousInfluence, influence);
        }

        return new(variances, covariances);
    }

    /// <summary>Each subject's score in the direction J⁻¹a. The rows of a whole sample have weight 1, and padding 0.</summary>
    public static void Influence(CureFit fit, Direction solved, double[] influence)
    {
        var (rows, subjects, jumps) = (fit.Solver.Rows, fit.Subjects, fit.Solver.Point.Jumps);
        var (k, cumulative) = (-1, 0.0);
        for (var i = 0; i < influence.Length; i++)
        {
            var (subject, (incidence, latency)) = (subjects[i], SubjectTerms.Predictors(rows, solved.Coefficients, i));
            var score = (subject.Uncured - subject.Incidence) * incidence;
            if (i < rows.PlateauStart)
            {
                if (rows.TimeIndex[i] > k)
                {
                    cumulative += solved.Jumps[++k];
                }

                score += (rows.Events[i] * (latency + (solved.Jumps[k] / jumps[k])))
                    - (subject.Uncured * ((subject.Hazard * latency) + (subject.Risk * cumulative)));
            }

            influence[i] = rows.Weights[i] * score;
        }
    }
}
