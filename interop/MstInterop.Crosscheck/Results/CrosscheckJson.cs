using System.Text.Json.Nodes;

namespace MstInterop.Checking;

/// <summary>A cross-check in JSON, both ways.</summary>
internal static class CrosscheckJson
{
    public static JsonObject Write(CrosscheckResult result)
    {
        // Subgroups have the input and the settings of the first that has a result.
        var first = result.Subgroups?.Items.Select(item => item.Result).OfType<AnalysisResult>().First();
        var analysis = (first ?? result.Analysis ?? result.Comparison).ToJsonObject(curves: false);
        var root = Json.Root("crosscheck", result.Version, result.Commit);
        root["input"] = analysis.Need("input").DeepClone();
        root["settings"] = analysis.Need("settings").DeepClone();
        root["engine"] = result.Engine;
        root["passed"] = result.Passed;
        root["versions"] = Json.Object(result.Versions.Select(row => (row.Name, (JsonNode?)row.Version)));
        root["checks"] = Json.Array(result.Checks, Of);
        root["smcure_defaults"] = Json.Array(result.SmcureDefaults, Of);
        root["warnings"] = Json.Of(result.Warnings);
        root["comparison"] = result.Comparison.Contrasts.IsEmpty ? null : analysis;
        root["analysis"] = analysis.Text("command");
        root["result"] = result.Analysis is null or Comparison ? null : analysis;
        root["subgroups"] = result.Subgroups?.ToJsonObject();
        return root;
    }

    public static CrosscheckResult Read(JsonObject root)
    {
        root.NeedCommand("crosscheck");
        var checks = root.List("checks", CheckOf);
        if (checks.IsEmpty)
        {
            throw new FormatException("it has no checks");
        }

        var versions = root.Need("versions");
        var subgroups = root["subgroups"] is { } parts ? Subgroups.FromJson(parts.ToJsonString()) : null;
        var analysis = (root["comparison"] ?? root["result"]) is { } stored
            ? AnalysisResult.FromJson(stored.ToJsonString())
            : null;
        return new()
        {
            Analysis = subgroups is null ? analysis ?? Outline(root, checks) : null,
            Subgroups = subgroups,
            Version = root.Text("version"),
            Commit = root.OptionalText("commit"),
            Engine = root.Text("engine"),
            Versions = [.. versions.AsObject().Select(pair => new SoftwareVersion(pair.Key, versions.Text(pair.Key)))],
            Checks = checks,
            SmcureDefaults = root.List("smcure_defaults", DefaultOf),
            Warnings = root.Warnings(),
        };
    }

    private static JsonObject Of(CheckedQuantity check)
    {
        var row = new JsonObject
        {
            ["quantity"] = check.Quantity,
            ["ours"] = check.Ours,
            ["r"] = check.R,
            ["difference"] = check.Difference,
            ["tolerance"] = check.Tolerance,
            ["passed"] = check.Passed,
            ["verdict"] = check.Verdict,
            ["note"] = check.Note,
            ["basis"] = Words.Name(check.Basis),
        };
        if (check.Subgroup is { } value)
        {
            row["by"] = value;
        }

        return row;
    }

    private static JsonObject Of(SmcureDefault row) => new()
    {
        ["quantity"] = row.Quantity,
        ["converged"] = row.Converged,
        ["defaults"] = row.Defaults,
        ["reason"] = row.Reason,
    };

    private static CheckedQuantity CheckOf(JsonNode row) => new()
    {
        Quantity = row.Text("quantity"),
        Subgroup = row.OptionalText("by"),
        Ours = row.OptionalNumber("ours"),
        R = row.OptionalNumber("r"),
        Tolerance = row.OptionalNumber("tolerance"),
        Passed = row["passed"] is null ? null : row.Flag("passed"),
        Note = row.OptionalText("note"),
        Basis = row["basis"] is null ? CheckBasis.Data : row.Choice<CheckBasis>("basis"),
    };

    private static SmcureDefault DefaultOf(JsonNode row) =>
        new(row.Text("quantity"), row.Number("converged"), row.OptionalNumber("defaults"), row.Text("reason"));

    /// <summary>The options, the source and the groups' sizes, as a comparison whose estimates are blank.</summary>
    private static Comparison Outline(JsonObject root, ImmutableArray<CheckedQuantity> checks)
    {
        var settings = root.Need("settings");
        var labels = settings.Texts("groups");
        string[] parts = ["covariates", "incidence", "latency"];
        var isAdjusted = parts.Any(part => !settings.Texts(part).IsEmpty);
        int Count(string name) => (int)(checks.FirstOrDefault(check => check.Quantity == name)?.Ours ?? 0);
        GroupSummary Group(string label) =>
            new() { Label = label, Count = Count($"n[{label}]"), Events = Count($"events[{label}]") };

        var blank = new Comparison
        {
            Version = root.Text("version"),
            Commit = root.OptionalText("commit"),
            Groups = [.. labels.Select(Group)],
            Models = isAdjusted ? [.. labels.Select(label => new ModelFit { Group = label })] : [],
        };
        var stored = blank.ToJsonObject();
        stored["input"] = root.Need("input").DeepClone();
        stored["settings"] = settings.DeepClone();
        return Comparison.FromJson(stored.ToJsonString()) with { Models = [] };
    }
}
