using System.Text.Json.Nodes;
using static MstInterop.Words;

namespace MstInterop.Storage;

/// <summary>A result's settings in JSON, both ways: those of the file's reader, and then the analysis's own.</summary>
internal static class StoredSettings
{
    public static JsonObject Write(AnalysisResult result, bool curves)
    {
        var settings = JsonNode.Parse(result.Source?.Settings ?? "{}")!.AsObject();
        foreach (var (name, value) in Fields(result.Settings, curves))
        {
            settings[name] = value;
        }

        return settings;
    }

    /// <summary>The names of the settings that are not the analysis's.</summary>
    public static ImmutableArray<string> NamesOfReader(JsonNode settings, AnalysisOptions options) =>
        [.. settings.AsObject().Select(pair => pair.Key).Except(Fields(options, false).Select(field => field.Name))];

    /// <summary>Those settings as a JSON object.</summary>
    public static string OfReader(JsonNode settings, AnalysisOptions options) => Json.Text(
        Json.Object(NamesOfReader(settings, options).Select(name => (name, settings[name]?.DeepClone()))),
        indented: false);

    public static T ReadShared<T>(JsonNode settings, T options)
        where T : AnalysisOptions => options with
        {
            Covariates = settings.Texts("covariates"),
            Incidence = settings.Texts("incidence"),
            Latency = settings.Texts("latency"),
            Model = settings["model"] is null ? null : settings.Choice<LatencyModel>("model"),
            Link = settings["link"] is null ? default : settings.Choice<IncidenceLink>("link"),
            Firth = settings.Flag("firth"),
            BackgroundHazard = settings.OptionalText("background_hazard"),
            Weights = settings.OptionalText("weights"),
            Entry = settings.OptionalText("entry"),
            At = settings.List("at", Json.AsProfile),
            Variance = settings.Choice<VarianceMethod>("variance"),
            Bootstrap = settings.Integer("bootstrap"),
            BootstrapScheme = settings.Choice<BootstrapScheme>("bootstrap_scheme", '-'),
            Level = settings.Number("level"),
            Landmark = settings.OptionalNumber("landmark"),
            Horizon = settings.OptionalNumber("horizon"),
            AutoHorizon = settings.Flag("auto_horizon"),
            Seed = settings.Long("seed"),
        };

    public static CompareOptions ReadCompare(JsonNode settings) => ReadShared(settings, new CompareOptions()) with
    {
        Groups = settings.Texts("groups") switch
        {
            [var first, var second] => (first, second),
            { Length: > 2 } => null,
            _ => throw new FormatException("'$.settings.groups' must name two groups or more"),
        },
        GroupList = settings.Texts("groups") is { Length: > 2 } several ? several : [],
        Control = settings.OptionalText("control"),
        Propensity = settings.Texts("propensity"),
        Standardize = settings.Flag("standardize"),
        Strata = settings.Texts("strata"),
        Permutations = settings.Integer("permutations"),
        InnerBootstrap = settings.Integer("inner_bootstrap"),
        Alternative = settings.Choice<Alternative>("alternative", '-'),
        NullValue = settings.Number("null"),
        TwoSided = settings.Choice<TwoSidedRule>("two_sided"),
        RmstHorizon = settings.OptionalNumber("rmst"),
        Utility = settings.List("utility", weight => weight.AsNumber("utility")) switch
        {
            [] => null,
            [var cure, var time] => new(cure, time),
            _ => throw new FormatException("'$.settings.utility' must hold two weights"),
        },
        SmallSample = settings.Flag("small_sample"),
        Sensitivity = settings.Flag("sensitivity"),
        LateTime = settings.OptionalNumber("late_time"),
    };

    private static IEnumerable<(string Name, JsonNode? Value)> Fields(AnalysisOptions options, bool curves) =>
    [
        ("covariates", Json.Array(options.Covariates, name => name)),
        ("incidence", Json.Array(options.Incidence, name => name)),
        ("latency", Json.Array(options.Latency, name => name)),
        ("model", options.Model is { } model ? Name(model) : null),
        ("link", Name(options.Link)),
        ("firth", options.Firth),
        ("background_hazard", options.BackgroundHazard),
        ("weights", options.Weights),
        ("entry", options.Entry),
        ("at", Json.Array(options.At, Json.Of)),
        ("variance", Name(options.Variance)),
        ("bootstrap", options.Bootstrap),
        ("bootstrap_scheme", Name(options.BootstrapScheme, '-')),
        ("level", options.Level),
        ("landmark", options.Landmark),
        ("horizon", options.Horizon),
        ("auto_horizon", options.AutoHorizon),
        ("seed", options.Seed),
        ("curves", curves),
        .. options is CompareOptions compare ? Fields(compare) : [],
    ];

    private static IEnumerable<(string Name, JsonNode? Value)> Fields(CompareOptions options) =>
    [
        ("groups", options.NamedGroups.IsEmpty ? null : Json.Array(options.NamedGroups, label => label)),
        ("control", options.Control),
        ("propensity", Json.Array(options.Propensity, name => name)),
        ("standardize", options.Standardize),
        ("strata", Json.Array(options.Strata, name => name)),
        ("permutations", options.PermutationCount),
        ("inner_bootstrap", options.InnerBootstrap),
        ("alternative", Name(options.Alternative, '-')),
        ("null", options.NullValue),
        ("two_sided", Name(options.TwoSided)),
        ("rmst", options.RmstHorizon),
        ("utility", options.Utility is { } weights ? new JsonArray(weights.Cure, weights.Time) : null),
        ("small_sample", options.SmallSample),
        ("sensitivity", options.Sensitivity),
        ("late_time", options.LateTime),
    ];
}
