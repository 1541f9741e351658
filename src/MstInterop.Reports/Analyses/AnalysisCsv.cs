using System.Text.Json.Nodes;
using MstInterop.Reports.Origins;

namespace MstInterop.Reports.Analyses;

/// <summary>A result's JSON as one tidy table.</summary>
internal static class AnalysisCsv
{
    private const string KaplanMeier = "kaplan_meier";

    private static readonly string[] OfAll =
    [
        "quantity", "method", "group", "at", "part", "term", "estimate", "std_error", "statistic", "p_value",
        "conf_low", "conf_high", "resamples", "dropped", "exact", "p_value_mc_error", "note",
    ];

    private static readonly string[] OfSeveralGroups = ["group1", "group2", "p_adjusted", "df"];

    public static string[] Columns(IReadOnlyList<AnalysisResult> results) =>
    [
        .. OfAll,
        "primary",
        .. results.Any(result => result is Comparison { Groups.Length: > 2 }) ? OfSeveralGroups
            : results[0] is Comparison { Options.Cluster: not null } ? ["df"]
            : [],
        .. Origin.Of(results[0]).ToColumns().Concat(new Estimand().Fields()).Select(field => field.Key),
    ];

    /// <summary>
    /// Each row ends with its origin and its estimand. One that is no estimate has that of the analysis.
    /// </summary>
    public static IEnumerable<JsonNode> Rows(AnalysisResult result)
    {
        var origin = Origin.Of(result).ToColumns();
        var reported = new Estimands(result).Reported.Fields();
        return
            from row in Figures(result)
            let ending = origin.Concat(row["estimand"]?.AsObject() ?? reported)
            select With(row, [.. ending.Select(pair => (pair.Key, pair.Value))]);
    }

    private static IEnumerable<JsonNode> Figures(AnalysisResult result)
    {
        var tree = result.ToJsonObject();
        IEnumerable<JsonNode> All(string name) => tree[name]!.AsArray().OfType<JsonNode>();
        string Method(JsonNode row) => MethodOf(row, tree.Need("settings"));
        var reported = result.Models.IsEmpty ? KaplanMeier : Method(tree);
        var comparison = result as Comparison;
        var criteria = result is ModelSurvey || ModelWords.IsChosen(result.Settings) ? All("models") : [];
        return
        [
            .. All("contrasts").Select((row, index) => ContrastRow(row, comparison!, index)),
            .. All("global_tests").Select(row => With(row, ("quantity", "global_test"), ("term", row["quantity"]))),
            .. tree["log_rank"] is { } logRank ? [LogRankRow(logRank, tree)] : Array.Empty<JsonNode>(),
            .. All("balance").SelectMany(BalanceRows),
            .. All("groups").SelectMany(group => GroupRows(group, reported)),
            .. All("coefficients").Select(row => CoefficientRow(row, Method(row))),
            .. All("predictions").SelectMany(row => PredictionRows(row, Method(row))),
            .. All("models").Where(row => row["life_years"] is not null).Select(row => LifeYearsRow(row, Method(row))),
            .. criteria.SelectMany(row => CriterionRows(row, Method(row))),
            .. All("proportional_hazards").Select(HazardsRow),
            .. All("break_even").Select(BreakEvenRow),
            .. All("sensitivity").Select(TippingRow),
            .. All("warnings").Select(WarningRow),
        ];
    }

    /// <summary>Such as logistic_cox, probit_weibull or weibull_without_cure.</summary>
    private static string MethodOf(JsonNode row, JsonNode settings)
    {
        if (settings["estimator"] is { } own)
        {
            return own.Text("name");
        }

        var model = row.OptionalText("model") ?? settings.OptionalText("model") ?? "cox";
        var link = settings.Text("link") is not "logit" and var other ? other : "logistic";
        return model == "local" ? model
            : row["has_cure"] is null || row.Flag("has_cure") ? $"{link}_{model}"
            : $"{model}_without_cure";
    }

    private static IEnumerable<JsonNode> CriterionRows(JsonNode model, string method) =>
        from field in model.AsObject()
        where field is { Key: "log_likelihood" or "aic" or "aic_above_best" or "bic", Value: not null }
        select With(
            new JsonObject(),
            ("quantity", field.Key),
            ("method", method),
            ("group", model["group"]),
            ("estimate", field.Value),
            ("note", model.Flag("at_boundary") ? "at_boundary" : null));

    private static JsonNode ContrastRow(JsonNode row, Comparison comparison, int index)
    {
        var contrast = comparison.Contrasts[index];
        var operation = contrast.Quantity == Quantity.MstRatio ? "over" : "minus";
        var note = $"{contrast.Group1 ?? comparison.Groups[0].Label} {operation} "
            + $"{contrast.Group2 ?? comparison.Groups[1].Label}{(contrast.IsStandardized ? ", standardized" : "")}";
        var infinite = InfiniteMeans.Behind(comparison, contrast);
        return With(row, ("note", infinite is [] ? note : $"{note}: the {InfiniteMeans.InWords(infinite)}"));
    }

    private static JsonNode LifeYearsRow(JsonNode model, string method) => With(
        model["life_years"]!,
        ("quantity", "life_years"),
        ("method", method),
        ("group", model["group"]),
        ("estimand", model["estimand"]));

    private static JsonNode LogRankRow(JsonNode row, JsonNode tree) =>
        With(row, ("quantity", "log_rank"), ("estimand", tree["groups"]![0]!["estimand"]));

    private static JsonNode CoefficientRow(JsonNode row, string method) =>
        With(row, ("quantity", "coefficient"), ("method", method), ("note", row["scale"]));

    private static IEnumerable<JsonNode> PredictionRows(JsonNode prediction, string method) => EstimateRows(prediction)
        .Select(row => With(row, ("method", method), ("group", prediction["group"]), ("at", prediction["at"])));

    private static IEnumerable<JsonNode> BalanceRows(JsonNode row) =>
        from stage in (string[])["before", "after"]
        select With(row, ("quantity", $"balance_{stage}"), ("estimate", row[stage]));

    private static JsonNode HazardsRow(JsonNode row) =>
        With(row, ("quantity", "proportional_hazards"), ("method", "score_test"), ("note", row["verdict"]));

    private static JsonNode BreakEvenRow(JsonNode row) =>
        With(row, ("quantity", "break_even"), ("estimate", row["weight_ratio"]), ("group", row["preferred"]));

    private static JsonNode TippingRow(JsonNode row) =>
        With(row, ("quantity", "tipping_share"), ("term", row["quantity"]), ("estimate", row["share"]));

    public static JsonNode WarningRow(JsonNode row) =>
        With(row, ("quantity", "warning"), ("term", row["code"]), ("note", row["message"]));

    private static IEnumerable<JsonNode> EstimateRows(JsonNode owner) =>
        from field in owner.AsObject()
        where field.Key is "cure" or "event_share" or "mst" or "mst_small_sample" or "mean_residual"
            or "uncured_beyond_follow_up" or "effective_events" || (field.Key == "effective_n" && owner["label"]
                is null)
        let row = field.Value as JsonObject ?? With(new JsonObject(), ("estimate", field.Value))
        let estimand = field.Key == "mean_residual" || owner["estimand"]!.Flag("conditional")
            ? owner["estimand"]
            : With(owner["estimand"]!, ("landmark", null))
        select With(row.Flag("infinite") ? Infinite() : row, ("quantity", field.Key), ("estimand", estimand));

    /// <summary>An empty cell would be read as missing. R and pandas read Inf as a number.</summary>
    private static JsonObject Infinite() => new() { ["estimate"] = "Inf", ["note"] = "infinite" };

    private static IEnumerable<JsonNode> GroupRows(JsonNode group, string reportedMethod)
    {
        var diagnostics = group["diagnostics"]!.AsObject();
        JsonNode? Verdict(string figure) => figure switch
        {
            "maller_zhou" => diagnostics["follow_up_verdict"],
            "remaining_uncured" => diagnostics["follow_up"],
            "mst_without_last_event" => diagnostics["tail_verdict"],
            _ => null,
        };

        string[] plainFields =
            ["n", "effective_n", "clusters", "median_uncured", "events", "competing_events", "last_event", "plateau"];
        var counts = group.AsObject().Where(field => plainFields.Contains(field.Key));
        var figures = diagnostics.Where(field => field.Key is not ("follow_up" or "follow_up_model" or "tail_profile"))
            .Where(field => !field.Key.EndsWith("_verdict", StringComparison.Ordinal));
        var estimand = group["estimand"];

        // The check of the tail is of the mean time that the analysis reports, which may be a model's.
        var plain =
            from field in counts.Concat(figures)
            let isReported = field.Key.StartsWith("tail_", StringComparison.Ordinal)
            select With(
                new JsonObject(),
                ("quantity", field.Key),
                ("method", isReported ? reportedMethod : KaplanMeier),
                ("estimate", field.Value),
                ("note", Verdict(field.Key)),
                ("estimand", isReported ? null : estimand));
        return EstimateRows(group)
            .Select(row => With(row, ("method", KaplanMeier)))
            .Concat(plain)
            .Select(row => With(row, ("group", group["label"])));
    }

    public static JsonNode With(JsonNode row, params (string Name, JsonNode? Value)[] fields)
    {
        var copy = row.DeepClone();
        foreach (var (name, value) in fields)
        {
            copy[name] = value?.DeepClone();
        }

        return copy;
    }
}
