using System.Text.Json.Nodes;

namespace MstInterop.Tables;

/// <summary>A reader's options from an object of settings. The command and the page compile it too.</summary>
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

    /// <summary>The options that read all that an analysis needs, with any column that tells subgroups apart.</summary>
    public static TableOptions For(AnalysisOptions analysis, JsonNode settings, string? subgroups)
    {
        string[] by = subgroups is null ? [] : [subgroups];
        Refusal.Require(
            !by.Intersect((analysis with { LifeTable = null }).NeededColumns, StringComparer.OrdinalIgnoreCase).Any(),
            "The column of the subgroups has one value in each, so the analysis cannot use it too.",
            "Choose another for {by}.");
        var options = Read(settings).For(analysis);
        return options with
        {
            GroupIsOptional = analysis is SurveyOptions && settings["group"] is null,
            Covariates = [.. options.Covariates.Union(by)],
            Factors = [.. options.Factors.Union(by, StringComparer.OrdinalIgnoreCase)],
        };
    }
}
