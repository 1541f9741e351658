using MstInterop.Core;

namespace MstInterop.Analysis;

/// <summary>Gives a fit's estimates their names, tests and intervals.</summary>
internal static class ModelFits
{
    public static ModelFit Of(string label, FittedGroup group, ModelDesign design, AnalysisOptions options)
    {
        var (fit, estimates) = group;
        var interval = options.Interval;
        Coefficient Named(Term term, int place) => CoefficientOf(term, interval.Wald(estimates.Coefficient(place)));
        Prediction Predicted(ProfileEstimates at, int profile) => new()
        {
            At = design.Profiles[profile],
            Cure = Estimate.Of(interval.OfProbability(at.Whole.Cure, fit.Estimator.CureScale)),
            Mst = Estimate.Of(interval.OfTime(at.Whole.Mst)),
            MeanResidual = at.Residual is { } residual ? Estimate.Of(interval.OfTime(residual)) : null,
            LazyCurve = () => fit.CurveAt(design.Targets.Profiles[profile]).Map(curve => curve.Steps).Or([]),
        };

        return new()
        {
            Group = label,
            Model = fit.Estimator.Name,
            LogLikelihood = fit.LogLikelihood ?? throw new InvalidOperationException("Every model has a likelihood."),
            IsAtBoundary = fit.IsAtBoundary,
            Coefficients = [.. fit.Terms.Select(Named)],
            Covariance = ImmutableArray.CreateRange(estimates.Covariance, FiniteOnly),
            Predictions = [.. estimates.Profiles.Select(Predicted)],
            HazardsChecks = ImmutableArray.CreateRange(fit.TestHazards(), CheckOf),
            BootstrapResamples = estimates.Bootstrap?.Resamples ?? 0,
            BootstrapAtBoundary = estimates.Bootstrap?.AtBoundary ?? 0,
            BootstrapDropped = estimates.Bootstrap?.Dropped ?? 0,
        };
    }

    private static Coefficient CoefficientOf(Term term, Inferred test) => new()
    {
        Part = term.Part,
        Term = term.Name,
        Estimate = Estimate.Of(test),
        Statistic = test.Statistic,
        PValue = test.PValue,
    };

    private static ImmutableArray<double?> FiniteOnly(ImmutableArray<double> values) =>
        ImmutableArray.CreateRange(values, value => Estimate.Finite(value));

    private static HazardsCheck CheckOf(HazardsTest test) => new()
    {
        Term = test.Term.Name,
        Statistic = test.Statistic,
        PValue = test.PValue,
        Residuals = test.Residuals,
    };
}
