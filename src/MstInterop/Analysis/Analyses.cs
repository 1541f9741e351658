using MstInterop.Core.Inference;
using MstInterop.Core.KaplanMeier;
using MstInterop.Core.Resampling;
using MstInterop.Core.Samples;

namespace MstInterop.Analysis;

/// <summary>Puts the parts of a result together.</summary>
internal static class Analyses
{
    /// <summary>The label of the one group that a single model is fitted to.</summary>
    private const string Everyone = "all";

    public static Comparison Compare(SurvivalData data, CompareOptions given, Execution execution)
    {
        var (firstLabel, secondLabel, samples, design) = PreparedGroups.Of(data, given);
        var options = given with { Groups = (firstLabel, secondLabel), Permutations = given.PermutationCount };
        ImmutableArray<GroupSummary> groups = [GroupSummaries.Of(firstLabel, samples.First, options), GroupSummaries.Of(secondLabel, samples.Second, options)];
        List<AnalysisWarning> warnings = [.. data.Source?.Warnings ?? [], .. groups.SelectMany(GroupWarnings.Of)];
        var (contrasts, models, breakEvens) = (new List<Contrast>(), new List<ModelFit>(), new List<BreakEven>());
        if (options.IsAdjusted)
        {
            var model = ModelSpecification.Of(design, options, samples.Pooled);
            options = options with { At = model.Profiles };
            var isRestricted = options.Estimands.ToLookup(estimand => estimand.Quantity == Quantity.RmstDifference);
            var (first, second, adjusted) = ModelContrasts.Of(samples, model, [.. isRestricted[false]], options, execution);
            contrasts = [.. adjusted, .. KaplanMeierContrasts.Of(samples, [.. isRestricted[true]], options, execution with { Progress = null })];
            models = [first.Describe(model, options.Level), second.Describe(model, options.Level)];
            warnings.AddRange([.. ModelWarnings.Of(models[0], samples.First, model), .. ModelWarnings.Of(models[1], samples.Second, model), .. ModelWarnings.Of(options)]);
            if (options.Utility is not null)
            {
                breakEvens.AddRange(model.Profiles.Select((at, p) => BreakEvenOf(first.Estimates.Profiles[p].Whole, second.Estimates.Profiles[p].Whole, groups, at)));
            }
        }
        else
        {
            contrasts = KaplanMeierContrasts.Of(samples, options.Estimands, options, execution);
            if (options.Utility is not null)
            {
                var curves = new TwoCurves(samples);
                breakEvens.Add(BreakEvenOf(curves.First, curves.Second, groups, null));
            }
        }

        return new(options)
        {
            Source = data.Source,
            Groups = groups,
            Models = [.. models],
            Contrasts = [.. contrasts],
            BreakEvens = [.. breakEvens],
            Warnings = [.. warnings, .. ContrastWarnings.Of(contrasts, samples, options)],
        };
    }

    public static CureModel Fit(SurvivalData data, FitOptions options, Execution execution)
    {
        var design = new DesignMatrix(data, options);
        var sample = Sample.Of(data.Times.AsSpan(), data.Events.AsSpan(), design.Columns());
        var (group, model) = (GroupSummaries.Of(Everyone, sample, options), ModelSpecification.Of(design, options, sample));
        var fit = FittedGroup.Of(Everyone, FittedGroup.FitOrThrow(Everyone, sample, model, execution), options, 0, execution).Describe(model, options.Level);
        return new(data, options with { At = model.Profiles })
        {
            Source = data.Source,
            Groups = [group],
            Models = [fit],
            Warnings = [.. data.Source?.Warnings ?? [], .. GroupWarnings.Of(group), .. ModelWarnings.Of(fit, sample, model), .. ModelWarnings.Of(options)],
        };
    }

    public static ImmutableArray<GroupSummary> Diagnose(SurvivalData data)
    {
        var (pooled, order) = Sample.Sort(data.Times.AsSpan(), data.Events.AsSpan(), []);
        return data.Groups is not { } groups
            ? [GroupSummaries.Of(Everyone, pooled, new FitOptions())]
            : [.. groups.Levels.Select((label, level) => GroupSummaries.Of(label, pooled.Where(Array.ConvertAll(order, row => groups.Codes[row] == level), true), new FitOptions()))];
    }

    private static BreakEven BreakEvenOf(CureEstimates first, CureEstimates second, ImmutableArray<GroupSummary> groups, Profile? at)
    {
        var (ratio, preference) = CureEstimates.BreakEven(first, second);
        return new() { At = at, Ratio = ratio, Preferred = preference == 0 ? null : groups[preference > 0 ? 0 : 1].Label };
    }
}
