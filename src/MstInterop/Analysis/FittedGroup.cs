using MstInterop.Core.Inference;
using MstInterop.Core.LogisticCox;
using MstInterop.Core.Resampling;
using MstInterop.Core.Samples;

namespace MstInterop.Analysis;

/// <summary>A model to fit, and the profiles to read it at.</summary>
internal sealed record ModelSpecification(ModelTerms Terms, ImmutableArray<Profile> Profiles, Targets Targets)
{
    public static ModelSpecification Of(DesignMatrix design, AnalysisOptions options, Sample pooled)
    {
        var (profiles, targets) = design.Resolve(options, pooled);
        return new(design.Terms, profiles, targets);
    }
}

/// <summary>One group's fitted model with its standard errors.</summary>
internal sealed record FittedGroup(string Label, CureFit Fit, ModelEstimates Estimates)
{
    public static CureFit FitOrThrow(string label, Sample sample, ModelSpecification model, Execution execution)
    {
        var fit = CureFit.Of(sample, model.Terms, model.Targets, execution);
        return fit.Succeeded ? fit.Value : throw MstException.InGroup(label, fit.Failure);
    }

    /// <summary>Adds standard errors, with the bootstrap streams of group number <paramref name="stream"/>.</summary>
    public static FittedGroup Of(string label, CureFit fit, AnalysisOptions options, int stream, Execution execution) => new(
        label,
        fit,
        fit.Estimate(new(options.Variance, options.Bootstrap, options.BootstrapScheme, Seed.Of(options.Seed).For(Purpose.Bootstrap).Child(stream)), execution));

    public ModelFit Describe(ModelSpecification model, double level)
    {
        var (terms, hypothesis, hazards) = (model.Terms, new Hypothesis(level), new ProportionalHazards(Fit));
        return new()
        {
            Group = Label,
            LogLikelihood = Fit.Solver.LogLikelihood,
            IsAtBoundary = Fit.AtBoundary,
            Coefficients = [.. Estimates.Coefficients.Select(hypothesis.Wald).Select((test, c) => new Coefficient
            {
                Part = c < terms.FirstLatency ? ModelPart.Incidence : ModelPart.Latency,
                Term = terms.Name(c),
                Estimate = Estimate.Of(test),
                Statistic = test.Statistic,
                PValue = test.PValue,
            })],
            Predictions = [.. Estimates.Profiles.Select((estimates, profile) => new Prediction
            {
                At = model.Profiles[profile],
                Cure = Estimate.Of(hypothesis.Logit(estimates.Whole.Cure)),
                Mst = Estimate.OfTime(estimates.Whole.Mst, level),
                MeanResidual = model.Targets.Landmark is null ? null : Estimate.OfTime(estimates.Residual, level),
                LazyCurve = Curve(Fit.Baseline, Fit.Quantities.Risk(profile), estimates.Whole),
            })],
            HazardsChecks = [.. Enumerable.Range(terms.FirstLatency, terms.Latency.Length).Select(c => Check(terms.Name(c), hazards.Test(c)))],
            BootstrapResamples = Estimates.Bootstrap?.Resamples ?? 0,
            BootstrapAtBoundary = Estimates.Bootstrap?.AtBoundary ?? 0,
            BootstrapDropped = Estimates.Bootstrap?.Dropped ?? 0,
        };
    }

    private static Lazy<ImmutableArray<PredictedPoint>> Curve(ImmutableArray<(double Time, double Hazard)> baseline, double risk, CureEstimates estimates) => new(() =>
        double.IsNaN(estimates.Cure.Value + estimates.Mst.Value) ? [] : ImmutableArray.CreateRange(baseline, step =>
        {
            var uncured = Math.Exp(-risk * step.Hazard);
            return new PredictedPoint(step.Time, estimates.Cure.Value + ((1 - estimates.Cure.Value) * uncured), uncured);
        }));

    private static HazardsCheck Check(string term, HazardsTest test) => new() { Term = term, Statistic = test.Statistic, PValue = test.PValue, Residuals = test.Residuals };
}
