using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>What was done, in sentences that can go into a paper.</summary>
internal static class MethodsParagraph
{
    public static string Of(AnalysisResult result)
    {
        var options = result.Settings;
        string?[] sentences =
        [
            "We estimated the probability of cure and the mean survival time of the uncured (MST), following Dobler and Musta, "
                + "\"A two-sample comparison of mean survival times of uncured sub-populations\".",
            result.Models.IsEmpty
                ? "The cure fraction was the Kaplan-Meier estimate at the last event, and the MST the area under the Kaplan-Meier curve of the uncured. Asymptotic p-values for cure fractions are from Klein's test on the log-log scale."
                : Model(result),
            options.Landmark is { } landmark ? $"The mean residual time was taken among the uncured without an event by time {Number(landmark)}." : null,
            .. result is Comparison comparison ? Contrasts(comparison) : [],
            $"Intervals have a confidence level of {Level(options.Level)}.",
            "The analysis assumes independent censoring, and follow-up long enough to see the events of the uncured. We assessed the latter by the plateau, the Maller-Zhou statistic and the effect of censoring the last event.",
            "A difference among the uncured is not by itself a causal effect, even in a randomised trial, because treatment may change who remains uncured.",
            $"We used MstInterop {Release.Version} with seed {options.Seed}.",
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static string Model(AnalysisResult result)
    {
        var options = result.Settings;
        string Terms(ImmutableArray<string> own) => string.Join(", ", options.Covariates.Union(own).DefaultIfEmpty("no covariates"));
        var variance = options.Variance switch
        {
            VarianceMethod.Bootstrap => $"{Count(options.Bootstrap)} bootstrap resamples{(options.BootstrapScheme == BootstrapScheme.ByStatus ? ", stratified by event status" : "")}",
            VarianceMethod.Information => "the observed information",
            _ => "the sandwich estimator",
        };
        return $"A logistic-Cox mixture cure model was fitted{(result is Comparison ? " to each group" : "")} by maximum likelihood, with Breslow's method for ties and subjects censored after the last event taken as cured "
            + $"(incidence: {Terms(options.Incidence)}; latency: {Terms(options.Latency)}). Standard errors are from {variance}."
            + (result.Models[0].HazardsChecks.IsEmpty ? "" : " Proportional hazards among the uncured were checked by a score test for a trend over ranked time.");
    }

    private static string?[] Contrasts(Comparison comparison)
    {
        var options = comparison.Options;
        var permutations = comparison.Contrasts.FirstOrDefault(contrast => contrast.Method == InferenceMethod.Permutation)?.Resampling;
        var rule = options is { Alternative: Alternative.TwoSided, TwoSided: TwoSidedRule.Absolute } ? " of the absolute statistic" : "";
        return
        [
            $"Differences are {comparison.Groups[0].Label} minus {comparison.Groups[1].Label}, and tests are {(options.Alternative == Alternative.TwoSided ? "two-sided" : $"one-sided ({Name(options.Alternative)})")}"
                + (options.NullValue == 0 ? "." : $", with a null difference in MST of {Number(options.NullValue)}."),
            permutations is null ? null : $"Studentized permutation tests{rule} and their intervals used {(permutations.Exact ? $"all {Count(permutations.Resamples)}" : $"{Count(permutations.Resamples)} random")} assignments to the groups"
                + (options is { IsAdjusted: true, Variance: VarianceMethod.Bootstrap } ? $", with {Count(options.InnerBootstrap)} bootstrap resamples in each." : "."),
            options.SmallSample ? "The small-sample interval is from beta-product draws of both curves with one late event added; it is supported by simulation, not by proof." : null,
            options.RmstHorizon is { } horizon ? $"Unadjusted restricted mean survival times were taken to time {Number(horizon)}." : null,
            options.Utility is { } weights ? $"The utility was {Number(weights.Cure)} p + {Number(weights.Time)} (1 − p) MST, where p is the probability of cure." : null,
        ];
    }
}
