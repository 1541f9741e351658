using MstInterop.Core;

namespace MstInterop.Analysis;

/// <summary>What a comparison says of each group by itself.</summary>
internal sealed class GroupAnalyses
{
    public GroupAnalyses(
        CompareOptions options,
        ModelDesign design,
        ImmutableArray<Sample> samples,
        ImmutableArray<GroupSummary> summaries,
        ImmutableArray<FittedGroup> fitted,
        Execution execution)
    {
        var seen =
            summaries.Zip(samples, (group, sample) => GroupSummaries.Seen(group.Label, sample, options)).ToList();
        LogRank = LogRank.Of(seen) is { Succeeded: true } test ? test.Value : null;
        GroupSummary Completed(GroupSummary group, int place)
        {
            var fit = fitted[place];

            // A propensity's errors allow for its weights being estimated.
            var interval = options.Interval.Within(fit.Fit.Sample);
            group = options.HasPropensity ? group.With(fit.Estimates.Profiles[0], interval) : group;
            return options is { UsesModel: false, Landmark: null }
                ? group
                : TailChecks.Judged(group, fit, design.Targets, options.At, execution.Quiet());
        }

        Summaries = [.. execution.ForGroups(samples, place => Completed(summaries[place], place))];
        ModelFit Model(int place) => ModelFits.Of(summaries[place].Label, fitted[place], design, options);
        var models = options.UsesModel ? execution.ForGroups(samples, Model) : [];
        Models = ModelFits.WithAdjustedChecks([.. models]);
        Along = () => CovariateCurves.Of(options.NamedGroups, [.. fitted.Select(each => each.Fit)], design, options);
        Variables = [.. design.Matrix.Variables.Select(ModelVariable.Of)];
        OfFollowUp = [.. FollowUpWarnings.Of(Summaries, samples, options)];
        Warnings =
        [
            .. AssumptionWarnings.OfBackground(samples, options),
            .. SamplingWarnings.Of(options.NamedGroups, samples, options),
            .. SamplingWarnings.OfStrata(samples, options),
            .. Summaries.SelectMany((group, place) => GroupWarnings.Of(group, seen[place], options)),
            .. Models.SelectMany((model, place) => ModelWarnings.Of(model, fitted[place].Fit, design, options)),
            .. Models.SelectMany((model, at) => FitWarnings.Of(model, fitted[at].Fit, Models.Length, options)),
            .. options.UsesModel ? ModelWarnings.Of(options) : [],
            .. ParametricWarnings.OfLifeYears(samples, options),
            .. AdjustmentWarnings.OfProfiles(options, design),
        ];
    }

    public ImmutableArray<GroupSummary> Summaries { get; }

    public LogRank? LogRank { get; }

    public ImmutableArray<ModelFit> Models { get; }

    public ImmutableArray<ModelVariable> Variables { get; }

    public Func<ImmutableArray<CovariateCurve>> Along { get; }

    public ImmutableArray<AnalysisWarning> OfFollowUp { get; }

    public ImmutableArray<AnalysisWarning> Warnings { get; }
}
