using MstInterop.Reports.Origins;
using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>What was done, in sentences that can go into a paper.</summary>
internal static class MethodsParagraph
{
    public const string Reference =
        "[1] Dobler D, Musta E (2023). A two-sample comparison of mean survival times of uncured sub-populations. "
        + "Part I: Nonparametric analyses; Part II: Semiparametric analyses. arXiv:2307.03082.";

    private const string Aim =
        "We estimated the probability of cure and the mean survival time of the uncured (MST), following Dobler and "
        + "Musta [1].";

    private const string KaplanMeier =
        "The cure fraction was the Kaplan-Meier estimate at the last event, "
        + "and the MST the area under the Kaplan-Meier curve of the uncured. "
        + "Asymptotic p-values for cure fractions are from the log-log scale.";

    private const string AalenJohansen =
        "The cure fraction was the Kaplan-Meier estimate for events of any kind, at the last one. The share with the "
        + "event of interest was its final cumulative incidence by Aalen and Johansen's estimator, and the MST the "
        + "mean time of that incidence. Asymptotic p-values for both shares are from the log-log scale.";

    private const string Assumptions =
        "The analysis assumes independent censoring, and follow-up long enough to see the events of the uncured. "
        + "We judged the latter by how many of the uncured were left at its end under four parametric laws, weighted "
        + "by their AIC, and by the effect of censoring the last event.";

    private const string ParametricAssumptions =
        "The analysis assumes independent censoring, and that the fitted law holds after the end of follow-up, "
        + "where the data cannot check it. We report the share of the uncured that it places there.";

    private const string Causality =
        "A difference among the uncured is not by itself a causal effect, even in a randomised trial, "
        + "because treatment may change who remains uncured.";

    public static string Of(ReportWords words, Origin origin) => string.Join(' ', Sentences(words, origin));

    private static List<string> Sentences(ReportWords words, Origin origin)
    {
        var result = words.Result;
        var options = result.Settings;
        List<string> sentences = [Aim, .. DataSentences.Of(result, origin)];
        sentences.AddRange(result.Models.IsEmpty
            ? [words.Estimands.Reported.HasCompetingEvents ? AalenJohansen : KaplanMeier]
            : Model(words));
        sentences.AddRange(DesignSentences.Of(result));
        var estimand = words.Estimands.Reported;
        if (estimand.Landmark is { } landmark)
        {
            sentences.Add(
                $"The mean residual time was taken among the uncured without an event by {words.Moment(landmark)}.");
        }

        if (estimand.Outlasting is not null)
        {
            sentences.Add("As entry was delayed, every estimate is among those who outlasted that time.");
        }

        if (result is Comparison comparison)
        {
            sentences.AddRange(Contrasts(comparison, words));
        }

        sentences.Add($"Intervals have a confidence level of {Level(options.Level)}.");
        var share = estimand.IsRelative() ? "the relative survival at" : "having no event by";
        sentences.Add(estimand switch
        {
            { Horizon: { } horizon } => $"In place of cure we took {share} {words.Moment(horizon)}"
                + $"{(options.AutoHorizon ? ", the shortest median follow-up" : "")}, "
                + "and the MST among the events by then. The analysis assumes independent censoring.",
            { IsExtrapolated: true } when words.Estimator.HasSmoothCurve => ParametricAssumptions,
            _ => Assumptions,
        });
        if (result is not ModelSurvey { Groups.Length: 1 })
        {
            sentences.Add(Causality);
        }

        sentences.Add($"We used MstInterop {result.Version} with seed {options.Seed}.");
        return sentences;
    }

    private static IEnumerable<string> Model(ReportWords words)
    {
        var (result, options, estimator) = (words.Result, words.Result.Settings, words.Estimator);
        string Terms(ImmutableArray<string> own) =>
            string.Join(", ", options.Covariates.Union(own).DefaultIfEmpty("no covariates"));

        var toEachGroup = result.Groups.Length > 1 ? " to each group" : "";
        var terms = estimator is Core.LocalModel
            ? $"({Terms([])})"
            : $"(incidence: {Terms(options.Incidence)}; latency: {Terms(options.Latency)})";
        var fitted = $"fitted{toEachGroup} {estimator.HowFitted}".TrimEnd();
        yield return result is ModelSurvey
            ? $"The {Families()} laws were {fitted}, each as a mixture cure model and without cure {terms}. We ranked "
                + "them by Akaike's criterion (AIC) beside the Kaplan-Meier estimates, and took those within "
                + $"{ModelSurvey.CloseAic} of the best as about equally supported."
            : $"{estimator.Description} was {fitted} {terms}.";

        var scale = result is ModelSurvey ? "log time, or for Gompertz on the log rate" : estimator.LatencyScale;
        if (scale is not null && options.Covariates.Length + options.Latency.Length > 0)
        {
            yield return $"The latency's covariates acted on {scale}.";
        }

        if (estimator.HasSmoothCurve)
        {
            var interval = estimator.HasSkewedMeans ? "; its interval is from the log scale" : "";
            var reach = words.Estimands.Reported.Horizon is null
                ? ", which extends beyond the follow-up"
                : " up to the horizon";
            yield return $"The MST was the mean of the fitted law{reach}{interval}.";
        }

        if (!options.AllCovariates.IsEmpty)
        {
            yield return $"Estimates are at {List(options.At.Select(profile => $"({profile})"))}.";
        }

        foreach (var note in ModelWords.Notes(options))
        {
            yield return note;
        }

        if (options.LifeYears is { } until)
        {
            var curve =
                options.LifeTable is null ? "the fitted survival" : "expected survival times fitted relative survival";
            var discount = options.Discount > 0 ? $", discounted at {Level(options.Discount)} a year" : "";
            yield return $"Life-years were the area up to {words.Moment(until)} under {curve}, averaged over all "
                + $"subjects{discount}. Their standard errors take those subjects as fixed.";
        }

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
                + "by a score test for a trend over ranked time, with Holm's adjustment.";
        }
    }

    private static string Families() =>
        ReportWords.Series(Core.ParametricModel.Families.Select(family => new Core.ParametricModel(family).Title));

    private static IEnumerable<string> Contrasts(Comparison comparison, ReportWords words)
    {
        var options = comparison.Options;
        yield return Hypothesis(comparison, words);

        var permuted = comparison.Contrasts.FirstOrDefault(contrast => contrast.Method == InferenceMethod.Permutation);
        if (permuted?.Resampling is { } resampling)
        {
            yield return Permutations(resampling, options);
        }

        if (options.SmallSample)
        {
            yield return "The small-sample interval is from beta-product draws of both curves "
                + "with one late event added, and holds the permutation interval; it is supported by simulation, not "
                + "by proof.";
        }

        var primary = Name(comparison.PrimaryMethod(Quantity.CureDifference));
        var exception = options.SmallSample ? ", but for the MST the small-sample interval" : "";
        yield return $"The {primary} tests were primary{exception}.";
        if (comparison.LogRank is not null)
        {
            yield return $"For context we give the {(options.Strata.IsEmpty ? "" : "stratified ")}log-rank test, and "
                + "the median follow-up by reverse Kaplan-Meier.";
        }

        if (comparison.Sensitivity is [var tipping, ..])
        {
            yield return "We found the smallest share of each group's plateau that would change a conclusion by "
                + $"having the event at {words.Moment(tipping.LateTime)}.";
        }

        if (options.RmstHorizon is { } horizon)
        {
            yield return $"Restricted mean survival times, by Kaplan-Meier, were taken to {words.Moment(horizon)}.";
        }

        if (options.Utility is { } weights)
        {
            yield return $"The utility was {Number(weights.Cure)} p + {Number(weights.Time)} (1 − p) MST, "
                + "where p is the probability of cure.";
        }
    }

    private static string Hypothesis(Comparison comparison, ReportWords words)
    {
        var options = comparison.Options;
        var pairs = comparison.Pairs.Select(pair => $"{pair.Groups[0].Label} minus {pair.Groups[1].Label}");
        var difference = string.Join(", ", pairs);
        var sides = options.Alternative == Alternative.TwoSided
            ? "two-sided"
            : $"one-sided ({Name(options.Alternative)})";
        var withNull =
            options.NullValue == 0 ? "" : $", with a null difference in MST of {words.Time(options.NullValue)}";
        return $"Differences are {difference}, and tests are {sides}{withNull}.";
    }

    private static string Permutations(Resampling resampling, CompareOptions options)
    {
        var rule = options is { Alternative: Alternative.TwoSided, TwoSided: TwoSidedRule.Absolute }
            ? " of the absolute statistic"
            : "";
        var count = Count(resampling.Resamples);
        var howMany = resampling.Exact ? $"all {count}" : $"{count} random";
        var withBootstrap = options is { UsesModel: true, Variance: VarianceMethod.Bootstrap }
            ? $", with {Count(options.InnerBootstrap)} bootstrap resamples in each"
            : "";
        return $"Studentized permutation tests{rule} and their intervals "
            + $"used {howMany} assignments to the groups{withBootstrap}.";
    }
}
