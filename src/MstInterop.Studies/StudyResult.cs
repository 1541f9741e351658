using System.Text.Json.Nodes;

namespace MstInterop.Studies;

/// <summary>How one contrast did. Each average is over the replicates that gave its test.</summary>
/// <param name="Contrast">The contrast, and its true value.</param>
/// <param name="Bias">The estimate less the truth.</param>
/// <param name="Coverage">The share of two-sided intervals that hold the truth.</param>
/// <param name="Length">The length of those that are bounded.</param>
/// <param name="Rejection">The share of tests that reject.</param>
/// <param name="Failed">The number of replicates that gave no test.</param>
public sealed record StudyRow(
    StudiedContrast Contrast,
    Average Bias,
    Average Coverage,
    Average Length,
    Average Rejection,
    int Failed);

/// <summary>A finished simulation study.</summary>
public sealed record StudyResult : StoredResult
{
    private readonly Contents<StudyRow> rows;
    private readonly Contents<AnalysisWarning> warnings;
    private readonly Detail<string> version = new(Release.Version);
    private readonly Detail<string?> commit = new(Release.Commit);

    /// <summary>All that determined it.</summary>
    public StudySettings Settings { get; init; } = new();

    /// <summary>The number of replicates that allowed no estimate at all.</summary>
    public int Failed { get; init; }

    /// <summary>By profile, then by quantity, then by method.</summary>
    public ImmutableArray<StudyRow> Rows { get => rows; init => rows = value; }

    /// <summary>The limits of the result.</summary>
    public ImmutableArray<AnalysisWarning> Warnings { get => warnings; init => warnings = value; }

    /// <summary>The release that computed it. It is not part of equality.</summary>
    public string Version { get => version.Value; init => version = new(value); }

    /// <summary>The commit that the release was built from, or null if that is not known.</summary>
    public string? Commit { get => commit.Value; init => commit = new(value); }

    /// <summary>Reads a result that this or any earlier release stored.</summary>
    /// <param name="json">The text of <see cref="ToJson"/>.</param>
    /// <exception cref="MstException">It is not a study's result, or is incomplete.</exception>
    public static StudyResult FromJson(string json) => Json.Read(json, "result", null, root =>
    {
        root.NeedCommand("simulate");
        return new StudyResult
        {
            Version = root.Text("version"),
            Commit = root.OptionalText("commit"),
            Settings = StudySettings.Read(root.Need("settings")),
            Failed = root.Integer("failed"),
            Rows = root.List("results", ReadRow),
            Warnings = root.Warnings(),
        };
    });

    /// <summary>Finds one row.</summary>
    /// <param name="quantity">The difference in MST or in cure.</param>
    /// <param name="method">By which method.</param>
    /// <param name="profile">The profile's place in the scenario, from 0.</param>
    /// <exception cref="MstException">The study has no such row.</exception>
    public StudyRow GetRow(Quantity quantity, InferenceMethod method = InferenceMethod.Asymptotic, int profile = 0) =>
        StudiedContrast.Find(Rows, row => row.Contrast, quantity, method, profile);

    /// <summary>Every number at full precision, with the settings and the whole scenario.</summary>
    public string ToJson() => Json.Text(ToJsonObject());

    /// <summary>The same as a tree, to read by field names or to put into other JSON.</summary>
    public JsonObject ToJsonObject()
    {
        var root = Json.Root("simulate", Version, Commit);
        root["settings"] = Settings.Write();
        root["repetitions"] = Settings.Repetitions;
        root["failed"] = Failed;
        root["results"] = Json.Array(Rows, Write);
        root["warnings"] = Json.Of(Warnings);
        return root;
    }

    /// <inheritdoc/>
    public override string ToString() => string.Join('\n', [$"Simulation of {Settings.Name}", .. Rows, .. Warnings]);

    private static StudyRow ReadRow(JsonNode row) => new(
        StudiedContrast.Read(row),
        Average.Read(row, "bias"),
        Average.Read(row, "coverage"),
        Average.Read(row, "length"),
        Average.Read(row, "rejection"),
        row.Integer("failed"));

    private static JsonObject Write(StudyRow row)
    {
        var fields = row.Contrast.Write();
        row.Bias.Write(fields, "bias");
        row.Coverage.Write(fields, "coverage");
        row.Length.Write(fields, "length");
        row.Rejection.Write(fields, "rejection");
        fields["failed"] = row.Failed;
        return fields;
    }
}
