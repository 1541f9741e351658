using System.Text.Json;
using System.Text.Json.Nodes;

namespace MstInterop.Web;

/// <summary>The same analysis as a command line, and as Python.</summary>
internal static class Code
{
    /// <summary>The words after <c>mst</c>. A value is joined to its flag, so that none is taken for a flag.</summary>
    public static IEnumerable<(string Flag, string? Value)> Arguments(Request request) =>
    [
        (request.Command, null),
        ("", request.File is ['-', ..] ? $"./{request.File}" : request.File),
        .. from typed in request.Typed
           from text in typed.Texts
           select typed.Setting.Form == Form.Switch ? (typed.Setting.Flag, null) : ($"{typed.Setting.Flag}=", text),
    ];

    public static string ForShell(Request request) => string.Join(' ', Arguments(request)
        .Select(word => word.Flag + (word.Value is null ? "" : Words.ForShell(word.Value, request.IsWindows)))
        .Prepend("mst")
        .Append("--report report.html"));

    public static string ForPython(Request request)
    {
        var settings = request.Settings;
        string Value(Declaration setting, string[] texts) => setting.Form switch
        {
            Form.Horizon => Literal(settings[setting.Name] ?? "auto"),
            Form.Codes when setting.Name == "event_value" => Literal(Json.Array(Items(texts), item => item)),
            Form.TwoNumbers => $"({Literal(settings[setting.Name])[1..^1]})",
            _ => Literal(settings[setting.Name]),
        };
        var arguments = request.Typed.Select(each => $"    {each.Setting.Name}={Value(each.Setting, each.Texts)},\n");
        return $"""
            import mstinterop

            result = mstinterop.{request.Command}(
                {Quoted(request.File)},
            {string.Concat(arguments)})
            print(result)
            """;
    }

    public static IEnumerable<string> Items(string[] texts) =>
        texts.SelectMany(text => QuotedText.Split(text, ',')).Select(QuotedText.Unquote);

    /// <summary>A text that R and Python both read as itself.</summary>
    public static string Quoted(string text)
    {
        static string Escaped(char letter) =>
            letter is '"' or '\\' ? $"\\{letter}" : char.IsControl(letter) ? $"\\u{(int)letter:x4}" : $"{letter}";
        return $"\"{string.Concat(text.Select(Escaped))}\"";
    }

    private static string Literal(JsonNode? node) => node switch
    {
        JsonArray items => $"[{string.Join(", ", items.Select(Literal))}]",
        JsonObject fields =>
            $"{{{string.Join(", ", fields.Select(pair => $"{Quoted(pair.Key)}: {Literal(pair.Value)}"))}}}",
        _ => node!.GetValueKind() switch
        {
            JsonValueKind.String => Quoted($"{node}"),
            JsonValueKind.Number => $"{node}",
            var flag => flag == JsonValueKind.True ? "True" : "False",
        },
    };
}
