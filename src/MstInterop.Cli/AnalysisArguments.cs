using System.CommandLine;
using static MstInterop.Cli.Arguments;

namespace MstInterop.Cli;

/// <summary>The options that say what to estimate, and how.</summary>
internal static class AnalysisArguments
{
    public static Option[] ModelOptions =>
        [
            Repeated("--covariates", "A,B", "Covariates for both parts of a logistic-Cox model"),
            Repeated("--incidence", "A,B", "Covariates for the probability of being uncured only"),
            Repeated("--latency", "A,B", "Covariates for the hazard of the uncured only"),
            Repeated(
                "--at",
                "A=1,B=2",
                "A covariate profile; repeatable. Unnamed covariates take the mean, or the commonest level"),
        ];

    public static Option[] InferenceOptions =>
    [
        Value("--variance", "bootstrap|information|sandwich", "A model's standard errors [default: bootstrap]"),
        Value("--bootstrap", "N", "Bootstrap resamples [default: 1000]"),
        Value("--bootstrap-scheme", "plain|by-status", "by-status is smcure's [default: plain]"),
        Value("--level", "LEVEL", "The confidence level [default: 0.95]"),
        Value("--seed", "N", "The seed of all resampling [default: 1]"),
        Value("--threads", "N", "Never changes a result [default: all cores]"),
    ];

    public static Option[] EstimateOptions =>
    [
        Value("--landmark", "T", "Estimate the mean residual time of the uncured who outlast T"),
        Value("--time-unit", "NAME", "The unit to name on the plots' time axes, such as days"),
        Switch("--curves", "Add curves and residuals to JSON output"),
    ];

    /// <summary>All options of <c>compare</c> but those for its output.</summary>
    public static Option[] CompareOptions =>
    [
        .. TableArguments.GroupOptions,
        .. TableArguments.Options,
        .. ModelOptions,
        .. TestOptions(9999, "two-sided"),
        Value("--null", "VALUE", "The difference in MST under the null hypothesis [default: 0]"),
        Value("--two-sided", "tails|absolute", "The two-sided permutation rule [default: tails]"),
        Value("--rmst", "TAU", "Add the restricted mean difference up to TAU"),
        Value("--utility", "W1,W2", "Add the difference in W1 p + W2 (1 - p) MST"),
        .. EstimateOptions,
        .. InferenceOptions,
    ];

    public static Option[] TestOptions(int permutations, string alternative) =>
    [
        Value("--permutations", "B", $"[default: {permutations} without covariates, 0 with them]"),
        Value("--inner-bootstrap", "N", "Bootstrap resamples within each permutation [default: 100]"),
        Value("--alternative", "two-sided|greater|less", $"[default: {alternative}]"),
        Switch("--small-sample", "Add an interval for the MST that allows for an unseen tail"),
    ];

    public static FitOptions ForFit(ParseResult parsed) => Shared(new FitOptions(), parsed);

    public static CompareOptions ForCompare(ParseResult parsed)
    {
        var options = Shared(new CompareOptions(), parsed);
        return options with
        {
            Groups = parsed.Pair("--groups", (label, _) => label),
            Permutations = parsed.Integer("--permutations"),
            InnerBootstrap = parsed.Integer("--inner-bootstrap") ?? options.InnerBootstrap,
            Alternative = parsed.Choice<Alternative>("--alternative") ?? options.Alternative,
            NullValue = parsed.Number("--null") ?? options.NullValue,
            TwoSided = parsed.Choice<TwoSidedRule>("--two-sided") ?? options.TwoSided,
            RmstHorizon = parsed.Number("--rmst"),
            Utility = parsed.Pair("--utility", Number) is var (cure, time) ? new UtilityWeights(cure, time) : null,
            SmallSample = parsed.Flag("--small-sample"),
        };
    }

    private static T Shared<T>(T defaults, ParseResult parsed)
        where T : AnalysisOptions => defaults with
        {
            Covariates = parsed.List("--covariates"),
            Incidence = parsed.List("--incidence"),
            Latency = parsed.List("--latency"),
            At = [.. parsed.Texts("--at").Select(ProfileOf)],
            Variance = parsed.Choice<VarianceMethod>("--variance") ?? defaults.Variance,
            Bootstrap = parsed.Integer("--bootstrap") ?? defaults.Bootstrap,
            BootstrapScheme = parsed.Choice<BootstrapScheme>("--bootstrap-scheme") ?? defaults.BootstrapScheme,
            Level = parsed.Number("--level") ?? defaults.Level,
            Landmark = parsed.Number("--landmark"),
            Seed = parsed.Long("--seed") ?? defaults.Seed,
            Threads = parsed.Integer("--threads"),
        };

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
