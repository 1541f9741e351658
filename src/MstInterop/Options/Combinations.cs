namespace MstInterop;

/// <summary>The options of a study's design that do not go together. docs/designs.md has them as a table.</summary>
internal static class Combinations
{
    private const string NotExchangeable = "Under confounding the labels are not exchangeable.";
    private const string OwnPopulation = "Each pair of groups would be adjusted to a population of its own.";
    private const string PlainOnly = "The small-sample interval is known to work for plain Kaplan-Meier curves only.";
    private const string OneResample = "An adjustment resamples all subjects as one.";

    private const string Several = "more than two {groups}";
    private const string Information = "{variance=information}";
    private const string ByStatus = "{bootstrap_scheme=by-status}";
    private const string Cox = "Cox's {model}";

    private static readonly (string One, string Other, string Reason)[] Refused =
    [
        ("{weights}", "{propensity}", "A propensity makes weights of its own."),
        ("{weights}", "{firth}", "Firth's penalty has no strength that suits weights of any scale."),
        ("{weights}", "{small_sample}", PlainOnly),
        ("{weights}", Information, "Under weights only the sandwich and the bootstrap give a variance."),
        ("{propensity}", "{standardize}", "They are two ways to make the same adjustment."),
        ("{propensity}", "{covariates}", "A propensity weighs Kaplan-Meier curves, and no model."),
        ("{propensity}", "{model}", "A propensity weighs Kaplan-Meier curves, and no model."),
        ("{propensity}", Several, OwnPopulation),
        ("{propensity}", "{strata}", NotExchangeable),
        ("{propensity}", "{permutations}", NotExchangeable),
        ("{propensity}", "{entry}", "Those who lived to enter do not show who was given which treatment."),
        ("{propensity}", "{small_sample}", PlainOnly),
        ("{propensity}", Information, "Under weights only the sandwich and the bootstrap give a variance."),
        ("{propensity}", ByStatus, OneResample),
        ("{standardize}", Several, OwnPopulation),
        ("{standardize}", "{strata}", NotExchangeable),
        ("{standardize}", "{permutations}", NotExchangeable),
        ("{standardize}", "{small_sample}", PlainOnly),
        ("{standardize}", ByStatus, OneResample),
        ("{strata}", "{small_sample}", PlainOnly),
        ("{entry}", "{small_sample}", PlainOnly),
        ("{entry}", Cox, "Delayed entry needs Kaplan-Meier or a parametric family."),
    ];

    public static void Check(AnalysisOptions options)
    {
        foreach (var (one, other, reason) in Refused)
        {
            if (IsSet(one, options) && IsSet(other, options))
            {
                throw Refusal.OfOption(reason, $"Use either {one} or {other}.");
            }
        }
    }

    private static bool IsSet(string setting, AnalysisOptions options) => (setting, options) switch
    {
        ("{weights}", _) => options.Weights is not null,
        ("{entry}", _) => options.Entry is not null,
        ("{firth}", _) => options.Firth,
        ("{covariates}", _) => !options.AllCovariates.IsEmpty,
        ("{model}", _) => options.Model is not null,
        (Information, _) => options.Variance == VarianceMethod.Information,
        (ByStatus, _) => options.BootstrapScheme == BootstrapScheme.ByStatus,
        (Cox, _) => !options.IsParametric && options is not CompareOptions { UsesModel: false },
        ("{propensity}", CompareOptions compare) => compare.HasPropensity,
        ("{standardize}", CompareOptions compare) => compare.Standardize,
        ("{strata}", CompareOptions compare) => !compare.Strata.IsEmpty,
        ("{permutations}", CompareOptions compare) => compare.Permutations > 0,
        ("{small_sample}", CompareOptions compare) => compare.SmallSample,
        (Several, CompareOptions compare) => compare.GroupList.Length > 2,
        _ => false,
    };
}
