using MstInterop.Core;
using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>The warnings of a propensity and of standardizing.</summary>
internal static class AdjustmentWarnings
{
    /// <summary>A probability of either group under this is extreme.</summary>
    private const double Unlikely = 0.05;

    /// <summary>Overlap is poor if more than this share of the subjects have no like in the other group.</summary>
    private const double Apart = 0.05;

    private const string AddTerms = "Add squares or products of the covariates to {propensity}";
    private const string Restrict = "Compare only subjects who could have been in either group ({where}).";

    public static IEnumerable<AnalysisWarning> Of(PreparedComparison prepared, ContrastSet adjusted) =>
    [
        .. prepared.Propensity is { } propensity ? OfPropensity(propensity, prepared.Options) : [],
        .. prepared.Options.Standardize ? OfRanges(prepared) : [],
        .. prepared.Options is ({ Standardize: true } or { HasPropensity: true }) and var options
            ? OfBootstrap(adjusted, options)
            : [],
    ];

    /// <summary>A profile that holds the mean of a 0/1 column describes nobody.</summary>
    public static IEnumerable<AnalysisWarning> OfProfiles(CompareOptions options, ModelDesign design)
    {
        var between =
            from variable in options.Standardize ? [] : design.Matrix.Variables.Index()
            let value = design.Profiles.Select(profile => profile.Values[variable.Index].Value as double?)
                .FirstOrDefault(at => at is > 0 and < 1)
            where value > 0 && !variable.Item.Numbers.AsSpan().ContainsAnyExcept(0, 1)
            select $"{variable.Item.Name} = {Number(value)}";
        if (List(between) is [_, ..] values)
        {
            var warning = new AnalysisWarning(
                "mean_profile",
                $"The contrasts are for a subject with {values}, which nobody has.",
                "Choose profiles ({at}).");
            var advice = new Advice(
                "Average over everyone ({standardize}), or choose profiles ({at}).",
                "standardize",
                "true");
            yield return Advice.For(warning, options, advice);
        }
    }

    private static IEnumerable<AnalysisWarning> OfPropensity(Propensity propensity, CompareOptions options)
    {
        // A target needs those of the other group only where it has subjects itself.
        var apart = propensity.Target switch
        {
            PropensityTarget.All => propensity.Chances.Select(chance => chance is < Unlikely or > 1 - Unlikely),
            PropensityTarget.First =>
                propensity.Chances.Take(propensity.Weighted.First.Count).Select(chance => chance > 1 - Unlikely),
            _ => [false],
        };
        if (apart.Average(isApart => isApart ? 1 : 0) is > Apart and var share)
        {
            var whom = propensity.Target == PropensityTarget.First ? "the first group" : "the subjects";
            var warning = new AnalysisWarning(
                "poor_overlap",
                $"{Percent(share)} of {whom} had under {Level(Unlikely)} chance of being in one of the groups. "
                    + "Few in that group can stand in for them, so the estimates may be biased.",
                Restrict);
            var advice = new Advice(
                "Compare only subjects who could have been in either group ({target=overlap}).",
                "target",
                "overlap");
            yield return Advice.For(warning, options, advice);
        }

        var unbalanced = propensity.Balance.Where(term => Math.Abs(term.After) > TermBalance.Balanced);
        if (List(unbalanced.Select(term => $"{Quote(term.Term)} ({Number(term.After)})")) is [_, ..] terms)
        {
            var warning = new AnalysisWarning(
                "imbalance",
                $"After weighting, the groups still differ by over {TermBalance.Balanced} standard deviations in "
                    + $"{terms}.",
                $"{AddTerms}.");
            var advice = Advice.Standardizing(
                AddTerms + ", or make them {covariates} instead and use {standardize}.",
                options);
            yield return Advice.For(warning, options, advice);
        }
    }

    private static IEnumerable<AnalysisWarning> OfRanges(PreparedComparison prepared)
    {
        var everyone = prepared.Samples.Pooled;
        foreach (
            var (label, group) in prepared.Options.NamedGroups.Zip([prepared.Samples.First, prepared.Samples.Second]))
        {
            var isOutside = new bool[everyone.Count];
            for (var column = 0; column < prepared.Terms.Names.Length; column++)
            {
                var least = group.Covariates[column].Min();
                var most = group.Covariates[column].Max();
                var values = everyone.Covariates[column];
                for (var row = 0; row < values.Length; row++)
                {
                    isOutside[row] |= values[row] < least || values[row] > most;
                }
            }

            if ((double)isOutside.AsSpan().Count(true) / everyone.Count is > Apart and var share)
            {
                yield return new(
                    "poor_overlap",
                    $"{Percent(share)} of the subjects have covariates outside the range of group {Quote(label)}, "
                        + "whose model is extrapolated to them.",
                    Restrict);
            }
        }
    }

    private static IEnumerable<AnalysisWarning> OfBootstrap(ContrastSet adjusted, CompareOptions options)
    {
        if (adjusted.First.Estimates.Bootstrap is { Dropped: > 0 } tally)
        {
            var warning = new AnalysisWarning(
                "resamples_dropped",
                $"{Count(tally.Dropped)} of {Count(tally.Resamples)} bootstrap resamples gave no adjusted estimate, "
                    + "and were left out.",
                ModelWarnings.FewerCovariates);
            yield return Advice.For(warning, options, ModelWarnings.OrVariance("sandwich"));
        }
    }
}
