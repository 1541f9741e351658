using System.Text.Json.Nodes;
using static MstInterop.Takers;
using Any = MstInterop.Declare<MstInterop.AnalysisOptions>;
using Comparing = MstInterop.Declare<MstInterop.CompareOptions>;

namespace MstInterop;

/// <summary>Every setting of an analysis, declared once, in the order that results store them.</summary>
internal static class AnalysisSettings
{
    private const string NotExchangeable = "Under confounding the labels are not exchangeable.";
    private const string OwnPopulation = "Each pair of groups would be adjusted to a population of its own.";
    private const string PlainOnly = "The small-sample interval is known to work for plain Kaplan-Meier curves only.";
    private const string OneResample = "An adjustment resamples all subjects as one.";
    private const string NoModel = "A propensity weighs Kaplan-Meier curves, and no model.";
    private const string RobustOnly = "Under weights only the sandwich and the bootstrap give a variance.";
    private const string Clustered = "Subjects of one cluster are not independent, so they cannot be taken one by one.";
    private const string NoParts = "A local estimate has no separate parts for cure and for time.";
    private const string BeforeHorizon = "Late events change nothing before a horizon.";

    public static ImmutableArray<Declaration> All { get; } =
    [
        .. On(Topic.Model, OfModel()),
        .. On(Topic.Design, OfSampling()),
        .. On(Topic.Model, OfProfiles()),
        .. On(Topic.Inference, OfVariance()),
        .. On(Topic.Question, OfTimes()),
        .. On(Topic.Inference, OfRunning()),
        .. On(Topic.Groups, OfGroups()),
        .. On(Topic.Design, OfAdjustment()),
        .. On(Topic.Tests, OfTests()),
        .. On(Topic.Question, OfFurtherContrasts()),
        .. On(Topic.Design, OfRows()),
        .. On(Topic.Model, OfLifeTable()),
        .. On(Topic.Question, OfLifeYears()),
        .. On(Topic.Model, OfLocalEstimates()),
        .. On(Topic.Model, OfLevels()),
    ];

    private static Declaration[] On(Topic topic, Declaration[] settings) =>
        Array.ConvertAll(settings, setting => setting with { Topic = topic });

    private static Declaration Also(this Declaration setting, Takers takers) =>
        setting with { TakenBy = setting.TakenBy | takers };

    private static Declaration Only(this Declaration setting, Takers takers) => setting with { TakenBy = takers };

    private static Declaration Excluding(this Declaration setting, string reason, params string[] others) =>
        setting with { Excludes = [.. setting.Excludes, .. others.Select(other => (other, reason))] };

    private static Declaration Needing(this Declaration setting, string trait, Func<Core.Estimator, bool> has) =>
        setting with { Needs = (has, trait) };

    private static Declaration[] OfModel() =>
    [
        Any.Names("covariates", "Covariates for both the chance of cure and the times of the uncured",
                o => o.Covariates, (o, names) => o with { Covariates = names })
            .Also(Pilot),
        Any.Names("incidence", "Covariates that act only on the chance of cure",
                o => o.Incidence, (o, names) => o with { Incidence = names })
            .Also(Pilot)
            .Excluding(NoParts, "model=local"),
        Any.Names("latency", "Covariates that act only on the times of the uncured",
                o => o.Latency, (o, names) => o with { Latency = names })
            .Also(Pilot)
            .Excluding(NoParts, "model=local"),
        Any.Choice("model", $"The model: {Words.Names<LatencyModel>('-')} [default with covariates: cox]",
                o => o.Model, (o, model) => o with { Model = model })
            .Only(Compare | Fit | AnyStudy) with { Placeholder = "NAME" },
        Any.Custom(new("estimator", Form.None, "", "An estimator of your own, in .NET"),
                o => StoredEstimator.Write(o.Estimator),
                (o, all) => o with { Estimator = StoredEstimator.Read(all["estimator"]) })
            .Only(Compare | Fit)
            .Excluding("They both choose the estimator.", "model"),
        Any.Choice<IncidenceLink>("link", "The link for the probability of being uncured",
                o => o.Link, (o, link) => o with { Link = link ?? o.Link })
            .Also(AnyStudy)
            .Needing("incidence model", estimator => estimator.HasIncidenceModel),
        Any.Switch("firth", "Add Firth's penalty, for a subgroup with all or none cured",
                o => o.Firth, (o, on) => o with { Firth = on })
            .Also(AnyStudy)
            .Needing("incidence model", estimator => estimator.HasIncidenceModel),
        Any.Text("background_hazard", "COLUMN", "For a parametric model: each subject's population hazard at exit",
                o => o.BackgroundHazard, (o, column) => o with { BackgroundHazard = column })
            .Also(Pilot)
            .Needing("background hazard", estimator => estimator.TakesBackgroundHazard),
    ];

    private static Declaration[] OfSampling() =>
    [
        Any.Text("weights", "COLUMN", "The column of sampling weights",
                o => o.Weights, (o, column) => o with { Weights = column })
            .Needing("weights", estimator => estimator.TakesWeights)
            .Excluding("A propensity makes weights of its own.", "propensity")
            .Excluding("Firth's penalty has no strength that suits weights of any scale.", "firth")
            .Excluding(PlainOnly, "small_sample")
            .Excluding(RobustOnly, "variance=information"),
        Any.Text("entry", "COLUMN", "Delayed entry: the time after which each subject is at risk",
                o => o.Entry, (o, column) => o with { Entry = column })
            .Needing("delayed entry", estimator => estimator.TakesEntry)
            .Excluding(PlainOnly, "small_sample"),
    ];

    private static Declaration[] OfProfiles() =>
    [
        Any.Custom(
                new("at", Form.Profiles, "A=1,B=2",
                    "Covariate values to estimate at; repeatable. Others take the mean or the commonest level"),
                o => Json.Array(o.At, Json.Of), (o, all) => o with { At = all.List("at", Json.AsProfile) })
            .Also(Pilot),
    ];

    private static Declaration[] OfVariance() =>
    [
        Any.Choice<VarianceMethod>("variance", "How a model's standard errors are found",
                o => o.Variance, (o, method) => o with { Variance = method ?? o.Variance })
            .Also(AnyStudy),
        Any.Count("bootstrap", "The number of bootstrap resamples",
                o => o.Bootstrap, (o, n) => o with { Bootstrap = n ?? o.Bootstrap })
            .Also(AnyStudy),
        Any.Choice<BootstrapScheme>("bootstrap_scheme", "How the bootstrap draws subjects; by-status is smcure's",
                o => o.BootstrapScheme, (o, scheme) => o with { BootstrapScheme = scheme ?? o.BootstrapScheme })
            .Also(AnyStudy),
        Any.Number("level", "LEVEL", "The confidence level", o => o.Level, (o, x) => o with { Level = x ?? o.Level })
            .Also(AnyStudy),
    ];

    private static Declaration[] OfTimes() =>
    [
        Any.Number("landmark", "T", "Estimate the mean residual time of the uncured who outlast T",
                o => o.Landmark, (o, time) => o with { Landmark = time })
            .Only(Compare | Fit),
        Any.Number("horizon", "T|auto", "Count only the events up to time T, which any follow-up can answer",
                o => o.Horizon, (o, time) => o with { Horizon = time })
            .Also(AnyStudy) with
        {
            Form = Form.Horizon,
            Counts = (o => o.Horizon is not null || o.AutoHorizon, "{horizon}"),
        },
        Any.Switch("auto_horizon", "Whether the horizon is automatic",
                o => o.AutoHorizon, (o, on) => o with { AutoHorizon = on })
            .Also(AnyStudy) with { Form = Form.None },
    ];

    private static Declaration[] OfRunning() =>
    [
        Any.Custom(new("seed", Form.Whole, "N", "The seed of all resampling"),
                o => o.Seed, (o, all) => o with { Seed = all.Long("seed") })
            .Also(AnyStudy),
        Any.Count("threads", "The most threads to use; it never changes a result [default: all cores]",
                o => o.Threads, (o, n) => o with { Threads = n })
            .Also(AnyStudy) with { IsStored = false },
    ];

    private static Declaration[] OfGroups() =>
    [
        Comparing.Custom(
                new("groups", Form.Groups, "A,B",
                    "The groups to compare; differences are A - B [default: all, sorted]"),
                o => o.Groups is var (first, second) ? new JsonArray(first, second)
                    : o.GroupList.IsEmpty ? null : Json.Array(o.GroupList, label => label),
                (o, all) => all.Texts("groups") is [var first, var second]
                    ? o with { Groups = (first, second), GroupList = [] }
                    : o with { Groups = null, GroupList = all.Texts("groups") })
            .Also(Pilot) with
        {
            Counts = (o => o is CompareOptions { GroupList.Length: > 2 }, "more than two {groups}"),
        },
        Comparing.Text("control", "A", "Compare every other group with this one only",
                o => o.Control, (o, label) => o with { Control = label })
            .Also(Pilot),
    ];

    private static Declaration[] OfAdjustment() =>
    [
        Comparing.Names("propensity", "Adjust for these covariates by inverse probability weights",
                o => o.Propensity, (o, names) => o with { Propensity = names })
            .Excluding("They are two ways to make the same adjustment.", "standardize")
            .Excluding(NoModel, "covariates", "incidence", "latency", "model", "estimator")
            .Excluding(OwnPopulation, "groups")
            .Excluding(NotExchangeable, "strata", "permutations")
            .Excluding("Those who lived to enter do not show who was given which treatment.", "entry")
            .Excluding(PlainOnly, "small_sample")
            .Excluding(RobustOnly, "variance=information")
            .Excluding(OneResample, "bootstrap_scheme=by-status"),
        Comparing.Choice<PropensityTarget>("target", "Whom the propensity's weights stand for",
                o => o.Target, (o, target) => o with { Target = target ?? o.Target }) with { Requires = "propensity" },
        Comparing.Switch("standardize", "Adjust for the covariates by averaging the models over all subjects",
                o => o.Standardize, (o, on) => o with { Standardize = on })
            .Excluding(OwnPopulation, "groups")
            .Excluding(NotExchangeable, "strata", "permutations")
            .Excluding(PlainOnly, "small_sample")
            .Excluding("Local estimates are too uncertain at the edges to be averaged over everyone.", "model=local")
            .Excluding(OneResample, "bootstrap_scheme=by-status") with { Alias = "standardise" },
        Comparing.Names("strata", "The columns that randomisation was stratified by",
                o => o.Strata, (o, names) => o with { Strata = names })
            .Excluding(PlainOnly, "small_sample"),
    ];

    private static Declaration[] OfTests() =>
    [
        Comparing.Count(
            "permutations", "The number of permutations [default: 9999; 499 in a study; 0 with a model, weights or "
                + "clusters]",
                o => o.Permutations, (o, n) => o with { Permutations = n })
            .Also(AnyStudy) with
        {
            Counts = (o => o is CompareOptions { Permutations: > 0 }, "{permutations}"),
        },
        Comparing.Count("inner_bootstrap", "The bootstrap resamples within each permutation",
                o => o.InnerBootstrap, (o, n) => o with { InnerBootstrap = n ?? o.InnerBootstrap })
            .Also(AnyStudy),
        Comparing.Choice<Alternative>("alternative", "The tests' alternative [default: two-sided, or a scenario's own]",
                o => o.Alternative, (o, side) => o with { Alternative = side ?? o.Alternative })
            .Also(AnyStudy),
        Comparing.Number("null", "VALUE", "The difference in MST under the null hypothesis",
            o => o.NullValue, (o, x) => o with { NullValue = x ?? o.NullValue }),
        Comparing.Choice<TwoSidedRule>("two_sided", "The two-sided permutation rule",
            o => o.TwoSided, (o, rule) => o with { TwoSided = rule ?? o.TwoSided }),
    ];

    private static Declaration[] OfFurtherContrasts() =>
    [
        Comparing.Number("rmst", "TAU", "Add the restricted mean difference up to TAU",
            o => o.RmstHorizon, (o, time) => o with { RmstHorizon = time }),
        Comparing.Custom(
            new("utility", Form.TwoNumbers, "W1,W2", "Add the difference in W1 p + W2 (1 - p) MST, where p is cure"),
            o => o.Utility is { } weights ? new JsonArray(weights.Cure, weights.Time) : null,
            (o, all) => o with { Utility = UtilityOf(all) }),
        Comparing.Switch("small_sample", "Add an interval for the MST that allows for an unseen tail",
                o => o.SmallSample, (o, on) => o with { SmallSample = on })
            .Also(AnyStudy)
            .Excluding(PlainOnly, "covariates", "incidence", "latency", "model", "estimator"),
        Comparing.Switch("sensitivity", "Add how many late events would change the conclusions",
                o => o.Sensitivity, (o, on) => o with { Sensitivity = on })
            .Excluding(BeforeHorizon, "horizon"),
        Comparing.Number(
            "late_time", "T", "For {sensitivity}: when the late events happen [default: 1.5 times the last time]",
                o => o.LateTime, (o, time) => o with { LateTime = time })
            .Excluding(BeforeHorizon, "horizon"),
    ];

    private static Declaration[] OfRows() =>
    [
        Comparing.Names("competing_value", "The event column's codes or labels that are competing events",
                o => o.CompetingValues, (o, labels) => o with { CompetingValues = labels })
            .Excluding("A cure model knows one kind of event only.", "covariates", "incidence", "latency", "model",
                "estimator")
            .Excluding(PlainOnly, "small_sample")
            .Excluding("The utility gives no worth to a competing event.", "utility")
            .Excluding("The sensitivity analysis knows one kind of late event only.", "sensitivity", "late_time"),
        Any.Text("cluster", "COLUMN", "The column of clusters, such as centres or families",
                o => o.Cluster, (o, column) => o with { Cluster = column })
            .Excluding(Clustered, "permutations", "strata", "small_sample", "variance=information")
            .Excluding(Clustered, "bootstrap_scheme=by-status"),
        Any.Text("count", "COLUMN", "The column that says how many subjects each row stands for",
                o => o.Count, (o, column) => o with { Count = column }),
    ];

    private static Declaration[] OfLifeTable() =>
    [
        Any.Custom(
                new("life_table", Form.File, "FILE",
                    "For a parametric model: population mortality, by age, sex and year"),
                o => StoredLifeTable.Write(o.LifeTable),
                (o, all) => o with { LifeTable = StoredLifeTable.Read(all["life_table"]) })
            .Needing("background hazard", estimator => estimator.TakesBackgroundHazard)
            .Excluding("They both give the population's hazard.", "background_hazard") with
        {
            Counts = (o => o.LifeTable is not null, "{life_table}"),
        },
        Any.Custom(
                new("match", Form.Codes, "age=A,sex=B,year=C",
                    "The columns for {life_table}; also male=CODE,female=CODE"),
                o => StoredLifeTable.Write(o.Match),
                (o, all) => o with { Match = StoredLifeTable.ReadMatch(all.OptionalText("match")) })
            with { Requires = "life_table" },
        Any.Number("smr", "X", "Multiply the life table's hazards by X",
                o => o.Smr, (o, x) => o with { Smr = x ?? o.Smr }) with { Requires = "life_table" },
    ];

    private static Declaration[] OfLifeYears() =>
    [
        Any.Number("life_years", "TAU", "Add a parametric model's mean survival up to TAU, in the unit of the times",
                o => o.LifeYears, (o, time) => o with { LifeYears = time })
            .Needing("life-years", estimator => estimator is Core.ParametricModel)
            .Excluding(
                "Life-years need the population's hazard after exit too, from a life table.", "background_hazard"),
        Any.Number("discount", "RATE", "The yearly discount of the life-years, such as 0.035",
                o => o.Discount, (o, rate) =>
                    o with { Discount = rate ?? o.Discount }) with { Requires = "life_years" },
        Any.Text("time_unit", "NAME", "The unit of the times, such as days, weeks, months or years",
                o => o.TimeUnit, (o, unit) => o with { TimeUnit = unit })
            .Also(Pilot),
    ];

    private static Declaration[] OfLocalEstimates() =>
    [
        Any.Custom(
                new("bandwidth", Form.NamedNumbers, "A=H", "For {model=local}: how far from a profile subjects count"),
                o => o.Bandwidths.IsEmpty
                    ? null
                    : Json.Object(o.Bandwidths.Select(each => (each.Covariate, (JsonNode?)each.HalfWidth))),
                (o, all) => o with { Bandwidths = BandwidthsOf(all["bandwidth"]?.AsObject() ?? []) })
            .Only(Compare | Fit | Pilot) with { Requires = "model=local" },
    ];

    private static Declaration[] OfLevels() =>
    [
        Any.Names("reference", "The level of a covariate that the others are compared with; repeatable",
                o => o.References, (o, levels) => o with { References = levels })
            .Also(Pilot) with { Form = Form.Texts, Placeholder = "COLUMN=LEVEL" },
    ];

    private static ImmutableArray<Bandwidth> BandwidthsOf(JsonObject given) =>
        [.. given.Select(pair => new Bandwidth(pair.Key, pair.Value!.AsNumber("bandwidth")))];

    private static UtilityWeights? UtilityOf(JsonNode settings) =>
        settings.List("utility", weight => weight.AsNumber("utility")) switch
        {
            [] => null,
            [var cure, var time] => new(cure, time),
            _ => throw new FormatException("'$.settings.utility' must hold two weights"),
        };
}
