using System.Text.Json;
using System.Text.Json.Nodes;
using MstInterop.Storage;

namespace MstInterop.SelfTesting;

/// <summary>One number of a result's JSON, or a null in its place. Curves, and what was given, are left out.</summary>
/// <param name="Row">The row of a table that holds it.</param>
/// <param name="RowName">That table and the row's labels, such as <c>contrasts[mst_ratio, asymptotic]</c>.</param>
/// <param name="Field">Its path in the row, such as <c>cure.std_error</c>.</param>
/// <param name="Value">The number.</param>
internal sealed record ResultNumber(JsonObject Row, string RowName, string Field, double? Value)
{
    private static readonly string[] Given = ["input", "settings", "variables", "warnings"];

    private static readonly string[] Labels =
        ["label", "group1", "group2", "group", "model", "quantity", "method", "part", "term"];

    /// <summary>Fields that hold something other than one number, or else null.</summary>
    private static readonly string[] Others =
    [
        "at", "estimand", "curve", "scale", "verdict", "preferred", "higher_before", "higher_after", "follow_up_model",
    ];

    public string Name => $"{RowName}.{Field}";

    public static IEnumerable<ResultNumber> AllOf(AnalysisResult result) =>
        from table in ResultWriter.ToStore(result, curves: false)
        where !Given.Contains(table.Key)
        from row in (table.Value is JsonArray rows ? rows.ToArray() : [table.Value]).OfType<JsonObject>()
        let rowName = NameOf(table.Key, row)
        from leaf in Leaves(row, "")
        select new ResultNumber(row, rowName, leaf.Path, leaf.Node?.AsNumber(leaf.Path));

    private static string NameOf(string table, JsonObject row)
    {
        static string Setting(string name, object value) => $"{name}={(value is double x ? Words.Number(x) : value)}";
        string[] labels =
        [
            .. Labels.Select(label => row.OptionalText(label)).OfType<string>(),
            .. row.Flag("standardized") ? ["standardized"] : Array.Empty<string>(),
            .. row["has_cure"] is null || row.Flag("has_cure") ? Array.Empty<string>() : ["without cure"],
            .. row["at"]?.AsProfile().Values.Select(pair => Setting(pair.Key, pair.Value)) ?? [],
        ];
        return labels is [] ? table : $"{table}[{string.Join(", ", labels)}]";
    }

    private static IEnumerable<(string Path, JsonNode? Node)> Leaves(JsonNode? node, string path) => node switch
    {
        JsonObject fields => fields
            .Where(field => !Others.Contains(field.Key))
            .SelectMany(field => Leaves(field.Value, path == "" ? field.Key : $"{path}.{field.Key}")),
        JsonArray items => items.SelectMany((item, place) => Leaves(item, $"{path}[{place}]")),
        _ => node is null || node.GetValueKind() == JsonValueKind.Number ? [(path, node)] : [],
    };
}
