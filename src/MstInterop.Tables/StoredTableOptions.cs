using System.Text.Json.Nodes;

namespace MstInterop.Tables;

/// <summary>A reader's options among a stored result's settings, both ways.</summary>
internal static class StoredTableOptions
{
    /// <summary>The options as a JSON object, with the event column that was found.</summary>
    public static string Write(TableOptions options, string eventColumn) =>
        Json.Text(Fields(options, eventColumn), indented: false);

    public static TableOptions Read(string json) => Json.Read(json, "result", null, settings =>
    {
        var known = Fields(new(), "");
        if (settings.FirstOrDefault(setting => !known.ContainsKey(setting.Key)).Key is { } unknown)
        {
            throw new FormatException($"its setting {Words.Quote(unknown)} is not this release's");
        }

        T? Choice<T>(string name)
            where T : struct, Enum => settings[name] is null ? null : settings.Choice<T>(name);
        return new TableOptions
        {
            Time = settings.OptionalText("time"),
            Start = settings.OptionalText("start"),
            End = settings.OptionalText("end"),
            Event = settings.OptionalText("event"),
            EventValue = settings.OptionalText("event_value"),
            Censor = settings.OptionalText("censor"),
            Group = settings.OptionalText("group"),
            Where = [.. settings.Texts("where").Select(ReadCondition)],
            Factors = settings.Texts("factor"),
            Sheet = settings.OptionalText("sheet"),
            DecimalMark = Choice<DecimalMark>("decimal"),
            DateOrder = Choice<DateOrder>("date_order"),
            Encoding = settings.OptionalText("encoding"),
        };
    });

    private static JsonObject Fields(TableOptions options, string eventColumn) => new()
    {
        ["time"] = options.Start is null ? options.TimeColumns[0] : null,
        ["start"] = options.Start,
        ["end"] = options.End,
        ["event"] = options.Censor is null ? eventColumn : null,
        ["event_value"] = options.EventValue,
        ["censor"] = options.Censor,
        ["group"] = options.Group,
        ["where"] = Json.Array(options.Where, condition => WriteCondition(condition)),
        ["factor"] = Json.Array(options.Factors, name => name),
        ["sheet"] = options.Sheet,
        ["decimal"] = options.DecimalMark is { } mark ? Words.Name(mark) : null,
        ["date_order"] = options.DateOrder is { } order ? Words.Name(order) : null,
        ["encoding"] = options.Encoding,
    };

    private static string WriteCondition((string Column, string Value) condition)
    {
        var needsQuotes = condition.Column.AsSpan().ContainsAny('=', '"');
        return $"{(needsQuotes ? Words.InQuotes(condition.Column) : condition.Column)}={condition.Value}";
    }

    private static (string Column, string Value) ReadCondition(string text) =>
        QuotedText.Assignment(text) ?? throw new FormatException($"its condition {Words.Quote(text)} has no '='");
}
