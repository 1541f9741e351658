using System.Text.Json.Nodes;
using MstInterop.Reports.Layout;

namespace MstInterop.Reports.Analyses;

/// <summary>A result as one tidy table, and its curves as tables of their own.</summary>
internal static class AnalysisCsv
{
    public static (string Name, Func<CurvePoint, double> Value)[] KaplanMeierColumns =>
    [
        ("time", point => point.Time),
        ("n_risk", point => point.AtRisk),
        ("n_event", point => point.Events),
        ("n_censor", point => point.Censored),
        ("estimate", point => point.Survival),
        ("std_error", point => point.StandardError),
        ("conf_low", point => point.Lower),
        ("conf_high", point => point.Upper),
        ("uncured_survival", point => point.UncuredSurvival),
    ];

    public static (string Name, Func<PredictedPoint, double> Value)[] PredictedColumns =>
        [("time", point => point.Time), ("survival", point => point.Survival), ("uncured_survival", point => point.UncuredSurvival)];

    public static (string Name, Func<(double Time, double Value), double> Value)[] ResidualColumns => [("time", point => point.Time), ("residual", point => point.Value)];

    /// <summary>Flattens the JSON, so that both formats always hold the same numbers.</summary>
    public static string Tidy(JsonObject tree)
    {
        IEnumerable<JsonNode> All(string name) => tree[name]!.AsArray().OfType<JsonNode>();
        return CsvLayout.OfObjects(
            ["quantity", "method", "group", "at", "part", "term", "estimate", "std_error", "statistic", "p_value", "conf_low", "conf_high", "resamples", "dropped", "exact", "p_value_mc_error", "note"],
            [
                .. All("contrasts").Select(row => With(row, ("note", $"{tree["groups"]![0]!["label"]} {((string?)row["quantity"] == "mst_ratio" ? "over" : "minus")} {tree["groups"]![1]!["label"]}"))),
                .. All("groups").SelectMany(GroupRows),
                .. All("coefficients").Select(row => With(row, ("quantity", "coefficient"), ("method", "logistic_cox"), ("note", row["scale"]))),
                .. All("predictions").SelectMany(row => Estimates(row).Select(pair => With(pair.Value!, ("quantity", pair.Key), ("method", "logistic_cox"), ("group", row["group"]), ("at", row["at"])))),
                .. All("proportional_hazards").Select(row => With(row, ("quantity", "proportional_hazards"), ("method", "score_test"), ("note", row["verdict"]))),
                .. All("break_even").Select(row => With(row, ("quantity", "break_even"), ("estimate", row["weight_ratio"]), ("group", row["preferred"]))),
                .. All("warnings").Select(row => With(row, ("quantity", "warning"), ("term", row["code"]), ("note", row["message"]))),
            ]);
    }

    public static IEnumerable<(string Name, string Content)> Curves(AnalysisResult result)
    {
        yield return ("kaplan-meier.csv", Table(["group"], result.Groups.Select(group => (new object?[] { group.Label }, group.Curve)), KaplanMeierColumns));
        if (!result.Models.IsEmpty)
        {
            var predictions = result.Models.SelectMany(model => model.Predictions.Select(prediction => (new object?[] { model.Group, Json.Of(prediction.At) }, prediction.Curve)));
            var residuals = result.Models.SelectMany(model => model.HazardsChecks.Select(check => (new object?[] { model.Group, check.Term }, check.Residuals)));
            yield return ("predicted.csv", Table(["group", "at"], predictions, PredictedColumns));
            yield return ("residuals.csv", Table(["group", "term"], residuals, ResidualColumns));
        }
    }

    private static string Table<T>(string[] keys, IEnumerable<(object?[] Keys, ImmutableArray<T> Points)> curves, (string Name, Func<T, double> Value)[] columns) => CsvLayout.Of(
        [.. keys, .. columns.Select(column => column.Name)],
        curves.SelectMany(curve => curve.Points.Select(point => (object?[])[.. curve.Keys, .. columns.Select(column => column.Value(point))])));

    private static IEnumerable<KeyValuePair<string, JsonNode?>> Estimates(JsonNode row) => row.AsObject().Where(field => field.Key is "cure" or "mst" or "mean_residual");

    private static IEnumerable<JsonNode> GroupRows(JsonNode group)
    {
        var diagnostics = group["diagnostics"]!.AsObject();
        var counts = group.AsObject().Where(field => field.Key is "n" or "events" or "last_event" or "plateau").Concat(diagnostics.Where(field => !field.Key.EndsWith("_verdict", StringComparison.Ordinal)));
        var notes = new Dictionary<string, JsonNode?> { ["maller_zhou"] = diagnostics["follow_up_verdict"], ["mst_without_last_event"] = diagnostics["tail_verdict"] };
        return Estimates(group).Select(pair => With(pair.Value!, ("quantity", pair.Key)))
            .Concat(counts.Select(pair => With(new JsonObject(), ("quantity", pair.Key), ("estimate", pair.Value), ("note", notes.GetValueOrDefault(pair.Key)))))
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
