using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace MstInterop.Studies;

/// <summary>All that determines a study's result, with every default filled in.</summary>
public sealed record StudySettings
{
    /// <summary>The name of the scenario or the pilot.</summary>
    public string Name { get; init; } = "";

    /// <summary>As JSON: the whole scenario, or the pilot's hash and groups.</summary>
    public string Population { get; init; } = "{}";

    /// <summary>The groups' sizes.</summary>
    [JsonConverter(typeof(PairConverter<int>))]
    public (int First, int Second) Sizes { get; init; }

    /// <summary>The number of replicates.</summary>
    public int Repetitions { get; init; }

    /// <summary>The number of permutations of each.</summary>
    public int Permutations { get; init; }

    /// <summary>The model of the uncured's times that was asked for, if any.</summary>
    public LatencyModel? Model { get; init; }

    /// <summary>A model's link.</summary>
    public IncidenceLink Link { get; init; }

    /// <summary>Whether a model's incidence has Firth's penalty.</summary>
    public bool Firth { get; init; }

    /// <summary>
    /// The horizon, if any. An automatic one in a scenario is the one that the replicates' own tend to.
    /// </summary>
    public double? Horizon { get; init; }

    /// <summary>Whether the horizon is the shortest median follow-up.</summary>
    public bool AutoHorizon { get; init; }

    /// <summary>How a model's standard errors are found.</summary>
    public VarianceMethod Variance { get; init; }

    /// <summary>The number of bootstrap resamples of each group.</summary>
    public int Bootstrap { get; init; }

    /// <summary>The number of bootstrap resamples within each permutation.</summary>
    public int InnerBootstrap { get; init; }

    /// <summary>How the bootstrap draws subjects.</summary>
    public BootstrapScheme BootstrapScheme { get; init; }

    /// <summary>Whether the small-sample interval is studied too.</summary>
    public bool SmallSample { get; init; }

    /// <summary>The intervals' confidence level; the tests' size is 1 less it.</summary>
    public double Level { get; init; }

    /// <summary>The alternative of the tests.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>The seed.</summary>
    public long Seed { get; init; }

    internal static StudySettings Read(JsonNode node) => new()
    {
        Name = node.Text("name"),
        Population = Json.Text(node.Need("scenario"), indented: false),
        Sizes = Scenarios.ReadSizes(node),
        Repetitions = node.Integer("repetitions"),
        Permutations = node.Integer("permutations"),
        Model = node["model"] is null ? null : node.Choice<LatencyModel>("model"),
        Link = node["link"] is null ? default : node.Choice<IncidenceLink>("link"),
        Firth = node.Flag("firth"),
        Horizon = node.OptionalNumber("horizon"),
        AutoHorizon = node.Flag("auto_horizon"),
        Variance = node.Choice<VarianceMethod>("variance"),
        Bootstrap = node.Integer("bootstrap"),
        InnerBootstrap = node.Integer("inner_bootstrap"),
        BootstrapScheme = node.Choice<BootstrapScheme>("bootstrap_scheme", '-'),
        SmallSample = node.Flag("small_sample"),
        Level = node.Number("level"),
        Alternative = node.Choice<Alternative>("alternative", '-'),
        Seed = node.Long("seed"),
    };

    internal JsonObject Write() => new()
    {
        ["name"] = Name,
        ["scenario"] = JsonNode.Parse(Population),
        ["sizes"] = new JsonArray(Sizes.First, Sizes.Second),
        ["repetitions"] = Repetitions,
        ["permutations"] = Permutations,
        ["model"] = Model is { } model ? Words.Name(model) : null,
        ["link"] = Words.Name(Link),
        ["firth"] = Firth,
        ["horizon"] = Horizon,
        ["auto_horizon"] = AutoHorizon,
        ["variance"] = Words.Name(Variance),
        ["bootstrap"] = Bootstrap,
        ["inner_bootstrap"] = InnerBootstrap,
        ["bootstrap_scheme"] = Words.Name(BootstrapScheme, '-'),
        ["small_sample"] = SmallSample,
        ["level"] = Level,
        ["alternative"] = Words.Name(Alternative, '-'),
        ["seed"] = Seed,
    };

    /// <summary>The name in JSON of the first setting that differs, or null.</summary>
    internal string? Difference(StudySettings other)
    {
        var others = other.Write();
        return Write().FirstOrDefault(setting => !JsonNode.DeepEquals(setting.Value, others[setting.Key])).Key;
    }
}
