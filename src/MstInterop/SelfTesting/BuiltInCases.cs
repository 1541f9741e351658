namespace MstInterop.SelfTesting;

/// <summary>
/// The self-test's analyses: every estimator, and every way that one is computed. There are so few permutations and
/// bootstrap resamples that R repeats them all.
/// </summary>
internal static class BuiltInCases
{
    public static CompareOptions Curves { get; } = new() { Permutations = 0 };

    public static CompareOptions Permuted { get; } = new() { Permutations = 199 };

    public static CompareOptions Cox { get; } = new() { Covariates = ["age"], Variance = VarianceMethod.Information };

    public static CompareOptions CoxBootstrap { get; } = new() { Covariates = ["age"], Bootstrap = 8 };

    public static ImmutableArray<RecordedCase> All { get; } =
    [
        new("Kaplan-Meier, log-rank test, tipping points", Curves with { Sensitivity = true }),
        new("Permutations, restricted mean, utility", Permuted with { RmstHorizon = 3, Utility = new(4, 1) }),
        new("All permutations of a tiny trial", new CompareOptions { Horizon = 0.6 }, Arms: "de"),
        new("Permutations within strata", Permuted with { Strata = ["stage"] }),
        new("Small-sample draws", Permuted with { SmallSample = true }),
        new("Horizon and landmark", Permuted with { Horizon = 2.5, Landmark = 0.5 }),
        new("Weights", Permuted with { Weights = "weight" }),
        new("Delayed entry", Permuted with { Entry = "entry" }),
        new("Propensity, sandwich", Curves with { Propensity = ["age", "sex"], Variance = VarianceMethod.Sandwich }),
        new("Propensity, bootstrap", Curves with { Propensity = ["age"], Bootstrap = 3 }),
        new("Competing events, permutations", Permuted with { CompetingValues = ["other"] }),
        new("Clusters", Curves with { Cluster = "centre" }),
        new("Three groups, global tests", Permuted, Arms: "abc"),
        new("Logistic-Cox, information, hazards test", Cox with { Covariates = ["age", "sex"] }),
        new("Logistic-Cox, weights, sandwich", Cox with { Weights = "weight", Variance = VarianceMethod.Sandwich }),
        new("Logistic-Cox, bootstrap in vector lanes", CoxBootstrap),
        new("Probit-Cox, bootstrap by single refits", CoxBootstrap with { Link = IncidenceLink.Probit }),
        new("Complementary log-log Cox", Cox with { Link = IncidenceLink.Cloglog }),
        new("Logistic-Cox, Firth's penalty", Cox with { Firth = true }),
        new("Logistic-Cox, permutations", Cox with { Permutations = 4, Level = 0.5 }),
        new("Logistic-Cox, standardized", Cox with { Standardize = true }),
        new("Exponential, background hazard", Family(LatencyModel.Exponential) with { BackgroundHazard = "hazard" }),
        new("Weibull, delayed entry", Family(LatencyModel.Weibull) with { Entry = "entry" }),
        new("Weibull, life table, life-years", WithLifeYears(Family(LatencyModel.Weibull))),
        new("Gamma", Family(LatencyModel.Gamma)),
        new(
            "Log-normal, bootstrap by status",
            CoxBootstrap with { Model = LatencyModel.Lognormal, BootstrapScheme = BootstrapScheme.ByStatus }),
        new("Log-logistic, standardized", Family(LatencyModel.Loglogistic) with { Standardize = true }),
        new("Gompertz, sandwich", Family(LatencyModel.Gompertz) with { Variance = VarianceMethod.Sandwich }),

        // With a covariate in its latency, this family's likelihood has two maxima in samples as small as these.
        new("Generalized gamma", Family(LatencyModel.Gengamma) with { Covariates = [], Incidence = ["age"] }),
        new("Accelerated failure time", CoxBootstrap with { Model = LatencyModel.Aft, Bootstrap = 4 }),
        new("Local estimates", Curves with { Model = LatencyModel.Local, Covariates = ["age", "sex"] }),
        new("One model of all subjects", new FitOptions { Covariates = ["age", "stage"], Bootstrap = 8 }),
        new("Every family, with and without cure", new SurveyOptions(), Arms: "a"),
    ];

    public static CompareOptions Family(LatencyModel family) => Cox with { Model = family };

    public static CompareOptions WithLifeYears(CompareOptions options) => options with
    {
        LifeTable = InventedTrial.LifeTable,
        Match = new() { Age = "years" },
        TimeUnit = "years",
        LifeYears = 25,
        Discount = 0.035,
    };
}
