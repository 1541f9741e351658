using MstInterop.SelfTesting;
using static MstInterop.IncidenceLink;
using static MstInterop.LatencyModel;
using static MstInterop.SelfTesting.BuiltInCases;
using static MstInterop.VarianceMethod;

namespace MstInterop.Tests.Designs;

/// <summary>Combinations of options, beyond the self-test's own, whose numbers were recorded from R.</summary>
internal static class DesignCases
{
    private static readonly UtilityWeights Utility = new(3, 0.5);

    private static readonly ImmutableArray<Profile> TwoAges =
        [Profile.Typical.With("age", -1), Profile.Typical.With("age", 0.5)];

    private static readonly CompareOptions Weighted = Permuted with { Weights = "weight" };
    private static readonly CompareOptions Entered = Permuted with { Entry = "entry" };
    private static readonly CompareOptions Balanced =
        Curves with { Propensity = ["age", "stage"], Variance = Sandwich };
    private static readonly CompareOptions Competing = Permuted with { CompetingValues = ["other"] };
    private static readonly CompareOptions Model = BuiltInCases.Cox;
    private static readonly CompareOptions WeightedModel = Model with { Weights = "weight", Variance = Sandwich };
    private static readonly FitOptions Fit = new() { Variance = Sandwich };

    public static ImmutableArray<RecordedCase> All { get; } =
        [.. OfCurves(), .. OfCox(), .. OfFamilies(), .. OfOneModel(), .. OfEndpoints()];

    private static RecordedCase[] OfCurves() =>
    [
        new(
            "greater, null value, level, late time",
            Permuted with { Alternative = Alternative.Greater, NullValue = 0.1, Level = 0.9, LateTime = 11 }),
        new(
            "less, groups reversed, utility, restricted mean",
            Permuted with { Alternative = Alternative.Less, Groups = ("b", "a"), Utility = Utility, RmstHorizon = 2 }),
        new(
            "absolute tails, null value, seed, break-even",
            Permuted with { TwoSided = TwoSidedRule.Absolute, NullValue = 0.3, Seed = 7, Utility = Utility },
            Arms: "bc"),
        new("landmark, tipping points", Permuted with { Landmark = 0.4, Sensitivity = true, Utility = Utility }),
        new(
            "automatic horizon, strata of two columns",
            Permuted with { AutoHorizon = true, Strata = ["sex", "stage"] }),
        new(
            "small sample, landmark, greater, null value",
            Permuted with { SmallSample = true, Landmark = 0.3, Alternative = Alternative.Greater, NullValue = 0.1 }),
        new("small sample alone, horizon, level", Curves with { SmallSample = true, Horizon = 2, Level = 0.8 }),
        new(
            "weights, utility, restricted mean, tipping points",
            Weighted with { Utility = Utility, RmstHorizon = 2, Sensitivity = true }),
        new("weights, horizon, landmark, strata", Weighted with { Horizon = 2, Landmark = 0.4, Strata = ["sex"] }),
        new(
            "entry, utility, restricted mean, tipping points",
            Entered with { Utility = Utility, RmstHorizon = 2, Sensitivity = true }),
        new("entry, horizon, landmark, strata", Entered with { Horizon = 1.4, Landmark = 0.4, Strata = ["sex"] }),
        new("entry, weights, restricted mean", Weighted with { Entry = "entry", RmstHorizon = 2, Utility = Utility }),
        new("propensity, horizon, restricted mean", Balanced with { Horizon = 2.5, RmstHorizon = 2 }),
        new("propensity, utility, tipping points", Balanced with { Utility = Utility, Sensitivity = true }),
        new("propensity, landmark, less", Balanced with { Landmark = 0.4, Alternative = Alternative.Less }),
        new(
            "propensity, bootstrap, landmark, restricted mean",
            Balanced with { Variance = Bootstrap, Bootstrap = 3, Landmark = 0.4, RmstHorizon = 2, Utility = Utility }),
        new("three groups, control, tipping points", Curves with { Control = "b", Sensitivity = true }, Arms: "abc"),
        new("three groups, weights, entry, strata", Weighted with { Entry = "entry", Strata = ["sex"] }, Arms: "abc"),
        new(
            "three groups in order, horizon, landmark",
            Permuted with { GroupList = ["c", "a", "b"], Horizon = 2, Landmark = 0.4 },
            Arms: "abc"),
    ];

    private static RecordedCase[] OfCox() =>
    [
        new("Cox without covariates", Model with { Covariates = [], Model = LatencyModel.Cox }),
        new("Cox, factor, sandwich, level", Model with { Covariates = ["stage"], Variance = Sandwich, Level = 0.9 }),
        new(
            "Cox, a covariate for each part, restricted mean",
            Model with { Covariates = [], Incidence = ["age"], Latency = ["sex"], RmstHorizon = 2 }),
        new(
            "Cox, profiles, utility, tipping points",
            Model with { At = TwoAges, Utility = Utility, Sensitivity = true }),
        new(
            "Cox, horizon, landmark, greater, null value",
            Model with { Horizon = 2, Landmark = 0.4, Alternative = Alternative.Greater, NullValue = 0.1 }),
        new("Cox, weights, latency only", WeightedModel with { Covariates = [], Latency = ["age"] }),
        new("Cox, weights, bootstrap, landmark", CoxBootstrap with { Weights = "weight", Landmark = 0.4 }),
        new(
            "Cox, bootstrap by status, Firth, utility",
            CoxBootstrap with { BootstrapScheme = BootstrapScheme.ByStatus, Firth = true, Utility = Utility }),
        new(
            "Cox, nested bootstrap, strata",
            CoxBootstrap with { Permutations = 3, InnerBootstrap = 4, Strata = ["sex"], Level = 0.5 }),
        new(
            "Cox, standardized, weights, utility, tipping points",
            WeightedModel with { Standardize = true, Utility = Utility, Sensitivity = true }),
        new(
            "Cox, standardized, bootstrap, horizon, landmark",
            CoxBootstrap with { Standardize = true, Bootstrap = 3, Horizon = 2.5, Landmark = 0.4 }),
        new("Cox, three groups, profiles", Model with { At = TwoAges }, Arms: "abc"),
    ];

    private static RecordedCase[] OfFamilies() =>
    [
        new(
            "Weibull, entry, incidence only",
            Family(Weibull) with { Entry = "entry", Covariates = [], Incidence = ["age"] }),
        new(
            "log-normal, entry, latency only, probit",
            Family(Lognormal) with { Entry = "entry", Covariates = [], Latency = ["sex"], Link = Probit }),
        new(
            "gamma, entry, weights, no covariates",
            WeightedModel with { Model = Gamma, Entry = "entry", Covariates = [], Utility = Utility }),
        new(
            "Weibull, weights, latency only, bootstrap",
            CoxBootstrap with { Model = Weibull, Weights = "weight", Covariates = [], Latency = ["age"] }),
        new(
            "Weibull, background hazard, entry, profiles",
            Family(Weibull) with { BackgroundHazard = "hazard", Entry = "entry", At = TwoAges, Sensitivity = true }),
        new(
            "log-logistic, horizon beyond follow-up, landmark",
            Family(Loglogistic) with { Horizon = 12, Landmark = 0.4, Link = Cloglog }),
        new(
            "Gompertz, entry, landmark, Firth",
            Family(Gompertz) with { Entry = "entry", Landmark = 0.4, Firth = true }),
        new(
            "generalized gamma, horizon, level",
            Family(Gengamma) with { Covariates = [], Horizon = 2, Level = 0.99, Variance = Sandwich }),
        new(
            "Weibull, standardized, entry, landmark",
            Family(Weibull) with { Standardize = true, Entry = "entry", Landmark = 0.4, Incidence = ["sex"] }),
        new(
            "exponential, standardized, weights, horizon",
            WeightedModel with { Model = Exponential, Standardize = true, Horizon = 2, Utility = Utility }),
        new(
            "exponential, permutations, entry",
            Family(Exponential) with { Permutations = 4, Entry = "entry", Level = 0.5, RmstHorizon = 2 }),
        new("Weibull, three groups, landmark", Family(Weibull) with { Covariates = [], Landmark = 0.4 }, Arms: "abc"),
    ];

    private static RecordedCase[] OfOneModel() =>
    [
        new(
            "fit, Cox, weights, horizon, landmark, profiles",
            Fit with { Covariates = ["age"], Weights = "weight", Horizon = 2, Landmark = 0.4, At = TwoAges }),
        new("fit, Weibull, entry, incidence only", Fit with { Model = Weibull, Entry = "entry", Incidence = ["sex"] }),
        new(
            "fit, log-normal, background hazard, automatic horizon",
            Fit with { Model = Lognormal, BackgroundHazard = "hazard", AutoHorizon = true, Latency = ["stage"] }),

        // In arm a, these weights put one family at a boundary, where R has no values.
        new(
            "models, weights, entry, horizon",
            new SurveyOptions { Weights = "weight", Entry = "entry", Variance = Sandwich, Horizon = 3, Level = 0.9 },
            Arms: "b"),
    ];

    private static RecordedCase[] OfEndpoints() =>
    [
        new(
            "competing, entry, landmark, strata, restricted mean",
            Competing with { Entry = "entry", Landmark = 0.4, Strata = ["sex"], RmstHorizon = 2 }),
        new("competing, three groups, weights, horizon", Competing with { Weights = "weight", Horizon = 2 }, "abc"),
        new("competing, overlap", Balanced with { CompetingValues = ["other"], Target = PropensityTarget.Overlap }),
        new("competing, clusters, three groups", Competing with { Cluster = "centre", Permutations = 0 }, "abc"),
        new("clusters, first group", Balanced with { Cluster = "centre", Target = PropensityTarget.First }),
        new("clusters, Cox, bootstrap", CoxBootstrap with { Cluster = "centre", Landmark = 0.4 }),
        new("counts, utility", Permuted with { Count = "count", Utility = Utility }),
        new(
            "life-years, clusters, standardized, mortality ratio",
            WithLifeYears(WeightedModel) with { Model = Lognormal, Cluster = "centre", Standardize = true, Smr = 1.5 }),
        new("life-years, bootstrap", WithLifeYears(CoxBootstrap) with { Model = Exponential }),
    ];
}
