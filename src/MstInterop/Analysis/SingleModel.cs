using MstInterop.Core;

namespace MstInterop.Analysis;

/// <summary>One model fitted to all subjects, with all that predicting from it needs.</summary>
internal sealed class SingleModel(
    SurvivalData data,
    FitOptions options,
    DesignMatrix matrix,
    GroupSummary group,
    Fit fit)
{
    public static CureModel Fit(SurvivalData data, FitOptions options, Execution execution)
    {
        data = SamplingColumns.Usable(data, options);
        var matrix = new DesignMatrix(data, options);
        var sampling = SamplingColumns.Of(data, options);
        var sample = Sample.Create(data.Times.AsSpan(), data.Events.AsSpan(), matrix.Columns(), sampling).OrThrow();
        options = matrix.Settled(options, sample);
        options.Validate();
        var group = GroupSummaries.Of(Analyses.Everyone, sample, options, execution.Quiet());
        var design = matrix.Resolve(options);
        var estimator = Estimators.Of(options, matrix.Terms);
        var outcome = estimator.Fit(
            estimator.Extrapolates ? sample : GroupSummaries.Seen(group.Label, sample, options),
            execution);
        var fit = outcome.Succeeded ? outcome.Value : throw MstException.InGroup(group.Label, outcome.Failure);
        if (options.ToPlan().VarianceOfOne().Resamples is { } resamples)
        {
            fit = fit.KeepingRefits(resamples, execution).OrThrow();
        }

        return new SingleModel(data, options, matrix, group, fit).Read(
            design,
            fit.KeepsRefits ? execution.Quiet() : execution);
    }

    public CureModel Predict(ImmutableArray<Profile> profiles, Execution execution) =>
        Read(matrix.Resolve(options with { At = profiles }), execution);

    private CureModel Read(ModelDesign design, Execution execution)
    {
        var estimates = fit.Estimate(design.Targets, options.ToPlan().VarianceOfOne(), execution).OrThrow();
        var model = ModelFits.WithAdjustedChecks(ModelFits.Of(group.Label, new(fit, estimates), design, options))[0];
        var profiles = options.AllCovariates.IsEmpty ? [] : design.Profiles;
        var judged = TailChecks.Judged(group, new(fit, estimates), design.Targets, profiles, execution.Quiet());
        return Estimands.Label(new CureModel
        {
            Fitted = this,
            Options = options with { At = design.Profiles },
            Source = data.Source,
            Groups = [judged],
            Models = [model],
            Variables = [.. matrix.Variables.Select(ModelVariable.Of)],
            LazyCovariateCurves = () => CovariateCurves.Of([group.Label], [fit], design, options),
            Warnings =
            [
                .. data.Warnings,
                .. options.Warnings(),
                .. AssumptionWarnings.OfBackground([fit.Sample], options),
                .. FollowUpWarnings.Of([judged], [fit.Sample], options),
                .. SamplingWarnings.Of([judged.Label], [fit.Sample], options),
                .. GroupWarnings.Of(judged, fit.Sample, options),
                .. ModelWarnings.Of(model, fit, design, options),
                .. FitWarnings.Of(model, fit, 1, options),
                .. ModelWarnings.Of(options),
                .. ParametricWarnings.OfLifeYears([fit.Sample], options),
            ],
        });
    }
}
