using System.Text.Json;
using System.Text.Json.Nodes;
using MstInterop.Reports.Layout;

namespace MstInterop.Reports;

/// <summary>The report of <c>verify</c>: every value of a stored result that a rerun does not give again. Fields added since are ignored.</summary>
internal sealed class Verification : ReportContent
{
    /// <summary>Fields that are prose or provenance, and may change from release to release.</summary>
    private static readonly string[] Ignored = ["version", "settings", "warnings", "sha256", "event_coding", "scale", "verdict", "follow_up_verdict", "tail_verdict"];

    /// <summary>The fields that say what a row is about.</summary>
    private static readonly string[] Keys = ["label", "group", "quantity", "method", "part", "term"];

    private readonly JsonObject stored, current;
    private readonly double tolerance;
    private readonly List<(string Path, JsonNode? Stored, JsonNode? Current)> moved = [];
    private int compared;

    public Verification(JsonObject stored, JsonObject current, double tolerance)
    {
        (this.stored, this.current, this.tolerance) = (stored, current, tolerance);
        Compare("", stored, current);
    }

    public bool InputChanged => $"{stored["input"]?["sha256"]}" != $"{current["input"]?["sha256"]}";

    public bool Passed => moved.Count == 0 && !InputChanged;

    public override Document Document => new(
        Passed ? "Verified: the stored result is reproduced" : "Not verified",
        [
            $"Stored by version {stored["version"]}, rerun by {Release.Version}. Of {Words.Count(compared, "value")}, {Words.Count(moved.Count)} moved by more than a relative {Words.Number(tolerance)}.",
            InputChanged ? $"The input file has changed: its SHA-256 was {stored["input"]?["sha256"]} and is now {current["input"]?["sha256"]}." : "The input file is the same, by its SHA-256 hash.",
        ],
        moved.Count == 0 ? [] : [new(null, [["Value", "Stored", "Now"], .. moved.Select(row => new[] { row.Path, Brief(row.Stored), Brief(row.Current) })])],
        []);

    public override JsonObject Tree()
    {
        var root = Root("verify");
        (root["passed"], root["input_changed"], root["stored_version"], root["tolerance"], root["compared"]) = (Passed, InputChanged, $"{stored["version"]}", tolerance, compared);
        root["moved"] = Json.Array(moved, row => new JsonObject { ["path"] = row.Path, ["stored"] = row.Stored?.DeepClone(), ["current"] = row.Current?.DeepClone() });
        return root;
    }

    public override string Csv() => CsvLayout.Of(
        ["path", "stored", "current"],
        [.. InputChanged ? [["input.sha256", stored["input"]?["sha256"], current["input"]?["sha256"]]] : Array.Empty<object?[]>(), .. moved.Select(row => new object?[] { row.Path, Brief(row.Stored), Brief(row.Current) })]);

    private static string Brief(JsonNode? node) => node is null ? "null" : node is JsonValue ? $"{node}" : "present";

    /// <summary>A row is found by what it is about, so that rows added in a later release do not shift the others.</summary>
    private static List<(string Name, JsonNode? Node)> Named(JsonArray rows)
    {
        var seen = new Dictionary<string, int>();
        return [.. rows.Select((row, index) =>
        {
            var key = row is JsonObject fields ? string.Join(", ", Keys.Select(name => fields[name]).OfType<JsonNode>()) : "";
            var repeat = seen[key] = seen.GetValueOrDefault(key) + 1;
            return (key.Length == 0 ? $"{index}" : row!["at"] is null && repeat == 1 ? key : $"{key}, profile {repeat}", row);
        })];
    }

    private void Compare(string path, JsonNode? before, JsonNode? now)
    {
        if (before is JsonObject fields && now is JsonObject)
        {
            foreach (var (name, value) in fields.Where(field => !Ignored.Contains(field.Key) || path.EndsWith(".at", StringComparison.Ordinal)))
            {
                Compare(path.Length == 0 ? name : $"{path}.{name}", value, now[name]);
            }
        }
        else if (before is JsonArray rows && now is JsonArray currentRows)
        {
            var byName = Named(currentRows).ToDictionary(row => row.Name, row => row.Node);
            Named(rows).ForEach(row => Compare($"{path}[{row.Name}]", row.Node, byName.GetValueOrDefault(row.Name)));
        }
        else
        {
            compared++;
            if (!Same(before, now))
            {
                moved.Add((path, before, now));
            }
        }
    }

    private bool Same(JsonNode? before, JsonNode? now) =>
        before?.GetValueKind() == JsonValueKind.Number && now?.GetValueKind() == JsonValueKind.Number && Words.TryParse($"{before}", out var a) && Words.TryParse($"{now}", out var b)
            ? double.IsFinite(a) && Math.Abs(a - b) <= tolerance * Math.Max(Math.Abs(a), Math.Abs(b))
            : JsonNode.DeepEquals(before, now);
}
