using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>
/// What a fit says of each loaded row: π, r = exp β'z, H = Λ r, and u, the probability of being uncured given the data.
/// The slope is that of the log odds by γ'x.
/// </summary>
internal readonly record struct SubjectTerms(double Incidence, double Risk, double Hazard, double Uncured, double Slope)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SubjectTerms[] Of(LogisticCoxFit fit)
    {
        var rows = fit.Rows;
        var point = fit.Solution.Point;
        var predictors = new RowPredictors(fit, point.Coefficients);
        var terms = new SubjectTerms[rows.Count];
        for (var i = 0; i < terms.Length; i++)
        {
            var (predictor, zeta) = predictors.Of(i);
            var (eta, slope, _) = rows.Incidence.LogOdds(predictor);
            var risk = Math.Exp(Math.Min(zeta, 300));
            var isAtRisk = i < rows.PlateauStart;
            var hazard = isAtRisk ? point.HazardBefore[rows.TimeIndex[i] + 1] * risk : 0;
            var uncured = rows.Events[i] > 0 ? 1 : Numerics.Expit(eta - hazard);
            terms[i] = new(Numerics.Expit(eta), risk, hazard, isAtRisk ? uncured : 0, slope);
        }

        return terms;
    }
}
