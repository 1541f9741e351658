using MstInterop.Core;
using MstInterop.R;

namespace MstInterop.Checking;

/// <summary>Models that are not compared: one fit to everyone, or a survey of every family in each group.</summary>
internal sealed class FitChecks : IAnalysisChecks
{
    private readonly ICheckList[] lists;

    public FitChecks(SurvivalData data, AnalysisResult result, CancellationToken cancellation)
    {
        var options = result.Settings;
        var prepared = new PreparedModels(data, options);
        string[] labels = [.. result.Groups.Select(group => group.Label)];
        if (!labels.SequenceEqual(prepared.Labels))
        {
            throw Refusal.OfData(
                $"The result has the groups {Words.QuotedList(labels)}, but the data have "
                    + $"{Words.QuotedList(prepared.Labels)}.",
                "Give the data that it was of.");
        }

        var execution = options.ToExecution(progress: null, cancellation);
        Candidate[] candidates =
        [
            .. from place in Enumerable.Range(0, labels.Length)
               from estimator in prepared.Estimators
               select Candidate.Of(result, place, estimator),
        ];
        var fitted = candidates.Where(candidate => candidate.Model is not null).ToList();
        var lacking = candidates.Where(candidate => candidate.Model is null).ToList();
        ImmutableArray<CheckedFit> fits = [.. fitted.Select(candidate => candidate.ToFit(prepared, execution))];

        var allowance = new Allowance();
        var affordable = Allowance.Fits(prepared.Samples.Max(sample => sample.Count), prepared.Terms, options);
        var bootstraps = new BootstrapChecks(fits, affordable, allowance);
        var variances = new Variances(options, bootstraps);
        var life = new LifeTableChecks(options, fits) { Columns = prepared.Columns, Starts = prepared.LifeStarts };
        lists =
        [
            new GroupChecks(result.Groups, WithCurves(result, prepared)),
            new FollowUpChecks(result.Groups),
            new ModelChecks(fits, options, variances),
            new ParametricChecks(fits),
            new SurvregChecks(fits.Where(fit => !fit.Model.HasCure)),
            result is ModelSurvey survey
                ? new SurveyChecks(survey, fits, [.. lacking.Select(candidate => candidate.Label)])
                : new SingleModelChecks((CureModel)result, variances),
            life,
            bootstraps,
        ];

        RValue InputOf(Candidate candidate, int place) => RValue.List(
        [
            ("group", RInput.Places([candidate.Group])),
            ("labels", RValue.Texts(candidate.Label)),
            .. RInput.Model(candidate.Estimator, prepared.Terms, candidate.Model),
            ("estimates", ParametricChecks.InputOf(candidate.Model is { } model ? [model] : [])),
            ("resamples", bootstraps.InputOf(place)),
            ("has_tail", RInput.Flags([result.Groups[candidate.Group].Diagnostics.Tail is not null])),
        ]);
        Input = RValue.List(
        [
            .. RInput.Rows(prepared.Rows, prepared.Groups, labels, prepared.Columns, prepared.Sampling),
            .. RInput.Settings(options, prepared.Terms, prepared.Targets),
            .. life.Input,
            ("fits", RValue.UnnamedList(fitted.Concat(lacking).Select(InputOf))),
        ]);
        Withheld = allowance.Warning;
    }

    public RList Input { get; }

    public AnalysisWarning? Withheld { get; }

    public Findings Run(RAnswer answer) => Findings.Of(lists, answer);

    /// <summary>The groups with their Kaplan-Meier curves, which a stored result may lack.</summary>
    private static IEnumerable<GroupSummary> WithCurves(AnalysisResult result, PreparedModels prepared)
    {
        var interval = Hypothesis.Create(result.Settings.Level).OrThrow();
        GroupSummary Completed(GroupSummary group, int place) => group.Curve.IsEmpty
            ? group with { Curve = KaplanMeier.Fit(prepared.Seen(place)).OrThrow().Points(interval) }
            : group;
        return [.. result.Groups.Select(Completed)];
    }

    /// <summary>One estimator in one group, with our fit if the result has one.</summary>
    private sealed record Candidate(string Label, int Group, Estimator Estimator, ModelFit? Model)
    {
        public static Candidate Of(AnalysisResult result, int group, Estimator estimator)
        {
            var label = result.Groups[group].Label;
            if (result is CureModel single)
            {
                return new(label, group, estimator, single.Fit);
            }

            var name = new ModelFit { Model = estimator.Name, HasCure = estimator.AllowsCure }.Name;
            var model = result.Models.FirstOrDefault(fit => fit.Group == label && fit.Name == name);
            return new($"{label}, {name}", group, estimator, model);
        }

        public CheckedFit ToFit(PreparedModels prepared, Execution execution) =>
            new(Label, Model!, Estimator, Estimator.Extrapolates ? prepared.Samples[Group] : prepared.Seen(Group))
            {
                Targets = prepared.Targets,
                Resamples = prepared.Variance.Resamples,
                Execution = execution,
            };
    }
}
