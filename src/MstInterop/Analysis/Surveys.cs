using MstInterop.Core;

namespace MstInterop.Analysis;

/// <summary>Fits every family, with and without cure, to each group.</summary>
internal static class Surveys
{
    public static ModelSurvey Of(SurvivalData data, SurveyOptions options, Execution execution)
    {
        data = SamplingColumns.Usable(data, options);
        var matrix = new DesignMatrix(data, options);
        var groups = data.Groups ?? Categories.FromCodes([Analyses.Everyone], new int[data.Count]);
        var all = data.ToSamples(groups.Codes.AsSpan(), matrix.Columns(), SamplingColumns.Of(data, options));
        var samples = all.Groups;
        options = options with { Horizon = options.HorizonFor(samples) };
        var design = matrix.Resolve(options);
        var summaries = GroupSummaries.OfEach(groups.Levels, samples, options, execution);

        var tasks = (
            from place in Enumerable.Range(0, samples.Length)
            let fitter = new ParametricFitter(samples[place])
            from model in Estimators.Families(options, matrix.Terms)
            select new Candidate(groups.Levels[place], fitter, model)).ToList();
        var outcomes = new List<Outcome<(ModelFit Model, Fit Fit)>>();
        execution.InOrder(tasks.Count, index => tasks[index].Fit(design, options, execution.Inner()), outcomes.Add);

        foreach (var ofGroup in tasks.Zip(outcomes).GroupBy(pair => pair.First.Label, pair => pair.Second))
        {
            if (ofGroup.All(outcome => !outcome.Succeeded))
            {
                Analyses.CheckLevels(design, options);
                throw MstException.InGroup(ofGroup.Key, ofGroup.First().Failure!);
            }
        }

        var survey = new ModelSurvey
        {
            Options = options with { At = design.Profiles },
            Source = data.Source,
            Groups = summaries,
            Models = [.. outcomes.Where(outcome => outcome.Succeeded).Select(outcome => outcome.Value.Model)],
        };
        var failed = tasks.Where((_, index) => !outcomes[index].Succeeded);
        var bestFits = outcomes.Where(outcome => outcome.Succeeded)
            .GroupBy(outcome => outcome.Value.Model.Group, outcome => outcome.Value)
            .Select(fits => fits.MinBy(fit => fit.Model.Aic));
        return Estimands.Label(survey with
        {
            Warnings =
            [
                .. data.Warnings,
                .. options.Warnings(),
                .. AssumptionWarnings.OfBackground(samples, options),
                .. bestFits.SelectMany(best => FitWarnings.Of(best.Model, best.Fit, samples.Length, options)),
                .. SurveyWarnings.Of(survey),
                .. failed.GroupBy(task => task.Label, task => task.Name).Select(SurveyWarnings.OfFailed),
                .. groups.Levels.Zip(samples).SelectMany(pair => ParametricWarnings.OfTimes(pair.First, pair.Second)),
                .. FollowUpWarnings.Of(summaries, samples, options),
                .. summaries.SelectMany((group, place) => GroupWarnings.Of(group, samples[place], options)),
                .. SamplingWarnings.Of(groups.Levels, samples, options),
                .. ModelWarnings.Of(options),
                .. ParametricWarnings.OfLifeYears(samples, options),
            ],
        });
    }

    private sealed record Candidate(string Label, ParametricFitter Fitter, ParametricModel Model)
    {
        public string Name => ModelFit.NameOf(Model.Name, Model.HasCure);

        public Outcome<(ModelFit, Fit)> Fit(ModelDesign design, SurveyOptions options, Execution execution) =>
            Fitter.Fit(Model, execution).Bind(fit => fit
                .Estimate(design.Targets, options.ToPlan().VarianceOfOne(), execution)
                .Map(estimates => (ModelFits.Of(Label, new(fit, estimates), design, options), (Fit)fit)));
    }
}
