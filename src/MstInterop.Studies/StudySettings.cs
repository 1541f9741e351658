using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace MstInterop.Studies;

/// <summary>All that determines a study's result, with every default filled in.</summary>
public sealed record StudySettings
{
    private readonly CompareOptions analysis = new() { Permutations = 0 };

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
    public int Permutations
    {
        get => analysis.Permutations ?? 0;
        init => analysis = analysis with { Permutations = value };
    }

    /// <summary>The model of the uncured's times that was asked for, if any.</summary>
    public LatencyModel? Model { get => analysis.Model; init => analysis = analysis with { Model = value }; }

    /// <summary>A model's link.</summary>
    public IncidenceLink Link { get => analysis.Link; init => analysis = analysis with { Link = value }; }

    /// <summary>Whether a model's incidence has Firth's penalty.</summary>
    public bool Firth { get => analysis.Firth; init => analysis = analysis with { Firth = value }; }

    /// <summary>
    /// The horizon, if any. An automatic one in a scenario is the one that the replicates' own tend to.
    /// </summary>
    public double? Horizon { get => analysis.Horizon; init => analysis = analysis with { Horizon = value }; }

    /// <summary>Whether the horizon is the shortest median follow-up.</summary>
    public bool AutoHorizon { get => analysis.AutoHorizon; init => analysis = analysis with { AutoHorizon = value }; }

    /// <summary>How a model's standard errors are found.</summary>
    public VarianceMethod Variance { get => analysis.Variance; init => analysis = analysis with { Variance = value }; }

    /// <summary>The number of bootstrap resamples of each group.</summary>
    public int Bootstrap { get => analysis.Bootstrap; init => analysis = analysis with { Bootstrap = value }; }

    /// <summary>The number of bootstrap resamples within each permutation.</summary>
    public int InnerBootstrap
    {
        get => analysis.InnerBootstrap;
        init => analysis = analysis with { InnerBootstrap = value };
    }

    /// <summary>How the bootstrap draws subjects.</summary>
    public BootstrapScheme BootstrapScheme
    {
        get => analysis.BootstrapScheme;
        init => analysis = analysis with { BootstrapScheme = value };
    }

    /// <summary>Whether the small-sample interval is studied too.</summary>
    public bool SmallSample { get => analysis.SmallSample; init => analysis = analysis with { SmallSample = value }; }

    /// <summary>The intervals' confidence level; the tests' size is 1 less it.</summary>
    public double Level { get => analysis.Level; init => analysis = analysis with { Level = value }; }

    /// <summary>The alternative of the tests.</summary>
    public Alternative Alternative
    {
        get => analysis.Alternative;
        init => analysis = analysis with { Alternative = value };
    }

    /// <summary>The seed.</summary>
    public long Seed { get => analysis.Seed; init => analysis = analysis with { Seed = value }; }

    /// <summary>Each replicate's options, as far as a study stores them.</summary>
    internal CompareOptions Analysis
    {
        get => analysis;
        init => analysis = SettingValues.Read(SettingValues.Write(value, IsStored), new CompareOptions());
    }

    internal static StudySettings Read(JsonNode node) => new()
    {
        Name = node.Text("name"),
        Population = Json.Text(node.Need("scenario"), indented: false),
        Sizes = Scenarios.ReadSizes(node),
        Repetitions = node.Integer("repetitions"),
        Analysis = SettingValues.Read(node, new CompareOptions()),
    };

    internal JsonObject Write()
    {
        var settings = SettingValues.Write(analysis, IsStored);
        settings.Insert(0, "name", Name);
        settings.Insert(1, "scenario", JsonNode.Parse(Population));
        settings.Insert(2, "sizes", new JsonArray(Sizes.First, Sizes.Second));
        settings.Insert(3, "repetitions", Repetitions);
        return settings;
    }

    /// <summary>The name in JSON of the first setting that differs, or null.</summary>
    internal string? Difference(StudySettings other)
    {
        var others = other.Write();
        return Write().FirstOrDefault(setting => !JsonNode.DeepEquals(setting.Value, others[setting.Key])).Key;
    }

    private static bool IsStored(Declaration setting) => setting.TakenBy.HasFlag(Takers.Simulate);
}
