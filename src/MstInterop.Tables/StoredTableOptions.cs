using System.Text.Json.Nodes;
using MstInterop.Tables.Rows;

namespace MstInterop.Tables;

/// <summary>A reader's options among a stored result's settings, both ways.</summary>
internal static class StoredTableOptions
{
    /// <summary>The options as a JSON object, with the event column and the sheet that were found.</summary>
    public static string Write(TableOptions options, string eventColumn, string? sheet) =>
        Json.Text(Fields(options with { Sheet = options.Sheet ?? sheet }, eventColumn), indented: false);

    public static TableOptions Read(string json) => Json.Read(json, "result", null, settings =>
        settings.FirstOrDefault(pair => ReaderSettings.All.All(each => each.Name != pair.Key)).Key is { } name
            ? throw new FormatException($"its setting {Words.Quote(name)} is not this release's")
            : TableSettings.Read(settings));

    private static JsonObject Fields(TableOptions options, string eventColumn) =>
        new()
        {
            ["time"] = options.Start is null ? options.TimeColumns[0] : null,
            ["start"] = options.Start,
            ["end"] = options.End,
            ["event"] = options.Censor is null ? eventColumn : null,
            ["event_value"] = options.EventList,
            ["censor"] = options.Censor,
            ["group"] = options.Group,
            ["where"] = Json.Array(options.Where.Select(Text).Concat(options.Conditions), condition => condition),
            ["id"] = options.Id,
            ["missing"] = Json.Array(options.Missing, code => code),
            ["factor"] = Json.Array(options.Factors, name => name),
            ["sheet"] = options.Sheet,
            ["decimal"] = options.DecimalMark is { } mark ? Words.Name(mark) : null,
            ["date_order"] = options.DateOrder is { } order ? Words.Name(order) : null,
            ["encoding"] = options.Encoding,
        };

    private static string Text((string Column, string Value) pair) =>
        new Condition(pair.Column, "=", pair.Value).ToString();
}
