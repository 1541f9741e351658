using System.CommandLine;
using static MstInterop.Cli.Arguments;

namespace MstInterop.Cli;

/// <summary>The options that say what to estimate, and how.</summary>
internal static class AnalysisArguments
{
    public static Option[] CovariateOptions =>
    [
        Repeated("--covariates", "A,B", "Covariates for both parts of a mixture cure model"),
        Repeated("--incidence", "A,B", "Covariates for the probability of being uncured only"),
        Repeated("--latency", "A,B", "Covariates for the times of the uncured only"),
        Repeated("--at", "A=1,B=2", "A profile; repeatable. Other covariates take the mean, or the commonest level"),
        Value("--at-file", "FILE", "A table with a profile in each row, in any format that FILE may have"),
        Value("--background-hazard", "COLUMN", "For a parametric model: each subject's population hazard at exit"),
    ];

    public static Option[] SamplingOptions =>
    [
        Value("--weights", "COLUMN", "Sampling weights, with robust variances"),
        Value("--entry", "COLUMN", "Delayed entry: the time after which each subject is at risk"),
    ];

    public static Option[] IncidenceOptions =>
    [
        Value("--link", "logit|probit|cloglog", "A model's link, on being uncured [default: logit]"),
        Switch("--firth", "Add Firth's penalty to a model's incidence"),
    ];

    public static Option[] ModelOptions =>
        [
            Value(
                "--model",
                "NAME",
                $"The uncured's times: {Words.Names<LatencyModel>('-')} [default with covariates: cox]"),
            .. IncidenceOptions,
        ];

    public static Option[] InferenceOptions(string variance = "bootstrap") =>
    [
        Value("--variance", "bootstrap|information|sandwich", $"A model's standard errors [default: {variance}]"),
        Value("--bootstrap", "N", "Bootstrap resamples [default: 1000]"),
        Value("--bootstrap-scheme", "plain|by-status", "by-status is smcure's [default: plain]"),
        Value("--level", "LEVEL", "The confidence level [default: 0.95]"),
        Value("--seed", "N", "The seed of all resampling [default: 1]"),
        Value("--threads", "N", "Never changes a result [default: all cores]"),
    ];

    public static Option HorizonOption =>
        Value("--horizon", "T|auto", "Cure means no event by T, and the MST is that of the events by T");

    public static Option[] EstimateOptions =>
    [
        Value("--landmark", "T", "Estimate the mean residual time of the uncured who outlast T"),
        HorizonOption,
        .. ReportArguments.Options,
    ];

    /// <summary>All options of <c>compare</c> but those for its output.</summary>
    public static Option[] CompareOptions =>
    [
        .. TableArguments.GroupOptions,
        .. TableArguments.Options,
        .. ModelOptions,
        .. CovariateOptions,
        .. SamplingOptions,
        Value("--control", "A", "Compare every other group with this one only"),
        Repeated("--propensity", "A,B", "Weigh the curves by the inverse probability of each group, given these"),
        new Option<bool>("--standardize", "--standardise")
        {
            Description = "Add the models' contrasts averaged over everyone",
        },
        Repeated("--strata", "COLUMN", "Permute within these columns' levels"),
        .. TestOptions(9999, "two-sided"),
        Value("--null", "VALUE", "The difference in MST under the null hypothesis [default: 0]"),
        Value("--two-sided", "tails|absolute", "The two-sided permutation rule [default: tails]"),
        Value("--rmst", "TAU", "Add the restricted mean difference up to TAU"),
        Value("--utility", "W1,W2", "Add the difference in W1 p + W2 (1 - p) MST"),
        Switch("--sensitivity", "Add how many late events would change the conclusions"),
        Value("--late-time", "T", "When those events happen [default: 1.5 times the last time]"),
        .. EstimateOptions,
        .. InferenceOptions(),
    ];

    public static Option[] TestOptions(int permutations, string alternative) =>
    [
        Value("--permutations", "B", $"[default: {permutations} by Kaplan-Meier, 0 with a model or weights]"),
        Value("--inner-bootstrap", "N", "Bootstrap resamples within each permutation [default: 100]"),
        Value("--alternative", "two-sided|greater|less", $"[default: {alternative}]"),
        Switch("--small-sample", "Add an interval for the MST that allows for an unseen tail"),
    ];

    public static FitOptions ForFit(ParseResult parsed) => Shared(new FitOptions(), parsed);

    public static SurveyOptions ForSurvey(ParseResult parsed) =>
        Shared(parsed.Has("--weights") ? new SurveyOptions { Variance = VarianceMethod.Sandwich } : new(), parsed);

    public static CompareOptions ForCompare(ParseResult parsed)
    {
        var options = Shared(new CompareOptions(), parsed);
        var several = parsed.List("--groups") is { Length: > 2 } labels ? labels : [];
        return options with
        {
            Groups = several.IsEmpty ? parsed.Pair("--groups", (label, _) => label) : null,
            GroupList = several,
            Control = parsed.Text("--control"),
            Propensity = parsed.List("--propensity"),
            Standardize = parsed.Flag("--standardize"),
            Strata = parsed.List("--strata"),
            Permutations = parsed.Integer("--permutations"),
            InnerBootstrap = parsed.Integer("--inner-bootstrap") ?? options.InnerBootstrap,
            Alternative = parsed.Choice<Alternative>("--alternative") ?? options.Alternative,
            NullValue = parsed.Number("--null") ?? options.NullValue,
            TwoSided = parsed.Choice<TwoSidedRule>("--two-sided") ?? options.TwoSided,
            RmstHorizon = parsed.Number("--rmst"),
            Utility = parsed.Pair("--utility", Number) is var (cure, time) ? new UtilityWeights(cure, time) : null,
            SmallSample = parsed.Flag("--small-sample"),
            Sensitivity = parsed.Flag("--sensitivity"),
            LateTime = parsed.Number("--late-time"),
        };
    }

    private static T Shared<T>(T defaults, ParseResult parsed)
        where T : AnalysisOptions => defaults with
        {
            Covariates = parsed.List("--covariates"),
            Incidence = parsed.List("--incidence"),
            Latency = parsed.List("--latency"),
            Model = parsed.Choice<LatencyModel>("--model"),
            Link = parsed.Choice<IncidenceLink>("--link") ?? defaults.Link,
            Firth = parsed.Flag("--firth"),
            BackgroundHazard = parsed.Text("--background-hazard"),
            Weights = parsed.Text("--weights"),
            Entry = parsed.Text("--entry"),
            At = [.. parsed.Texts("--at").Select(ProfileOf)],
            Variance = parsed.Choice<VarianceMethod>("--variance") ?? defaults.Variance,
            Bootstrap = parsed.Integer("--bootstrap") ?? defaults.Bootstrap,
            BootstrapScheme = parsed.Choice<BootstrapScheme>("--bootstrap-scheme") ?? defaults.BootstrapScheme,
            Level = parsed.Number("--level") ?? defaults.Level,
            Landmark = parsed.Number("--landmark"),
            AutoHorizon = IsAuto(parsed),
            Horizon = IsAuto(parsed) ? null : parsed.Number("--horizon"),
            Seed = parsed.Long("--seed") ?? defaults.Seed,
            Threads = parsed.Integer("--threads"),
        };

    private static bool IsAuto(ParseResult parsed) => Labels.Alike(parsed.Text("--horizon") ?? "", "auto");

    private static Profile ProfileOf(string text)
    {
        var profile = Profile.Typical;
        foreach (var item in QuotedText.Split(text, ',').Where(item => item.Length > 0))
        {
            var (name, value) = Assignment(item, "--at");
            Refusal.Require(
                profile.Values.All(known => known.Key != name),
                $"--at sets {Words.Quote(name)} twice. Give each profile an --at of its own.");
            profile = profile.With(name, QuotedText.Unquote(value));
        }

        return profile;
    }
}
