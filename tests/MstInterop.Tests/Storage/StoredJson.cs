using System.Text.Json.Nodes;

namespace MstInterop.Tests.Storage;

/// <summary>Reads and edits stored JSON by paths such as "groups/0/mst".</summary>
internal static class StoredJson
{
    public static string Released { get; } =
        Path.Combine(Needs.Root, "tests", "MstInterop.Tests", "Fixtures", "released");

    /// <summary>Three invented arms of 60, with a column for every design.</summary>
    public static string TrialFile { get; } = Path.Combine(Released, "trial.csv");

    /// <summary>What a command such as "compare --rmst 36" stores for that trial.</summary>
    public static JsonNode Of(string command) => Ran.Mst([.. command.Split(' '), TrialFile, "--format", "json"]).Json;

    public static JsonNode Read(string path) => JsonNode.Parse(File.ReadAllText(Path.Combine(Released, path)))!;

    public static JsonNode At(this JsonNode root, string path) =>
        path.Split('/').Aggregate(root, (node, step) => int.TryParse(step, out var row) ? node[row]! : node[step]!);

    public static JsonNode Edited(this JsonNode root, Action<JsonNode> edit)
    {
        var copy = root.DeepClone();
        edit(copy);
        return copy;
    }

    public static JsonNode Scaled(this JsonNode root, string path, double change) =>
        root.Edited(copy => copy.At(path).ReplaceWith((double)copy.At(path) * (1 + change)));

    public static string[] Paths(this JsonNode verification, string list) =>
        [.. verification[list]!.AsArray().Select(row => $"{row!["path"]}")];

    /// <summary>Every stored field and row is there again. Only fields may be added, and numbers may round.</summary>
    public static void IsKeptIn(JsonNode? stored, JsonNode? again, double relative = 0)
    {
        if (stored is JsonObject fields)
        {
            Assert.All(fields, field => Assert.True(again!.AsObject().ContainsKey(field.Key), field.Key));
            Assert.All(fields, field => IsKeptIn(field.Value, again![field.Key], relative));
        }
        else if (stored is JsonArray rows)
        {
            Assert.Equal(rows.Count, again!.AsArray().Count);
            Assert.All(rows.Zip(again.AsArray()), pair => IsKeptIn(pair.First, pair.Second, relative));
        }
        else if (stored?.GetValueKind() == System.Text.Json.JsonValueKind.Number)
        {
            Close.To((double)stored, (double?)again, relative, scale: 1);
        }
        else
        {
            Assert.True(JsonNode.DeepEquals(stored, again), stored?.GetPath());
        }
    }
}
