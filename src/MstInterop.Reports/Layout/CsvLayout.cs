using System.Buffers;
using System.Globalization;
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
    /// <param name="columns">The fields.</param>
    /// <param name="rows">The objects.</param>
    /// <param name="shared">Further columns, with one value for all rows.</param>
    public static string OfObjects(string[] columns, IEnumerable<JsonNode?> rows, JsonObject? shared = null)
    {
        shared ??= [];
        object?[] Cells(JsonNode? row) =>
            [.. columns.Select(column => row?[column]), .. shared.Select(field => field.Value)];
        return Of(columns.Concat(shared.Select(field => field.Key)), rows.Select(Cells));
    }

    /// <summary>A result's array of objects as rows, and then its warnings.</summary>
    public static string OfResults(JsonObject tree, string array, JsonObject shared)
    {
        var results = tree[array]!.AsArray();
        var fields = results.SelectMany(row => row!.AsObject()).Select(field => field.Key);
        var warnings = tree["warnings"]!.AsArray().Select(WarningRow);
        return OfObjects([.. fields.Union(["note"])], results.Concat(warnings), shared);
    }

    private static JsonObject WarningRow(JsonNode? warning) => new()
    {
        ["quantity"] = "warning",
        ["note"] = $"{warning!["code"]}: {warning["message"]}",
    };

    private static string Cell(object? value) => value switch
    {
        null => "",
        double number => Words.Exact(number),
        JsonObject profile => Text(string.Join(',', profile.Select(pair => $"{pair.Key}={pair.Value}"))),
        _ => Text(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };

    private static string Text(string text)
    {
        text = IsFormula(text) ? $"'{text}" : text;
        return text.AsSpan().ContainsAny(NeedQuotes) ? Words.InQuotes(text) : text;
    }

    /// <summary>
    /// A spreadsheet runs a cell that starts with = + - or @, even in quotes, unless an apostrophe comes first.
    /// </summary>
    private static bool IsFormula(string text)
    {
        var startsLikeFormula = text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
        return startsLikeFormula && !IsNumber(text);
    }

    private static bool IsNumber(string text) => Words.TryParse(text, out var number) && double.IsFinite(number);
}
