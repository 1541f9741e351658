using System.Text.Json.Nodes;

namespace MstInterop.Tables;

/// <summary>A reader's options from an object of settings. The command compiles it too, for its flags.</summary>
internal static class TableSettings
{
    public static TableOptions Read(JsonNode settings) => new()
    {
        Time = settings.OptionalText("time"),
        Start = settings.OptionalText("start"),
        End = settings.OptionalText("end"),
        Event = settings.OptionalText("event"),
        EventValue = settings.OptionalText("event_value"),
        Censor = settings.OptionalText("censor"),
        Group = settings.OptionalText("group") ?? "group",
        Conditions = settings.Texts("where"),
        Id = settings.OptionalText("id"),
        Missing = settings.Texts("missing"),
        Factors = settings.Texts("factor"),
        Sheet = settings.OptionalText("sheet"),
        DecimalMark = settings["decimal"] is null ? null : settings.Choice<DecimalMark>("decimal"),
        DateOrder = settings["date_order"] is null ? null : settings.Choice<DateOrder>("date_order"),
        Encoding = settings.OptionalText("encoding"),
    };
}
