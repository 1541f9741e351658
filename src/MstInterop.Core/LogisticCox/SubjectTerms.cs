namespace MstInterop.Core;

/// <summary>
/// What a fit says of each loaded row: π, r = exp β'z, H = Λ r, and u, the probability of being uncured given the data.
/// The slope is that of the log odds by γ'x.
/// </summary>
internal readonly record struct SubjectTerms(double Incidence, double Risk, double Hazard, double Uncured, double Slope)
{
    public static SubjectTerms[] Of(WeightedRows rows, CureParameters point)
    {
        var terms = new SubjectTerms[rows.Count];
        for (var i = 0; i < terms.Length; i++)
        {
            var (predictor, zeta) = Predictors(rows, point.Coefficients, i);
            var (eta, slope, _) = rows.Incidence.LogOdds(predictor);
            var risk = Math.Exp(Math.Min(zeta, 300));
            var isAtRisk = i < rows.PlateauStart;
            var hazard = isAtRisk ? point.HazardBefore[rows.TimeIndex[i] + 1] * risk : 0;
            var uncured = rows.Events[i] > 0 ? 1 : Numerics.Expit(eta - hazard);
            terms[i] = new(Numerics.Expit(eta), risk, hazard, isAtRisk ? uncured : 0, slope);
        }

        return terms;
    }

    /// <summary>γ'x and β'z of one row.</summary>
    public static (double Incidence, double Latency) Predictors(WeightedRows rows, double[] coefficients, int row)
    {
        var incidence = 0.0;
        var latency = 0.0;
        for (var c = 0; c < rows.Terms.FirstLatency; c++)
        {
            incidence += coefficients[c] * rows.Columns[c][row];
        }

        for (var c = rows.Terms.FirstLatency; c < coefficients.Length; c++)
        {
            latency += coefficients[c] * rows.Columns[c][row];
        }

        return (incidence, latency);
    }
}
