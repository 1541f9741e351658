using MstInterop.Core;
using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>The warnings that weights, entry times, strata and clusters give.</summary>
internal static class SamplingWarnings
{
    /// <summary>Weights are extreme if they leave less than this share of the subjects, in effect.</summary>
    private const double LeastEfficiency = 0.5;

    // They are also extreme if one subject has this share of its group's weight, and this many times the mean.
    private const double LargestShare = 0.05;
    private const double LargestMultiple = 5;

    /// <summary>
    /// Strata are too small if they carry more than this share of a difference into every permutation.
    /// </summary>
    private const double MostCarried = 0.2;

    /// <summary>
    /// A first entry is late if it is after this share of the time by which a quarter of the events come.
    /// </summary>
    private const double Late = 0.1;

    // Clusters are few below this number in all, or this effective number in a group.
    private const int FewClusters = 20;
    private const double FewInGroup = 5;

    public static IEnumerable<AnalysisWarning> Of(
        ImmutableArray<string> labels,
        ImmutableArray<Sample> samples,
        AnalysisOptions options)
    {
        var seen = labels.Zip(samples, (label, sample) => GroupSummaries.Seen(label, sample, options)).ToList();
        var start = seen.Max(
            sample => Math.Max(sample.Sampling.Entries.DefaultIfEmpty().Min(), ThinRiskSet.Of(sample)?.Until ?? 0));
        return labels.Select(Quote).Zip(seen, samples).SelectMany(each =>
            OfWeights(each.First, each.Third).Concat(OfEntries(each.First, each.Second, start, options)))
            .Concat(OfClusters(labels, seen));
    }

    /// <summary>A file's reader says this itself, and in the file's own codes.</summary>
    public static IEnumerable<AnalysisWarning> OfCauses(SurvivalData data, CompareOptions options) =>
        from value in data.Source is null ? options.CompetingValues : []
        where !data.Causes!.Levels.Any(level => Labels.Alike(value, level))
        select new AnalysisWarning(
            "value_not_found",
            $"No subject has the competing event {Quote(value)}.{Spelling.Hint(value, data.Causes!.Levels)}",
            "Check {competing_value}.");

    public static IEnumerable<AnalysisWarning> OfSmallStrata(TwoSamples samples)
    {
        if (CarryOver.Of(samples) is > MostCarried and var carried)
        {
            yield return new(
                "small_strata",
                $"The strata are so small or so one-sided that {Percent(carried)} of the information lies between "
                    + "them. The permutation intervals use the rest, so they are wider, and need not be centred on the "
                    + "estimates.",
                "Merge small strata.");
        }
    }

    public static IEnumerable<AnalysisWarning> OfStrata(ImmutableArray<Sample> groups, CompareOptions options)
    {
        if (UnequalAllocation.Of(groups) is { } unequal)
        {
            var warning = new AnalysisWarning(
                "unequal_allocation",
                $"The groups' shares differ between strata ({WarningWords.P(unequal.PValue)}), so the strata may "
                    + "confound the estimates. The permutation tests and intervals compare within strata, but the "
                    + "estimates do not.",
                null);
            var strata = Advice.List(options.Strata);
            var byWeights = new Advice("Adjust for the strata with {propensity}.", "propensity", strata)
                .InPlaceOf(options, "strata", "permutations");
            var all = Advice.List(options.Covariates.Union(options.Strata));
            var byModel = new Advice("Adjust for the strata with {covariates}.", "covariates", all);
            yield return Advice.For(warning, options, byWeights, byModel);
        }
    }

    private static IEnumerable<AnalysisWarning> OfClusters(ImmutableArray<string> labels, List<Sample> groups)
    {
        if (groups[0].Sampling.Clusters.IsEmpty)
        {
            yield break;
        }

        const string Effect = "Intervals may then be too narrow, and tests reject too often.";
        const string Remedy = "Read them with care; only more clusters would help, and not more subjects.";
        var (fewest, label) = groups.Select(Clustering.EffectiveCount).Zip(labels).MinBy(group => group.First);
        var count = groups.SelectMany(group => group.Sampling.Clusters).Distinct().Take(FewClusters).Count();
        if (count < FewClusters)
        {
            yield return new("few_clusters", $"There are only {Count(count, "cluster")}. {Effect}", Remedy);
        }
        else if (fewest < FewInGroup)
        {
            var seen = $"Group {Quote(label)} has clusters that are worth only {Number(fewest)} of equal size.";
            yield return new("few_clusters", $"{seen} {Effect}", Remedy);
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
                $"In group {group} the weights make {Count(sample.Count, "subject")} worth {Number(size)}, and "
                    + $"one has {Percent(share)} of the weight. Intervals may be too narrow.",
                "Check the largest weights, or compare only subjects who could have been in either group.");
        }
    }

    /// <param name="group">The group's label, in quotes.</param>
    /// <param name="sample">The group as Kaplan-Meier sees it.</param>
    /// <param name="start">The time from which every group has enough at risk.</param>
    /// <param name="options">The options.</param>
    private static IEnumerable<AnalysisWarning> OfEntries(
        string group,
        Sample sample,
        double start,
        AnalysisOptions options)
    {
        if (sample.Sampling.Entries.IsEmpty)
        {
            yield break;
        }

        Advice From(string sentence) => new(sentence, "landmark", Exact(start));
        var origin = options.Landmark ?? 0;
        var first = sample.Sampling.Entries.Min();
        var quartile = sample.Times.Where((_, row) => sample.Events[row]).ElementAt(sample.EventCount / 4);
        if (first - origin > Late * (quartile - origin))
        {
            var warning = new AnalysisWarning(
                "late_entry",
                $"Group {group} has nobody at risk before {options.Time(first)}, so its curve, cure fraction and MST "
                    + "are those of subjects who outlast that time. A parametric model extrapolates back to 0.",
                null);
            yield return Advice.For(warning, options, From("Start all groups at one time ({landmark})."));
        }

        if (ThinRiskSet.Of(sample) is { } thin)
        {
            var seen = thin.AtRisk == 0
                ? $"nobody is at risk after {options.Time(thin.Time)}"
                : $"the event at {options.Time(thin.Time)} has {Count(thin.AtRisk, "subject")} at risk";
            var warning = new AnalysisWarning(
                "small_risk_set",
                $"In group {group} {seen}, while {Count(thin.Waiting)} have yet to enter. That can ruin the whole "
                    + "Kaplan-Meier curve, with its cure fraction and MST.",
                null);
            var isParametric = Estimators.TraitsOf(options).Extrapolates;
            yield return Advice.For(
                warning,
                options,
                From($"Start later ({{landmark}}){(isParametric ? "" : ", or use a parametric {model}")}."),
                isParametric ? null : new Advice("Use a parametric {model}.", "model", "weibull"));
        }
    }
}
