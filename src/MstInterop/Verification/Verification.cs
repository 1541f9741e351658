using System.Text.Json.Nodes;

namespace MstInterop;

/// <summary>A value of a stored result that a rerun does not give again.</summary>
/// <param name="Path">Where it is, such as <c>contrasts[mst_difference, asymptotic].estimate</c>.</param>
/// <param name="Stored">Its stored value, as JSON.</param>
/// <param name="Current">Its value now, as JSON.</param>
public sealed record MovedValue(string Path, string Stored, string Current)
{
    /// <summary>The one of <see cref="Verification.Corrections"/> that moved it, or null if none did.</summary>
    public string? Correction { get; init; }
}

/// <summary>What became of a stored result when its analysis was run again.</summary>
public sealed record Verification : StoredResult
{
    private readonly Contents<MovedValue> moved;
    private readonly Contents<MovedValue> changes;
    private readonly Contents<string> corrections;

    /// <summary>Whether no value moved and the input file is not known to have changed.</summary>
    public bool Passed => Moved.IsEmpty && !InputChanged;

    /// <summary>Whether both runs read a file, and the files' hashes differ.</summary>
    public bool InputChanged => StoredSha256 is not null && CurrentSha256 is not null && StoredSha256 != CurrentSha256;

    /// <summary>Every value that moved, and every row or warning that is missing or added without cause.</summary>
    public ImmutableArray<MovedValue> Moved { get => moved; init => moved = value; }

    /// <summary>The new fields and rows, and the changed warnings, since an earlier release. They pass.</summary>
    public ImmutableArray<MovedValue> Changes { get => changes; init => changes = value; }

    /// <summary>What this release does rightly for these data and the storing one did not, if values moved.</summary>
    public ImmutableArray<string> Corrections { get => corrections; init => corrections = value; }

    /// <summary>The number of values that were compared.</summary>
    public int Compared { get; init; }

    /// <summary>The largest relative change that passed in a closed-form value.</summary>
    public double Tolerance { get; init; }

    /// <summary>The largest relative change that passed in a value from an iterative fit.</summary>
    public double FitTolerance { get; init; }

    /// <summary>The same for a value from a fit at a boundary, or null if no fit or refit is at one.</summary>
    public double? BoundaryTolerance { get; init; }

    /// <summary>The release that stored the result.</summary>
    public string StoredVersion { get; init; } = "";

    /// <summary>The commit that the storing release was built from, or null if that is not known.</summary>
    public string? StoredCommit { get; init; }

    /// <summary>The release that ran it again.</summary>
    public string Version { get; init; } = Release.Version;

    /// <summary>The commit that the release was built from, or null if that is not known.</summary>
    public string? Commit { get; init; } = Release.Commit;

    /// <summary>The hash of the file behind the stored result, or null if its data were not read from one.</summary>
    public string? StoredSha256 { get; init; }

    /// <summary>The hash of the file behind the rerun, or null if its data were not read from one.</summary>
    public string? CurrentSha256 { get; init; }

    /// <summary>Reads a stored verification.</summary>
    /// <param name="json">The text of <see cref="ToJson"/>.</param>
    /// <exception cref="MstException">It is not a verification, or is incomplete.</exception>
    public static Verification FromJson(string json) => Json.Read(json, "verification", null, Read);

    /// <summary>The verdict, and every value that moved.</summary>
    public string ToJson()
    {
        var root = Json.Root("verify", Version, Commit);
        root["passed"] = Passed;
        root["input_changed"] = InputChanged;
        root["stored_sha256"] = StoredSha256;
        root["current_sha256"] = CurrentSha256;
        root["stored_version"] = StoredVersion;
        root["stored_commit"] = StoredCommit;
        root["tolerance"] = Tolerance;
        root["fit_tolerance"] = FitTolerance;
        root["boundary_tolerance"] = BoundaryTolerance;
        root["compared"] = Compared;
        root["corrections"] = Json.Array(Corrections, correction => correction);
        root["moved"] = Json.Array(Moved, Write);
        root["changes"] = Json.Array(Changes, Write);
        return Json.Text(root);
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{(Passed ? "Verified" : "Not verified")}: {Words.Count(Moved.Length)} of {Words.Count(Compared, "value")} "
            + "moved"
        + (InputChanged ? ", and the input file has changed" : "")
        + (Corrections.IsEmpty ? "" : $", {Words.Count(Moved.Count(IsCorrected))} by a correction");

    internal static string Text(JsonNode? value) => value is null ? "null" : Json.Text(value, indented: false);

    private static bool IsCorrected(MovedValue value) => value.Correction is not null;

    private static JsonObject Write(MovedValue row) => new()
    {
        ["path"] = row.Path,
        ["stored"] = JsonNode.Parse(row.Stored),
        ["current"] = JsonNode.Parse(row.Current),
        ["correction"] = row.Correction,
    };

    private static Verification Read(JsonObject root)
    {
        static MovedValue Move(JsonNode row) => new(row.Text("path"), Text(row["stored"]), Text(row["current"]))
        {
            Correction = row.OptionalText("correction"),
        };

        root.NeedCommand("verify");
        var read = new Verification
        {
            Moved = root.List("moved", Move),
            Changes = root.List("changes", Move),
            Corrections = root.Texts("corrections"),
            Compared = root.Integer("compared"),
            Tolerance = root.Number("tolerance"),
            FitTolerance = root.OptionalNumber("fit_tolerance") ?? root.Number("tolerance"),
            BoundaryTolerance = root.OptionalNumber("boundary_tolerance"),
            StoredVersion = root.Text("stored_version"),
            StoredCommit = root.OptionalText("stored_commit"),
            Version = root.Text("version"),
            Commit = root.OptionalText("commit"),
            StoredSha256 = root.OptionalText("stored_sha256"),
            CurrentSha256 = root.OptionalText("current_sha256"),
        };

        // The first release said that the hashes differed, but not what they were.
        return root.Flag("input_changed") && !read.InputChanged
            ? read with { StoredSha256 = "not recorded", CurrentSha256 = "another" }
            : read;
    }
}
