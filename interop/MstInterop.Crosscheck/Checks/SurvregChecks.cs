using MstInterop.Core;

namespace MstInterop.Checking;

/// <summary>A parametric family with nobody cured, where survival's survreg has that family.</summary>
internal sealed class SurvregChecks(IEnumerable<CheckedFit> fits) : ICheckList
{
    private static readonly LatencyModel[] Families =
        [LatencyModel.Exponential, LatencyModel.Weibull, LatencyModel.Lognormal, LatencyModel.Loglogistic];

    public IEnumerable<Ours> Numbers(RAnswer answer) => fits.SelectMany(Of);

    private static Ours[] Of(CheckedFit group)
    {
        if (group.Estimator is not ParametricModel model || !Families.Contains(model.Family))
        {
            return [];
        }

        var plain = model with
        {
            HasCure = false,
            Firth = false,
            Terms = new(model.Terms.Names, [], model.Terms.Latency),
        };
        var sample = group.Sample;
        var name = $"survreg[{group.Label}]";
        var excuse = plain.HasBackground || sample.Sampling is not { Weights: [], Entries: [], Clusters: [] }
            ? "survreg is not asked with a background hazard, weights, entry times or clusters"
            : "survreg did not converge";
        var fitted = plain.Maximise(sample, group.Execution);
        if (!fitted.Succeeded)
        {
            // This fails if survreg has a fit.
            return [Ours.Series($"{name}.log_likelihood", [double.NaN], Tolerance.Formula).Unless(excuse)];
        }

        var fit = fitted.Value;
        if (fit.IsAtBoundary)
        {
            // survreg stops anywhere on the way there, so the row has a name that R gives no value to.
            return [Ours.One(name, fit.LogLikelihood, Tolerance.Exact).Unless("our fit without cure is at a boundary")];
        }

        var estimates = fit.Estimate(group.Targets).OrThrow();
        double[] errors = [.. fit.Terms.Select((_, term) => estimates.Coefficient(term).StandardError)];
        var sizes = estimates.Coefficients.Zip(errors, (value, error) => Math.Max(Math.Abs(value), error));
        Ours[] rows =
        [
            Ours.One($"{name}.log_likelihood", fit.LogLikelihood, Tolerance.Formula, scale: 1),
            new($"{name}.coefficients", [.. estimates.Coefficients], [.. sizes.Select(s => Tolerance.Iterated * s)]),
            Ours.Series($"{name}.std_errors", errors, Tolerance.Iterated),
        ];
        return [.. rows.Select(ours => ours.Unless(excuse))];
    }
}
