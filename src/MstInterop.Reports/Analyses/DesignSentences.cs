namespace MstInterop.Reports.Analyses;

/// <summary>What the methods paragraph says of weights, clusters, adjustment, entry, strata and groups.</summary>
internal static class DesignSentences
{
    public static IEnumerable<string> Of(AnalysisResult result)
    {
        var options = result.Settings;
        if (options.Weights is { } weights)
        {
            yield return $"Subjects were weighted by {weights}, with robust standard errors.";
        }

        if (options.Count is { } count)
        {
            yield return $"Each row stood for the number of subjects in {count}.";
        }

        if (options.Cluster is { } cluster)
        {
            yield return $"Standard errors allow for clustering by {cluster}, with a factor for the number of "
                + "clusters. "
                + "Tests and intervals are from Student's t, and any test of several groups from the F distribution.";
        }

        if (options.Entry is { } entry)
        {
            yield return $"Each subject was at risk only after its time of entry ({entry}), which we took to be "
                + "independent of its event.";
        }

        foreach (var sentence in result is Comparison comparison ? OfComparison(comparison) : [])
        {
            yield return sentence;
        }
    }

    private static IEnumerable<string> OfComparison(Comparison comparison)
    {
        var options = comparison.Options;
        if (!options.Propensity.IsEmpty)
        {
            var errors = options.Variance == VarianceMethod.Bootstrap
                ? $"{Words.Count(options.Bootstrap)} bootstrap resamples, in each of which that model was refitted"
                : "a sandwich estimator that allows for the weights being estimated";
            var weight = options.Target switch
            {
                PropensityTarget.All => "Subjects were weighted by the inverse of the probability of their group",
                PropensityTarget.First => "The second group was weighted by the odds of being in the first",
                _ => "Subjects were weighted by the probability of the other group (overlap weights)",
            };
            yield return $"{weight}, from a logistic "
                + $"regression on {string.Join(", ", options.Propensity)}. Standard errors are from {errors}. "
                + "Censoring was taken to be independent of those covariates.";
        }

        if (options.Standardize)
        {
            yield return "Each group's model was averaged over the covariates of all subjects, with the MST weighted "
                + "by the probability of being uncured. Standard errors allow for those covariates being a sample.";
        }

        if (EstimandSentences.Causal(comparison.Contrasts) is { } causal)
        {
            yield return causal;
        }

        if (!options.Strata.IsEmpty)
        {
            yield return $"Labels were permuted within the strata of {string.Join(" and ", options.Strata)}.";
        }

        if (!options.GroupList.IsEmpty)
        {
            yield return "Equality of all groups was tested by the inverse-variance weighted sum of squares about "
                + "their mean. The p-values of the pairs have Holm's adjustment, and their intervals have none.";
        }
    }
}
