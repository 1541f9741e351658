using System.Globalization;
using System.Text.Json.Nodes;

namespace MstInterop;

/// <summary>When and where the self-test ran, and what it found. It is immutable, and compares by content.</summary>
public sealed record SelfTestResult : StoredResult
{
    private readonly Contents<string> recordedWith;
    private readonly Contents<SelfTestCase> cases;

    /// <summary>Whether there are cases, and all passed.</summary>
    public bool Passed => !Cases.IsEmpty && Cases.All(each => each.Passed);

    /// <summary>When it started, in UTC and to the second.</summary>
    public DateTimeOffset Time { get; init; }

    /// <summary>The release that was tested.</summary>
    public string Version { get; init; } = Release.Version;

    /// <summary>The commit that it was built from, if that is known.</summary>
    public string? Commit { get; init; } = Release.Commit;

    /// <summary>The system's name and version.</summary>
    public string OperatingSystem { get; init; } = "";

    /// <summary>That of the process, such as <c>x64</c> or <c>arm64</c>.</summary>
    public string Architecture { get; init; } = "";

    /// <summary>The release of .NET.</summary>
    public string Framework { get; init; } = "";

    /// <summary>How the code ran: <c>native</c>, <c>jit</c> or <c>interpreter</c>.</summary>
    public string Runtime { get; init; } = "";

    /// <summary>The width of the vectors that the kernels used: 128, 256 or 512.</summary>
    public int VectorBits { get; init; }

    /// <summary>The software that gave the answers, such as <c>R 4.2.2</c>.</summary>
    public ImmutableArray<string> RecordedWith { get => recordedWith; init => recordedWith = value; }

    /// <summary>Every case, whatever its verdict.</summary>
    public ImmutableArray<SelfTestCase> Cases { get => cases; init => cases = value; }

    /// <summary>The whole record, with each failing value at full precision.</summary>
    public string ToJson() => Json.Text(ToJsonObject());

    /// <summary>The same as a tree, to read by field names or to put into other JSON.</summary>
    public JsonObject ToJsonObject()
    {
        var root = Json.Root("selftest", Version, Commit);
        root["passed"] = Passed;
        root["time"] = Time.UtcDateTime.ToString("s", CultureInfo.InvariantCulture) + "Z";
        root["os"] = OperatingSystem;
        root["architecture"] = Architecture;
        root["framework"] = Framework;
        root["runtime"] = Runtime;
        root["vector_bits"] = VectorBits;
        root["recorded_with"] = Json.Array(RecordedWith, software => software);
        root["cases"] = Json.Array(Cases, ToJson);
        return root;
    }

    /// <inheritdoc/>
    public override string ToString() => Passed
        ? $"Self-test passed: {Words.Count(Cases.Sum(each => each.Values), "value")} in "
            + $"{Words.Count(Cases.Length, "case")} agree with R"
        : $"Self-test FAILED in {Words.Count(Cases.Count(each => !each.Passed))} of "
            + Words.Count(Cases.Length, "case");

    private static JsonObject ToJson(SelfTestCase each) => new()
    {
        ["name"] = each.Name,
        ["values"] = each.Values,
        ["largest_difference"] = each.LargestDifference,
        ["passed"] = each.Passed,
        ["error"] = each.Error,
        ["failures"] = Json.Array(each.Failures, value => new JsonObject
        {
            ["quantity"] = value.Name,
            ["ours"] = value.Ours,
            ["r"] = value.R,
            ["difference"] = value.Difference,
            ["tolerance"] = value.Tolerance,
        }),
    };
}
