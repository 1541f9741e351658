using System.Text.Json.Nodes;
using MstInterop.Reports.Layout;
using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>A result as JSON, with broom's field names. docs/result.schema.json describes it.</summary>
internal static class AnalysisJson
{
    public static JsonObject Of(AnalysisResult result, bool curves)
    {
        var comparison = result as Comparison;
        var root = ReportContent.Root(comparison is null ? "fit" : "compare");
        root["input"] = Input(result);
        root["settings"] = Settings(result, curves);
        root["groups"] = Json.Array(result.Groups, group => Of(group, curves));
        root["contrasts"] = Json.Array(comparison?.Contrasts ?? [], Of);
        root["coefficients"] = PerModel(result, model => model.Coefficients.Select(Of));
        root["predictions"] = PerModel(result, model => model.Predictions.Select(prediction => Of(prediction, curves || comparison is null)));
        root["proportional_hazards"] = PerModel(result, model => model.HazardsChecks.Select(check => Of(check, curves)));
        root["models"] = PerModel(result, model => [Of(model)]);
        root["break_even"] = Json.Array(comparison?.BreakEvens ?? [], row => new JsonObject { ["at"] = Json.Of(row.At), ["weight_ratio"] = row.Ratio, ["preferred"] = row.Preferred });
        root["warnings"] = Json.Of(result.Warnings);
        return root;
    }

    public static JsonObject Input(AnalysisResult result)
    {
        var used = result.Groups.Sum(group => group.Count);
        return new() { ["rows_read"] = result.Source?.RowsRead ?? used, ["rows_used"] = used, ["sha256"] = result.Source?.Sha256, ["event_coding"] = result.Source?.EventCoding };
    }

    /// <summary>Each setting is named as its command-line option is, which is how <c>mst verify</c> reruns it.</summary>
    public static JsonObject Settings(AnalysisResult result, bool curves)
    {
        var (options, settings) = (result.Settings, new JsonObject());
        foreach (var (name, value) in result.Source?.Settings ?? [])
        {
            settings[name] = value is string[] texts ? Json.Array(texts, text => text) : (string?)value;
        }

        settings["covariates"] = Json.Array(options.Covariates, name => name);
        settings["incidence"] = Json.Array(options.Incidence, name => name);
        settings["latency"] = Json.Array(options.Latency, name => name);
        settings["at"] = Json.Array(options.At, Json.Of);
        settings["variance"] = Name(options.Variance);
        settings["bootstrap"] = options.Bootstrap;
        settings["bootstrap_scheme"] = Name(options.BootstrapScheme, '-');
        settings["level"] = options.Level;
        settings["landmark"] = options.Landmark;
        settings["seed"] = options.Seed;
        settings["curves"] = curves;
        if (options is CompareOptions compare)
        {
            settings["groups"] = Json.Array(result.Groups, group => group.Label);
            settings["permutations"] = compare.PermutationCount;
            settings["inner_bootstrap"] = compare.InnerBootstrap;
            settings["alternative"] = Name(compare.Alternative, '-');
            settings["null"] = compare.NullValue;
            settings["two_sided"] = Name(compare.TwoSided);
            settings["rmst"] = compare.RmstHorizon;
            settings["utility"] = compare.Utility is { } weights ? new JsonArray(weights.Cure, weights.Time) : null;
            settings["small_sample"] = compare.SmallSample;
        }

        return settings;
    }

    private static JsonArray PerModel(AnalysisResult result, Func<ModelFit, IEnumerable<JsonObject>> rowsOf)
    {
        var rows = new JsonArray();
        foreach (var model in result.Models)
        {
            foreach (var row in rowsOf(model))
            {
                row.Insert(0, "group", model.Group);
                rows.Add((JsonNode)row);
            }
        }

        return rows;
    }

    private static JsonObject Of(Estimate estimate) =>
        new() { ["estimate"] = estimate.Value, ["std_error"] = estimate.StandardError, ["conf_low"] = estimate.Lower, ["conf_high"] = estimate.Upper };

    private static JsonObject Of(GroupSummary group, bool curves)
    {
        var checks = group.Diagnostics;
        var row = new JsonObject
        {
            ["label"] = group.Label,
            ["n"] = group.Count,
            ["events"] = group.Events,
            ["last_event"] = checks.LastEvent,
            ["plateau"] = checks.Plateau,
            ["cure"] = Of(group.Cure),
            ["mst"] = Of(group.Mst),
            ["diagnostics"] = new JsonObject
            {
                ["censored_share"] = checks.CensoredShare,
                ["plateau_length"] = checks.PlateauLength,
                ["maller_zhou"] = checks.MallerZhou,
                ["follow_up_verdict"] = checks.FollowUpVerdict,
                ["cure_without_last_event"] = checks.CureWithoutLastEvent,
                ["mst_without_last_event"] = checks.MstWithoutLastEvent,
                ["tail_verdict"] = checks.TailVerdict,
            },
        };
        return curves ? WithColumns(row, "curve", group.Curve, AnalysisCsv.KaplanMeierColumns) : row;
    }

    private static JsonObject Of(Contrast contrast)
    {
        var row = new JsonObject
        {
            ["quantity"] = Name(contrast.Quantity),
            ["method"] = Name(contrast.Method),
            ["at"] = Json.Of(contrast.At),
            ["estimate"] = contrast.Estimate,
            ["std_error"] = contrast.StandardError,
            ["statistic"] = contrast.Statistic,
            ["p_value"] = contrast.PValue,
            ["conf_low"] = contrast.Lower,
            ["conf_high"] = contrast.Upper,
            ["estimate1"] = contrast.First,
            ["estimate2"] = contrast.Second,
        };
        if (contrast.Resampling is { } resampling)
        {
            (row["resamples"], row["dropped"], row["exact"], row["p_value_mc_error"]) = (resampling.Resamples, resampling.Dropped, resampling.Exact, resampling.MonteCarloError);
        }

        return row;
    }

    private static JsonObject Of(Coefficient coefficient) => new()
    {
        ["part"] = Name(coefficient.Part),
        ["term"] = coefficient.Term,
        ["estimate"] = coefficient.Estimate.Value,
        ["std_error"] = coefficient.Estimate.StandardError,
        ["statistic"] = coefficient.Statistic,
        ["p_value"] = coefficient.PValue,
        ["conf_low"] = coefficient.Estimate.Lower,
        ["conf_high"] = coefficient.Estimate.Upper,
        ["scale"] = AnalysisDocument.Scale(coefficient.Part),
    };

    private static JsonObject Of(Prediction prediction, bool curves)
    {
        var row = new JsonObject { ["at"] = Json.Of(prediction.At), ["cure"] = Of(prediction.Cure), ["mst"] = Of(prediction.Mst) };
        if (prediction.MeanResidual is { } residual)
        {
            row["mean_residual"] = Of(residual);
        }

        return curves ? WithColumns(row, "curve", prediction.Curve, AnalysisCsv.PredictedColumns) : row;
    }

    private static JsonObject Of(HazardsCheck check, bool curves)
    {
        var row = new JsonObject { ["term"] = check.Term, ["statistic"] = check.Statistic, ["p_value"] = check.PValue, ["verdict"] = check.Verdict };
        return curves ? WithColumns(row, "residuals", check.Residuals, AnalysisCsv.ResidualColumns) : row;
    }

    private static JsonObject Of(ModelFit model) => new()
    {
        ["log_likelihood"] = model.LogLikelihood,
        ["at_boundary"] = model.IsAtBoundary,
        ["resamples"] = model.BootstrapResamples,
        ["resamples_at_boundary"] = model.BootstrapAtBoundary,
        ["dropped"] = model.BootstrapDropped,
    };

    private static JsonObject WithColumns<T>(JsonObject row, string name, ImmutableArray<T> points, (string Name, Func<T, double> Value)[] columns)
    {
        row[name] = new JsonObject(columns.Select(column => KeyValuePair.Create<string, JsonNode?>(column.Name, Json.Array(points, point => column.Value(point)))));
        return row;
    }
}
