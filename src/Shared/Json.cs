using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace MstInterop;

/// <summary>
/// What all stored JSON shares: its layout, its schema number, and how it spells profiles and warnings.
/// </summary>
internal static class Json
{
    public static string Text(JsonNode node, bool indented = true)
    {
        var layout = new JsonWriterOptions
        {
            Indented = indented,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream, layout))
        {
            node.WriteTo(writer);
        }

        return Encoding.UTF8.GetString(stream.GetBuffer(), 0, (int)stream.Length) + (indented ? "\n" : "");
    }

    /// <summary>The fields that every result starts with.</summary>
    public static JsonObject Root(string command, string version, string? commit) =>
        new() { ["schema"] = Release.Schema, ["version"] = version, ["commit"] = commit, ["command"] = command };

    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) =>
        new([.. items.Select(convert)]);

    public static JsonObject Object(IEnumerable<(string Name, JsonNode? Value)> fields) =>
        new(fields.Select(field => KeyValuePair.Create(field.Name, field.Value)));

    public static JsonObject? Of(Profile? profile)
    {
        static JsonNode Value(object value) => value is double number ? number : (string)value;
        return profile is null ? null : Object(profile.Values.Select(pair => (pair.Key, (JsonNode?)Value(pair.Value))));
    }

    public static JsonArray Of(IEnumerable<AnalysisWarning> warnings) => Array(warnings, warning =>
    {
        var row = new JsonObject { ["code"] = warning.Code, ["message"] = warning.Message };
        if (warning.Remedy is { } remedy)
        {
            row["seen"] = warning.Seen;
            row["remedy"] = remedy.Template;
        }

        if (!warning.Changes.IsEmpty)
        {
            row["changes"] = Object(warning.Changes.Select(change => (change.Name, (JsonNode?)change.Value)));
        }

        return row;
    });

    /// <summary>Reads stored JSON. A field that is absent or of the wrong type makes it an error.</summary>
    /// <param name="text">The JSON.</param>
    /// <param name="kind">What it should be, such as "result".</param>
    /// <param name="name">Its file's name for the message, if it has one.</param>
    /// <param name="read">Reads the fields.</param>
    public static T Read<T>(string text, string kind, string? name, Func<JsonObject, T> read)
    {
        var what = name is null ? $"The {kind}" : $"The {kind} '{Words.Printable(name)}'";
        try
        {
            var lenient = new JsonDocumentOptions
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
            };
            var root =
                JsonNode.Parse(text, documentOptions: lenient) as JsonObject
                ?? throw new FormatException("it is not a JSON object");
            var schema = root.OptionalInteger("schema") ?? Release.Schema;
            return schema == Release.Schema
                ? read(root)
                : throw new FormatException(
                    $"it has schema {schema}, and this release reads schema {Release.Schema}. Use a newer mst");
        }
        catch (JsonException error)
        {
            throw Refusal.OfData($"{what} is cut off, or is not JSON (line {error.LineNumber + 1}).", cause: error);
        }
        catch (Exception error) when (error is FormatException or InvalidOperationException or ArgumentException)
        {
            throw Refusal.OfData($"{what} cannot be used: {error.Message.TrimEnd('.')}.", cause: error);
        }
    }

    public static JsonNode Need(this JsonNode node, string name) => node[name] ?? throw Missing(node, name);

    /// <summary>Refuses a result of another command.</summary>
    public static void NeedCommand(this JsonNode root, string command)
    {
        if (root.OptionalText("command") != command)
        {
            throw new FormatException($"it is not a result of {command}");
        }
    }

    public static double AsNumber(this JsonNode? node, string name) =>
        node?.GetValueKind() == JsonValueKind.Number
        && Words.TryParse(node.ToJsonString(), out var x)
        && double.IsFinite(x)
            ? x
            : throw new FormatException($"'{node?.GetPath() ?? name}' must be a number");

    public static double? OptionalNumber(this JsonNode node, string name) => node[name]?.AsNumber(name);

    public static double Number(this JsonNode node, string name) => node.Need(name).AsNumber(name);

    /// <summary>A whole number may be written with a point, as Python and R write them.</summary>
    public static int? OptionalInteger(this JsonNode node, string name) => node.OptionalNumber(name) switch
    {
        null => null,
        { } x when double.IsInteger(x) && Math.Abs(x) <= int.MaxValue => (int)x,
        _ => throw WrongType(node, name, "a whole number"),
    };

    public static int Integer(this JsonNode node, string name) =>
        node.OptionalInteger(name) ?? throw Missing(node, name);

    public static long Long(this JsonNode node, string name) =>
        node.Need(name) is JsonValue value && value.TryGetValue(out long exact) ? exact : node.Integer(name);

    public static string? OptionalText(this JsonNode node, string name) => node[name]?.GetValueKind() switch
    {
        null => null,
        JsonValueKind.String => (string?)node[name],
        _ => throw WrongType(node, name, "text"),
    };

    public static string Text(this JsonNode node, string name) => node.OptionalText(name) ?? throw Missing(node, name);

    public static bool Flag(this JsonNode node, string name) => node[name]?.GetValueKind() switch
    {
        null or JsonValueKind.False => false,
        JsonValueKind.True => true,
        _ => throw WrongType(node, name, "true or false"),
    };

    public static T Choice<T>(this JsonNode node, string name, char separator = '_')
        where T : struct, Enum
    {
        var text = $"{node.Need(name)}";
        return Words.TryName<T>(text, out var value)
            ? value
            : throw new FormatException(
                $"'{node.GetPath()}.{name}' is {Words.Quote(text)}, not one of {Words.Names<T>(separator)}");
    }

    /// <summary>The elements of an array, none of which may be null. An absent array is empty.</summary>
    public static ImmutableArray<T> List<T>(this JsonNode node, string name, Func<JsonNode, T> read) =>
        node[name] switch
        {
            null => [],
            JsonArray items when items.All(item => item is not null) => [.. items.Select(item => read(item!))],
            _ => throw WrongType(node, name, "a list without nulls"),
        };

    public static ImmutableArray<string> Texts(this JsonNode node, string name) => node.List(name, item => $"{item}");

    public static Profile AsProfile(this JsonNode node) => node.AsObject().Aggregate(
        Profile.Typical,
        (profile, pair) => pair.Value?.GetValueKind() == JsonValueKind.String
            ? profile.With(pair.Key, $"{pair.Value}")
            : profile.With(pair.Key, pair.Value.AsNumber(pair.Key)));

    public static ImmutableArray<AnalysisWarning> Warnings(this JsonNode root) => root.List("warnings", row =>
    {
        var message = row.Text("message");
        var seen = row.OptionalText("seen") ?? message;
        var changes = row["changes"]?.AsObject() ?? [];
        return new AnalysisWarning(row.Text("code"), seen, row.OptionalText("remedy"))
        {
            Message = message,
            Changes = [.. changes.Select(change => new Setting(change.Key, changes.OptionalText(change.Key)))],
        };
    });

    private static FormatException Missing(JsonNode node, string name) => new($"'{node.GetPath()}.{name}' is missing");

    private static FormatException WrongType(JsonNode node, string name, string expected) =>
        new($"'{node.GetPath()}.{name}' must be {expected}");
}
