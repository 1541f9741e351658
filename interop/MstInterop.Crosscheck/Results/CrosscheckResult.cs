using System.Text.Json.Serialization;
using System.Text.Json.Nodes;
using MstInterop.Checking;

namespace MstInterop;

/// <summary>An analysis's numbers beside R's. It is immutable, and compares by content.</summary>
public sealed record CrosscheckResult : StoredResult
{
    private readonly Contents<CheckedQuantity> checks;
    private readonly Contents<SoftwareVersion> versions;
    private readonly Contents<SmcureDefault> smcureDefaults;
    private readonly Contents<AnalysisWarning> warnings;

    /// <summary>Whether no check failed. Some may not have been made: see <see cref="NotChecked"/>.</summary>
    public bool Passed => Checks.All(check => check.Passed != false);

    /// <summary>Every quantity, whatever its verdict.</summary>
    public ImmutableArray<CheckedQuantity> Checks { get => checks; init => checks = value; }

    /// <summary>The quantities on which R disagrees.</summary>
    public ImmutableArray<CheckedQuantity> Differences => [.. Checks.Where(check => check.Passed == false)];

    /// <summary>The quantities that R could not check, each with the reason as its note.</summary>
    public ImmutableArray<CheckedQuantity> NotChecked => [.. Checks.Where(check => check.Passed is null)];

    /// <summary>Where smcure's defaults differ from smcure run to convergence. That is no failure.</summary>
    public ImmutableArray<SmcureDefault> SmcureDefaults { get => smcureDefaults; init => smcureDefaults = value; }

    /// <summary>
    /// The comparison that was checked, or a blank one if <see cref="Analysis"/> is none. From JSON that was stored
    /// without it, it has only the options, the source, and the groups' labels and sizes.
    /// </summary>
    public Comparison Comparison { get => Analysis as Comparison ?? new(); init => Analysis = value; }

    /// <summary>The comparison, model or survey that was checked. Null if <see cref="Subgroups"/> were.</summary>
    [JsonIgnore]
    public AnalysisResult? Analysis { get; init; } = new Comparison();

    /// <summary>The subgroups that were checked, if any.</summary>
    [JsonIgnore]
    public Subgroups? Subgroups { get; init; }

    /// <summary>The release that ran the check.</summary>
    public string Version { get; init; } = Release.Version;

    /// <summary>The commit that the release was built from, or null if that is not known.</summary>
    public string? Commit { get; init; } = Release.Commit;

    /// <summary>The versions of R and of the packages that it used.</summary>
    public ImmutableArray<SoftwareVersion> Versions { get => versions; init => versions = value; }

    /// <summary>How R was reached: <c>rscript</c>, <c>rdotnet</c>, or after the type of another session.</summary>
    public string Engine { get; init; } = "";

    /// <summary>The check's own warnings, then the analysis's, then R's.</summary>
    public ImmutableArray<AnalysisWarning> Warnings { get => warnings; init => warnings = value; }

    /// <summary>Reads a cross-check that this or any earlier release stored.</summary>
    /// <param name="json">The text of <see cref="ToJson"/>.</param>
    /// <param name="name">Its file's name, for messages.</param>
    /// <exception cref="MstException">It is not a cross-check, or is incomplete.</exception>
    public static CrosscheckResult FromJson(string json, string? name = null) =>
        Json.Read(json, "cross-check", name, CrosscheckJson.Read);

    /// <summary>Every check at full precision, with the versions and what was checked.</summary>
    public string ToJson() => Json.Text(ToJsonObject());

    /// <summary>The same as a tree, to read by field names or to put into other JSON.</summary>
    public JsonObject ToJsonObject() => CrosscheckJson.Write(this);

    /// <inheritdoc/>
    public override string ToString()
    {
        var passed = Words.Count(Checks.Count(check => check.Passed == true));
        var failed = Words.Count(Differences.Length);
        return $"{passed} passed, {failed} failed, {Words.Count(NotChecked.Length)} not checked";
    }
}
