using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>What was done, in sentences that can go into a paper.</summary>
internal static class MethodsParagraph
{
    private const string Aim =
        "We estimated the probability of cure and the mean survival time of the uncured (MST), following "
        + "Dobler and Musta, \"A two-sample comparison of mean survival times of uncured sub-populations\".";

    private const string KaplanMeier =
        "The cure fraction was the Kaplan-Meier estimate at the last event, "
        + "and the MST the area under the Kaplan-Meier curve of the uncured. "
        + "Asymptotic p-values for cure fractions are from Klein's test on the log-log scale.";

    private const string Assumptions =
        "The analysis assumes independent censoring, and follow-up long enough to see the events of the uncured. "
        + "We assessed the latter by the plateau, the Maller-Zhou statistic "
        + "and the effect of censoring the last event.";

    private const string Causality =
        "A difference among the uncured is not by itself a causal effect, even in a randomised trial, "
        + "because treatment may change who remains uncured.";

    public static string Of(AnalysisResult result) => string.Join(' ', Sentences(result));

    private static List<string> Sentences(AnalysisResult result)
    {
        var options = result.Settings;
        List<string> sentences = [Aim];
        sentences.AddRange(result.Models.IsEmpty ? [KaplanMeier] : Model(result));
        if (options.Landmark is { } landmark)
        {
            sentences.Add(
                $"The mean residual time was taken among the uncured without an event by time {Number(landmark)}.");
        }

        if (result is Comparison comparison)
        {
            sentences.AddRange(Contrasts(comparison));
        }

        sentences.Add($"Intervals have a confidence level of {Level(options.Level)}.");
        sentences.Add(Assumptions);
        sentences.Add(Causality);
        sentences.Add($"We used MstInterop {result.Version} with seed {options.Seed}.");
        return sentences;
    }

    private static IEnumerable<string> Model(AnalysisResult result)
    {
        var options = result.Settings;
        string Terms(ImmutableArray<string> own) =>
            string.Join(", ", options.Covariates.Union(own).DefaultIfEmpty("no covariates"));

        var toEachGroup = result is Comparison ? " to each group" : "";
        yield return $"A logistic-Cox mixture cure model was fitted{toEachGroup} by maximum likelihood, "
            + "with Breslow's method for ties and subjects censored after the last event taken as cured "
            + $"(incidence: {Terms(options.Incidence)}; latency: {Terms(options.Latency)}).";

        var strata = options.BootstrapScheme == BootstrapScheme.ByStatus ? ", stratified by event status" : "";
        var variance = options.Variance switch
        {
            VarianceMethod.Bootstrap => $"{Count(options.Bootstrap)} bootstrap resamples{strata}",
            VarianceMethod.Information => "the observed information",
            _ => "the sandwich estimator",
        };
        yield return $"Standard errors are from {variance}.";

        if (!result.Models[0].HazardsChecks.IsEmpty)
        {
            yield return "Proportional hazards among the uncured were checked "
                + "by a score test for a trend over ranked time.";
        }
    }

    private static IEnumerable<string> Contrasts(Comparison comparison)
    {
        var options = comparison.Options;
        yield return Hypothesis(comparison);

        var permuted = comparison.Contrasts.FirstOrDefault(contrast => contrast.Method == InferenceMethod.Permutation);
        if (permuted?.Resampling is { } resampling)
        {
            yield return Permutations(resampling, options);
        }

        if (options.SmallSample)
        {
            yield return "The small-sample interval is from beta-product draws of both curves "
                + "with one late event added; it is supported by simulation, not by proof.";
        }

        if (options.RmstHorizon is { } horizon)
        {
            yield return $"Unadjusted restricted mean survival times were taken to time {Number(horizon)}.";
        }

        if (options.Utility is { } weights)
        {
            yield return $"The utility was {Number(weights.Cure)} p + {Number(weights.Time)} (1 − p) MST, "
                + "where p is the probability of cure.";
        }
    }

    private static string Hypothesis(Comparison comparison)
    {
        var options = comparison.Options;
        var difference = $"{comparison.Groups[0].Label} minus {comparison.Groups[1].Label}";
        var sides = options.Alternative == Alternative.TwoSided
            ? "two-sided"
            : $"one-sided ({Name(options.Alternative)})";
        var withNull = options.NullValue == 0 ? "" : $", with a null difference in MST of {Number(options.NullValue)}";
        return $"Differences are {difference}, and tests are {sides}{withNull}.";
    }

    private static string Permutations(Resampling resampling, CompareOptions options)
    {
        var rule = options is { Alternative: Alternative.TwoSided, TwoSided: TwoSidedRule.Absolute }
            ? " of the absolute statistic"
            : "";
        var count = Count(resampling.Resamples);
        var howMany = resampling.Exact ? $"all {count}" : $"{count} random";
        var withBootstrap = options is { IsAdjusted: true, Variance: VarianceMethod.Bootstrap }
            ? $", with {Count(options.InnerBootstrap)} bootstrap resamples in each"
            : "";
        return $"Studentized permutation tests{rule} and their intervals "
            + $"used {howMany} assignments to the groups{withBootstrap}.";
    }
}
