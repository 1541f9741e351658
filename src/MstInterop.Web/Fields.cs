using System.Text.Json.Nodes;
using MstInterop.Tables;

namespace MstInterop.Web;

/// <summary>The form's fields, from the declared settings.</summary>
internal static class Fields
{
    /// <summary>A browser runs on one thread.</summary>
    public static ImmutableArray<Declaration> All { get; } =
    [
        .. ReaderSettings.All.Concat(AnalysisSettings.All)
        .Where(each => each.Form != Form.None && each.Name != "threads"),
        new("by", Form.Text, "COLUMN", "One analysis for each value of this column") { TakenBy = Takers.Analyses },
    ];

    public static string LabelOf(string name) => name switch
    {
        "at" => "Profiles",
        "by" => "Subgroups",
        "event_value" => "What counts as an event",
        "competing_value" => "Competing events",
        "null" => "Null value",
        "rmst" => "Restricted mean",
        "smr" => "Mortality ratio",
        "time_unit" => "Unit of time",
        "where" => "Rows to keep",
        "id" => "Identifier",
        _ => char.ToUpperInvariant(name[0]) + name[1..].Replace('_', ' '),
    };

    public static string Naming(Setting setting) =>
        $"“{LabelOf(setting.Name)}{(setting.Value is null ? "" : $": {setting.Value}")}”";

    public static JsonArray Describe() => Json.Array(All.OrderBy(each => each.Topic), setting => new JsonObject
    {
        ["name"] = setting.Name,
        ["label"] = LabelOf(setting.Name),
        ["form"] = Words.Name(setting.Form),
        ["placeholder"] = setting.Placeholder,
        ["help"] = setting.HelpWith(new CompareOptions(), Naming),
        ["topic"] = setting.Topic.Title(),
        ["choices"] = Json.Array(setting.Choices, choice => choice),
        ["commands"] = Json.Array(
            new[] { Takers.Compare, Takers.Fit, Takers.Models }.Where(command => setting.TakenBy.HasFlag(command)),
            command => Words.Name(command)),
    });

    public static JsonObject Describe(TablePreview preview) => new()
    {
        ["rows"] = preview.Rows,
        ["isPlain"] = preview.IsPlainCsv,
        ["columns"] = Json.Array(preview.Columns, column => new JsonObject
        {
            ["name"] = column.Name,
            ["item"] = SettingText.Guarded(column.Name),
            ["cells"] = Json.Array(column.Cells, cell => cell),
            ["values"] = Json.Array(column.Values, value => new JsonObject
            {
                ["text"] = value.Text,
                ["item"] = SettingText.Guarded(value.Text),
                ["rows"] = value.Rows,
                ["isEvent"] = value.LooksLikeEvent,
            }),
        }),
        ["guess"] = new JsonObject
        {
            ["time"] = preview.Guess.Time,
            ["start"] = preview.Guess.Start,
            ["end"] = preview.Guess.End,
            ["event"] = preview.Guess.Event,
            ["group"] = preview.Guess.Group,
        },
    };
}
