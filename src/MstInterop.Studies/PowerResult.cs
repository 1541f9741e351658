using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace MstInterop.Studies;

/// <summary>A test's power at two group sizes. A replicate without a test counts as not rejecting.</summary>
/// <param name="Contrast">The test, and the true difference.</param>
/// <param name="Sizes">The groups' sizes, or null if none reached the power that was asked for.</param>
/// <param name="Power">The share of replicates that reject.</param>
public sealed record PowerPoint(
    StudiedContrast Contrast,
    [property: JsonConverter(typeof(PairConverter<int>))] (int First, int Second)? Sizes,
    Average Power)
{
    /// <summary>
    /// For a size that was searched for, a 95% interval for the first group's, from the Monte Carlo error.
    /// </summary>
    [JsonConverter(typeof(PairConverter<int>))]
    public (int Low, int High)? FirstSizeInterval { get; init; }
}

/// <summary>The answers to a question about power, and the power curve around them.</summary>
public sealed record PowerResult : StoredResult
{
    private readonly Contents<PowerPoint> answers;
    private readonly Contents<PowerPoint> curve;
    private readonly Contents<AssumedGroup> assumed;
    private readonly Contents<AnalysisWarning> warnings;
    private readonly Detail<string> version = new(Release.Version);
    private readonly Detail<string?> commit = new(Release.Commit);

    /// <summary>All that determined it.</summary>
    public StudySettings Settings { get; init; } = new();

    /// <summary>The power that sizes were sought for, or null if the sizes were given.</summary>
    public double? Target { get; init; }

    /// <summary>One for each test: by profile, then by quantity, then by method.</summary>
    public ImmutableArray<PowerPoint> Answers { get => answers; init => answers = value; }

    /// <summary>What is taken to be true of each group. Empty in a result that was stored without it.</summary>
    public ImmutableArray<AssumedGroup> Assumed { get => assumed; init => assumed = value; }

    /// <summary>Every test at round sizes around the answers, from the smallest.</summary>
    public ImmutableArray<PowerPoint> Curve { get => curve; init => curve = value; }

    /// <summary>The limits of the result.</summary>
    public ImmutableArray<AnalysisWarning> Warnings { get => warnings; init => warnings = value; }

    /// <summary>The release that computed it. It is not part of equality.</summary>
    public string Version { get => version.Value; init => version = new(value); }

    /// <summary>The commit that the release was built from, or null if that is not known.</summary>
    public string? Commit { get => commit.Value; init => commit = new(value); }

    /// <summary>Reads a result that this or any earlier release stored.</summary>
    /// <param name="json">The text of <see cref="ToJson"/>.</param>
    /// <exception cref="MstException">It is not a result about power, or is incomplete.</exception>
    public static PowerResult FromJson(string json) => Json.Read(json, "result", null, root =>
    {
        root.NeedCommand("power");
        return new PowerResult
        {
            Version = root.Text("version"),
            Commit = root.OptionalText("commit"),
            Settings = StudySettings.Read(root.Need("settings")),
            Target = root.OptionalNumber("target_power"),
            Answers = root.List("results", ReadPoint),
            Assumed = root.List("assumed", AssumedGroup.Read),
            Curve = root.List("curve", ReadPoint),
            Warnings = root.Warnings(),
        };
    });

    /// <summary>Finds one test's answer.</summary>
    /// <param name="quantity">The difference in MST or in cure.</param>
    /// <param name="method">By which method.</param>
    /// <param name="profile">The profile's place in the scenario, from 0.</param>
    /// <exception cref="MstException">The study has no such test.</exception>
    public PowerPoint GetAnswer(
        Quantity quantity,
        InferenceMethod method = InferenceMethod.Asymptotic,
        int profile = 0) => StudiedContrast.Find(Answers, point => point.Contrast, quantity, method, profile);

    /// <summary>Every number at full precision, with the settings and the whole scenario.</summary>
    public string ToJson() => Json.Text(ToJsonObject());

    /// <summary>The same as a tree, to read by field names or to put into other JSON.</summary>
    public JsonObject ToJsonObject()
    {
        var root = Json.Root("power", Version, Commit);
        root["settings"] = Settings.Write();
        root["target_power"] = Target;
        root["results"] = Json.Array(Answers, Write);
        root["curve"] = Json.Array(Curve, Write);
        root["assumed"] = Json.Array(Assumed, group => group.Write());
        root["warnings"] = Json.Of(Warnings);
        return root;
    }

    /// <inheritdoc/>
    public override string ToString() => string.Join('\n', [$"Power of {Settings.Name}", .. Answers, .. Warnings]);

    private static PowerPoint ReadPoint(JsonNode row) => new(
        StudiedContrast.Read(row),
        row["n1"] is null ? null : (row.Integer("n1"), row.Integer("n2")),
        Average.Read(row, "power"))
    {
        FirstSizeInterval = row["n1_low"] is null ? null : (row.Integer("n1_low"), row.Integer("n1_high")),
    };

    private static JsonObject Write(PowerPoint point)
    {
        var row = point.Contrast.Write();
        row["n1"] = point.Sizes?.First;
        row["n2"] = point.Sizes?.Second;
        point.Power.Write(row, "power");
        if (point.FirstSizeInterval is var (low, high))
        {
            row["n1_low"] = low;
            row["n1_high"] = high;
        }

        return row;
    }
}
