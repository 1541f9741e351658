using MstInterop.Core;

namespace MstInterop.Analysis;

/// <summary>Gives a fit's estimates their names, tests and intervals.</summary>
internal static class ModelFits
{
    public static ModelFit Of(string label, FittedGroup group, ModelDesign design, AnalysisOptions options)
    {
        var (fit, estimates) = group;
        var interval = options.Interval.Within(fit.Sample);
        Coefficient Named(Term term, int place) => CoefficientOf(term, interval.Wald(estimates.Coefficient(place)));
        Estimate Time(Moment time) =>
            double.IsPositiveInfinity(time.Value)
                ? new() { IsInfinite = true }
                : Estimate.Of(fit.Estimator.HasSkewedMeans ? interval.OfSkewedTime(time) : interval.OfTime(time));
        CureCurve? Curve(int profile) =>
            fit.CurveAt(design.Targets.Profiles[profile]) is not { Succeeded: true, Value: var curve } ? null
            : Estimands.OutlastingOf(options) is { } start ? curve.Outlasting(start)
            : curve;
        Prediction Predicted(ProfileEstimates at, int profile)
        {
            var effective = fit.EffectiveCounts(design.Targets.Profiles[profile]);
            return new()
            {
                At = design.Profiles[profile],
                Cure = Estimate.Of(interval.OfProbability(at.Whole.Cure, fit.Estimator.CureScale)),
                Mst = Time(at.Whole.Mst),
                MeanResidual = at.Residual is { } residual ? Time(residual) : null,
                UncuredBeyondFollowUp = fit.UncuredBeyondFollowUp(design.Targets.Profiles[profile]),
                EffectiveSize = effective?.Subjects,
                EffectiveEvents = effective?.Events,
                HasSteps = fit.Estimator is { Extrapolates: true, HasSmoothCurve: false },
                LazyCurve = () => Curve(profile),
            };
        }

        return new()
        {
            Group = label,
            Model = fit.Estimator.Name,
            HasCure = fit.Estimator.AllowsCure,
            Bic = fit.SchwarzCriterion,
            LogLikelihood = fit.LogLikelihood ?? 0,
            HasLikelihood = fit.LogLikelihood is not null,
            IsAtBoundary = fit.IsAtBoundary,
            Coefficients = [.. fit.Terms.Select(Named)],
            Covariance = ImmutableArray.CreateRange(estimates.Covariance, FiniteOnly),
            Predictions = [.. estimates.Profiles.Select(Predicted)],
            LifeYears = estimates.Profiles[0].LifeYears is { } years ? Estimate.Of(interval.OfTime(years)) : null,
            LazyLifeCurve = () =>
                design.Targets.Lifetime is { } all && fit is ParametricFit own ? own.LifeCurve(all) : [],
            HazardsChecks = ImmutableArray.CreateRange(fit.TestHazards(), CheckOf),
            BootstrapResamples = estimates.Bootstrap?.Resamples ?? 0,
            BootstrapAtBoundary = estimates.Bootstrap?.AtBoundary ?? 0,
            BootstrapDropped = estimates.Bootstrap?.Dropped ?? 0,
        };
    }

    /// <summary>The models, with Holm's adjustment over all their tests of proportional hazards.</summary>
    public static ImmutableArray<ModelFit> WithAdjustedChecks(params ImmutableArray<ModelFit> models)
    {
        var all = models.SelectMany(model => model.HazardsChecks).Select(check => check.PValue).ToList();
        HazardsCheck Of(HazardsCheck check) => check with { AdjustedPValue = Holm.Adjusted(check.PValue, all) };
        return [.. models.Select(model => model with { HazardsChecks = [.. model.HazardsChecks.Select(Of)] })];
    }

    private static Coefficient CoefficientOf(Term term, Inferred test) => new()
    {
        Part = term.Part,
        Term = term.Name,
        Scale = term.Scale,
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
        LazyResiduals = () => test.Residuals,
    };
}
