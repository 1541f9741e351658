using MstInterop.Core;
using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>The warnings that weights, entry times and strata give.</summary>
internal static class SamplingWarnings
{
    /// <summary>Weights are extreme if they leave less than this share of the subjects, in effect.</summary>
    private const double LeastEfficiency = 0.5;

    // They are also extreme if one subject has this share of its group's weight, and this many times the mean.
    private const double LargestShare = 0.05;
    private const double LargestMultiple = 5;

    public static IEnumerable<AnalysisWarning> Of(
        ImmutableArray<string> labels,
        ImmutableArray<Sample> samples,
        AnalysisOptions options)
    {
        var lastToStart = samples.Max(sample => sample.Sampling.Entries.DefaultIfEmpty().Min());
        return labels.Select(Quote).Zip(samples).SelectMany(pair =>
            OfWeights(pair.First, pair.Second).Concat(OfEntries(pair.First, pair.Second, lastToStart, options)));
    }

    public static IEnumerable<AnalysisWarning> OfStrata(ImmutableArray<Sample> groups, CompareOptions options)
    {
        if (UnequalAllocation.Of(groups) is { } unequal)
        {
            var warning = new AnalysisWarning(
                "unequal_allocation",
                $"The groups' shares differ between strata (p {PValue(unequal.PValue)}), so the strata may confound "
                    + "the estimates. Permuting within them does not adjust those.",
                null);
            var strata = Advice.List(options.Strata);
            var byWeights = new Advice("Adjust for the strata with {propensity}.", "propensity", strata)
                .InPlaceOf(options, "strata", "permutations");
            var all = Advice.List(options.Covariates.Union(options.Strata));
            var byModel = new Advice("Adjust for the strata with {covariates}.", "covariates", all);
            yield return Advice.For(warning, options, byWeights, byModel);
        }
    }

    private static IEnumerable<AnalysisWarning> OfWeights(string group, Sample sample)
    {
        if (sample.Sampling.Weights is not [_, ..] weights)
        {
            yield break;
        }

        var share = weights.Max() / weights.Sum();
        var size = sample.EffectiveSize;
        if (size < LeastEfficiency * sample.Count || share > Math.Max(LargestShare, LargestMultiple / sample.Count))
        {
            yield return new(
                "extreme_weights",
                $"In group {group} the weights leave {Number(size)} of {Count(sample.Count, "subject")} in effect, and "
                    + $"one has {Percent(share)} of the weight. Intervals may be too narrow.",
                "Check the largest weights, or compare only subjects who could have been in either group.");
        }
    }

    private static IEnumerable<AnalysisWarning> OfEntries(
        string group,
        Sample sample,
        double lastToStart,
        AnalysisOptions options)
    {
        Advice? From(double time, string sentence) =>
            options.Landmark >= time ? null : new(sentence, "landmark", Exact(time));

        if (sample.Sampling.Entries is [_, ..] entries && entries.Min() is > 0 and var first)
        {
            var warning = new AnalysisWarning(
                "late_entry",
                $"Nobody in group {group} is at risk before {Number(first)}, so its curve, cure fraction and MST are "
                    + "those of subjects who outlast that time. A parametric model extrapolates back to 0.",
                null);
            yield return Advice.For(warning, options, From(lastToStart, "Start all groups at one time ({landmark})."));
        }

        if (ThinRiskSet.Of(sample) is { } thin)
        {
            var seen = thin.AtRisk == 0
                ? $"nobody is at risk after {Number(thin.Time)}"
                : $"the event at {Number(thin.Time)} has {Count(thin.AtRisk, "subject")} at risk";
            var warning = new AnalysisWarning(
                "small_risk_set",
                $"In group {group} {seen}, while {Count(thin.Waiting)} have yet to enter. That can ruin the whole "
                    + "Kaplan-Meier curve, with its cure fraction and MST.",
                null);
            var isParametric = Estimators.TraitsOf(options).Extrapolates;
            yield return Advice.For(
                warning,
                options,
                From(thin.Time, $"Start later ({{landmark}}){(isParametric ? "" : ", or use a parametric {model}")}."),
                isParametric ? null : new Advice("Use a parametric {model}.", "model", "weibull"));
        }
    }
}
