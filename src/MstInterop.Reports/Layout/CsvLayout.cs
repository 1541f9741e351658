using System.Buffers;
using System.Text;
using System.Text.Json.Nodes;

namespace MstInterop.Reports.Layout;

/// <summary>Writes CSV at full precision, in which the user's text stays text.</summary>
internal static class CsvLayout
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    /// <summary>Cells may be null, numbers, text or JSON values.</summary>
    public static string Of(IEnumerable<string> header, IEnumerable<object?[]> rows)
    {
        var text = new StringBuilder();
        foreach (var row in rows.Prepend([.. header]))
        {
            text.AppendJoin(',', row.Select(Cell)).Append('\n');
        }

        return text.ToString();
    }

    /// <summary>JSON objects as rows, with the named fields as columns.</summary>
    public static string OfObjects(string[] columns, IEnumerable<JsonNode?> rows) => Of(columns, rows.Select(row => Array.ConvertAll(columns, column => (object?)row?[column])));

    /// <summary>A result's array of objects of one shape as rows, and then its warnings.</summary>
    public static string OfResults(JsonObject tree, string array) => OfObjects(
        [.. tree[array]![0]!.AsObject().Select(field => field.Key).Union(["note"])],
        tree[array]!.AsArray().Concat(tree["warnings"]!.AsArray().Select(warning => new JsonObject { ["quantity"] = "warning", ["note"] = $"{warning!["code"]}: {warning["message"]}" })));

    private static string Cell(object? value) => value switch
    {
        null => "",
        double number => Words.Exact(number),
        JsonObject profile => Text(string.Join(',', profile.Select(pair => $"{pair.Key}={pair.Value}"))),
        _ => Text(Convert.ToString(value, System.Globalization.CultureInfo.InvariantCulture) ?? ""),
    };

    /// <summary>A spreadsheet runs a cell that starts with = + - or @, even in quotes, unless an apostrophe comes first.</summary>
    private static string Text(string text)
    {
        var isFormula = text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && !(Words.TryParse(text, out var number) && double.IsFinite(number));
        text = isFormula ? $"'{text}" : text;
        return text.AsSpan().ContainsAny(NeedQuotes) ? Words.InQuotes(text) : text;
    }
}
