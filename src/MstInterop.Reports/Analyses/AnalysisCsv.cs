using System.Text.Json.Nodes;
using MstInterop.Reports.Layout;

namespace MstInterop.Reports.Analyses;

/// <summary>A result's JSON as one tidy table.</summary>
internal static class AnalysisCsv
{
    private static readonly string[] Columns =
    [
        "quantity", "method", "group", "at", "part", "term", "estimate", "std_error", "statistic", "p_value",
        "conf_low", "conf_high", "resamples", "dropped", "exact", "p_value_mc_error", "note",
    ];

    public static string Tidy(JsonObject tree)
    {
        IEnumerable<JsonNode> All(string name) => tree[name]!.AsArray().OfType<JsonNode>();
        string[] labels = [.. All("groups").Select(group => group.Text("label"))];
        IEnumerable<JsonNode> rows =
        [
            .. All("contrasts").Select(row => ContrastRow(row, labels)),
            .. All("groups").SelectMany(GroupRows),
            .. All("coefficients").Select(CoefficientRow),
            .. All("predictions").SelectMany(PredictionRows),
            .. All("proportional_hazards").Select(HazardsRow),
            .. All("break_even").Select(BreakEvenRow),
            .. All("warnings").Select(WarningRow),
        ];
        return CsvLayout.OfObjects(Columns, rows);
    }

    private static JsonNode ContrastRow(JsonNode row, string[] labels) =>
        With(row, ("note", $"{labels[0]} {(row.Text("quantity") == "mst_ratio" ? "over" : "minus")} {labels[1]}"));

    private static JsonNode CoefficientRow(JsonNode row) =>
        With(row, ("quantity", "coefficient"), ("method", "logistic_cox"), ("note", row["scale"]));

    private static IEnumerable<JsonNode> PredictionRows(JsonNode prediction) => EstimateRows(prediction)
        .Select(row => With(row, ("method", "logistic_cox"), ("group", prediction["group"]), ("at", prediction["at"])));

    private static JsonNode HazardsRow(JsonNode row) =>
        With(row, ("quantity", "proportional_hazards"), ("method", "score_test"), ("note", row["verdict"]));

    private static JsonNode BreakEvenRow(JsonNode row) =>
        With(row, ("quantity", "break_even"), ("estimate", row["weight_ratio"]), ("group", row["preferred"]));

    private static JsonNode WarningRow(JsonNode row) =>
        With(row, ("quantity", "warning"), ("term", row["code"]), ("note", row["message"]));

    private static IEnumerable<JsonNode> EstimateRows(JsonNode owner) =>
        from field in owner.AsObject()
        where field.Key is "cure" or "mst" or "mean_residual"
        select With(field.Value!, ("quantity", field.Key));

    private static IEnumerable<JsonNode> GroupRows(JsonNode group)
    {
        var diagnostics = group["diagnostics"]!.AsObject();
        JsonNode? Verdict(string figure) => figure switch
        {
            "maller_zhou" => diagnostics["follow_up_verdict"],
            "mst_without_last_event" => diagnostics["tail_verdict"],
            _ => null,
        };

        var counts = group.AsObject().Where(field => field.Key is "n" or "events" or "last_event" or "plateau");
        var figures = diagnostics.Where(field => !field.Key.EndsWith("_verdict", StringComparison.Ordinal));
        var plain =
            from field in counts.Concat(figures)
            select With(
                new JsonObject(),
                ("quantity", field.Key),
                ("estimate", field.Value),
                ("note", Verdict(field.Key)));
        return EstimateRows(group)
            .Concat(plain)
            .Select(row => With(row, ("method", "kaplan_meier"), ("group", group["label"])));
    }

    private static JsonNode With(JsonNode row, params (string Name, JsonNode? Value)[] fields)
    {
        var copy = row.DeepClone();
        foreach (var (name, value) in fields)
        {
            copy[name] = value?.DeepClone();
        }

        return copy;
    }
}
