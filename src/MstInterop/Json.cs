using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace MstInterop;

/// <summary>What all stored JSON shares: its layout, its schema number and how it spells a profile.</summary>
internal static class Json
{
    public static string Text(JsonNode node, bool indented = true)
    {
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream, new() { Indented = indented, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            node.WriteTo(writer);
        }

        return Encoding.UTF8.GetString(stream.GetBuffer(), 0, (int)stream.Length) + "\n";
    }

    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => new([.. items.Select(convert)]);

    public static JsonObject? Of(Profile? profile) =>
        profile is null ? null : new(profile.Values.Select(pair => KeyValuePair.Create<string, JsonNode?>(pair.Key, pair.Value is double number ? number : (string)pair.Value)));

    public static JsonArray Of(IEnumerable<AnalysisWarning> warnings) => Array(warnings, warning => new JsonObject { ["code"] = warning.Code, ["message"] = warning.Message });

    /// <summary>Reads a stored file. Any field that is absent or of the wrong type makes it an error that names the file.</summary>
    public static T Read<T>(string text, string what, Func<JsonObject, T> read)
    {
        try
        {
            var root = JsonNode.Parse(text, documentOptions: new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }) as JsonObject ?? throw new FormatException("it is not a JSON object");
            var schema = (int?)root["schema"] ?? Release.Schema;
            return schema == Release.Schema ? read(root) : throw new FormatException($"it has schema {schema}, and this release reads schema {Release.Schema}. Use a newer mst");
        }
        catch (JsonException error)
        {
            throw MstException.BadData($"{what} is cut off, or is not JSON (line {error.LineNumber + 1}).", error);
        }
        catch (Exception error) when (error is FormatException or InvalidOperationException or ArgumentException)
        {
            throw MstException.BadData($"{what} cannot be used: {error.Message.TrimEnd('.')}.", error);
        }
    }

    public static JsonNode Need(this JsonNode node, string name) => node[name] ?? throw new FormatException($"'{node.GetPath()}.{name}' is missing");

    public static double Number(this JsonNode? node, string name) =>
        node?.GetValueKind() == JsonValueKind.Number && double.IsFinite((double)node) ? (double)node : throw new FormatException($"'{node?.GetPath() ?? name}' must be a number");

    public static T Choice<T>(this JsonNode node, char separator = '_')
        where T : struct, Enum =>
        Words.TryName<T>(node.ToString(), out var value) ? value : throw new FormatException($"'{node.GetPath()}' is {Words.Quote(node.ToString())}, not one of {Words.Names<T>(separator)}");
}
