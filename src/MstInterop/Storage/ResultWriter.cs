using System.Text.Json.Nodes;
using static MstInterop.Words;

namespace MstInterop.Storage;

/// <summary>A result as JSON, with broom's field names. docs/result.schema.json describes it.</summary>
internal static class ResultWriter
{
    /// <summary>A single model is always stored with its predicted curves.</summary>
    public static JsonObject ToStore(AnalysisResult result, bool curves) => Write(result, curves, result is CureModel);

    public static JsonObject Write(AnalysisResult result, bool curves, bool predictedCurves)
    {
        result = Estimands.Label(result);
        curves = curves && result.Groups.All(group => !group.Curve.IsEmpty);
        predictedCurves |= curves;
        var comparison = result as Comparison;
        var root = Json.Root(CommandOf(result), result.Version, result.Commit);
        root["input"] = Input(result);
        root["settings"] = StoredSettings.Write(result, curves);
        root["groups"] = Json.Array(result.Groups, group => Of(group, result.Settings, curves));
        root["contrasts"] = Json.Array(
            comparison?.Contrasts ?? [],
            row => With(Of(row), "primary", row.Method == comparison!.PrimaryMethod(row.Quantity)));
        root["coefficients"] = PerModel(result, model => model.Coefficients.Select(Of));
        root["predictions"] = PerModel(result, model => model.Predictions.Select(row => Of(row, predictedCurves)));
        root["proportional_hazards"] = PerModel(
            result,
            model => model.HazardsChecks.Select(check => Of(check, curves)));
        root["models"] =
            PerModel(result, model =>
                [WithLifeYears(Of(model, result as ModelSurvey), model, result, predictedCurves)]);
        root["break_even"] = Json.Array(comparison?.BreakEvens ?? [], row => OfPair(Of(row), row.Group1, row.Group2));
        root["sensitivity"] = Json.Array(comparison?.Sensitivity ?? [], row => OfPair(Of(row), row.Group1, row.Group2));
        root["global_tests"] = Json.Array(comparison?.GlobalTests ?? [], Of);
        root["log_rank"] = comparison?.LogRank is { } test
            ? new JsonObject
            {
                ["statistic"] = test.Statistic,
                ["df"] = test.DegreesOfFreedom,
                ["p_value"] = test.PValue,
            }
            : null;
        root["balance"] = Json.Array(comparison?.Balance ?? [], Of);
        if (!result.Variables.IsEmpty)
        {
            root["variables"] = Json.Array(result.Variables, Of);
        }

        if (curves && !result.CovariateCurves.IsEmpty)
        {
            root["covariate_curves"] = Json.Array(result.CovariateCurves, Of);
        }

        root["warnings"] = Json.Of(result.Warnings);
        return root;
    }

    private static string CommandOf(AnalysisResult result) => result switch
    {
        Comparison => "compare",
        ModelSurvey => "models",
        _ => "fit",
    };

    private static JsonObject Input(AnalysisResult result)
    {
        var used = result.Groups.Sum(group => group.Count);
        return new()
        {
            ["file"] = result.Source?.File,
            ["rows_read"] = result.Source?.RowsRead ?? used,
            ["rows_used"] = used,
            ["sha256"] = result.Source?.Sha256,
            ["event_coding"] = result.Source?.EventCoding,
            ["sheet"] = result.Source?.Sheet,
            ["rules"] = Json.Array(
                result.Source?.Rules ?? [],
                rule => new JsonObject { ["code"] = rule.Code, ["description"] = rule.Description }),
        };
    }

    private static JsonArray PerModel(AnalysisResult result, Func<ModelFit, IEnumerable<JsonObject>> rowsOf)
    {
        var rows = new JsonArray();
        foreach (var model in result.Models)
        {
            foreach (var row in rowsOf(model))
            {
                row.Insert(0, "group", model.Group);
                if (result is ModelSurvey)
                {
                    row["model"] = model.Model;
                    row["has_cure"] = model.HasCure;
                }

                rows.Add((JsonNode)row);
            }
        }

        return rows;
    }

    private static JsonObject Of(Estimate estimate)
    {
        var row = new JsonObject
        {
            ["estimate"] = estimate.Value,
            ["std_error"] = estimate.StandardError,
            ["conf_low"] = estimate.Lower,
            ["conf_high"] = estimate.Upper,
        };
        return estimate.IsInfinite ? With(row, "infinite", true) : row;
    }

    private static JsonObject Of(Estimand estimand) =>
        With(With(estimand.Fields(), "share_label", estimand.Share()), "mean_label", estimand.Mean());

    private static JsonObject Of(BreakEven row) => new()
    {
        ["at"] = Json.Of(row.At),
        ["weight_ratio"] = row.Ratio,
        ["preferred"] = row.Preferred,
        ["estimand"] = Of(row.Estimand),
    };

    private static JsonObject Of(TippingPoint row) => new()
    {
        ["quantity"] = Name(row.Quantity),
        ["group"] = row.Group,
        ["at"] = Json.Of(row.At),
        ["late_time"] = row.LateTime,
        ["share"] = row.Share,
        ["events"] = row.Events,
        ["higher_before"] = row.HigherBefore,
        ["higher_after"] = row.HigherAfter,
        ["estimand"] = Of(row.Estimand),
    };

    private static JsonObject Of(Diagnostics checks, AnalysisOptions options)
    {
        var row = new JsonObject
        {
            ["censored_share"] = checks.CensoredShare,
            ["plateau_length"] = checks.PlateauLength,
            ["maller_zhou"] = checks.MallerZhou,
            ["follow_up_verdict"] = checks.FollowUpVerdict,
            ["cure_without_last_event"] = checks.CureWithoutLastEvent,
            ["mst_without_last_event"] = checks.MstWithoutLastEvent,
            ["tail_verdict"] = checks.TailVerdict,
        };
        if (checks.FollowUp is { } support)
        {
            row["follow_up"] = Name(support);
            row["follow_up_model"] = checks.FollowUpModel;
            row["remaining_uncured"] = checks.RemainingUncured;
            row["median_follow_up"] = checks.MedianFollowUp;
        }

        // Programs that flatten a group into one row need every value here to be a scalar.
        if (checks.Tail is { } tail)
        {
            row["tail_estimate"] = tail.Estimate;
            row["tail_without_last_event"] = tail.WithoutLastEvent;
            row["tail_profile"] = tail.At is null ? null : options.At.IndexOf(tail.At) + 1;
        }

        return row;
    }

    private static JsonObject Of(GroupSummary group, AnalysisOptions options, bool curves)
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
            ["diagnostics"] = Of(checks, options),
            ["estimand"] = Of(group.Estimand),
        };
        row = group.EffectiveSize is { } size ? With(row, "effective_n", size) : row;
        row = group.Clusters is { } clusters ? With(row, "clusters", clusters) : row;
        row = group.CompetingEvents is { } competing ? With(row, "competing_events", competing) : row;
        row = group.EventShare is { } share ? With(row, "event_share", Of(share)) : row;
        row = group.MedianTime is { } median ? With(row, "median_uncured", median) : row;
        row = group.SmallSampleMst is { } wider ? With(row, "mst_small_sample", Of(wider)) : row;
        return curves ? With(row, "curve", CurveTables.KaplanMeier.Write(group.Curve)) : row;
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
            ["estimand"] = Of(contrast.Estimand),
        };
        row = contrast.DegreesOfFreedom is { } freedom ? With(row, "df", freedom) : row;
        row = contrast.IsStandardized ? With(row, "standardized", true) : row;
        row = contrast.Group1 is null ? row : With(row, "p_adjusted", contrast.AdjustedPValue);
        return OfPair(With(row, contrast.Resampling), contrast.Group1, contrast.Group2);
    }

    private static JsonObject Of(GlobalTest test)
    {
        var row = new JsonObject
        {
            ["quantity"] = Name(test.Quantity),
            ["method"] = Name(test.Method),
            ["at"] = Json.Of(test.At),
            ["statistic"] = test.Statistic,
            ["df"] = test.DegreesOfFreedom,
            ["p_value"] = test.PValue,
            ["estimand"] = Of(test.Estimand),
        };
        return With(row, test.Resampling);
    }

    private static JsonObject Of(TermBalance row) =>
        new() { ["term"] = row.Term, ["before"] = row.Before, ["after"] = row.After };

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
        ["scale"] = coefficient.Scale,
    };

    private static JsonObject Of(Prediction prediction, bool curves)
    {
        var row = new JsonObject
        {
            ["at"] = Json.Of(prediction.At),
            ["cure"] = Of(prediction.Cure),
            ["mst"] = Of(prediction.Mst),
            ["estimand"] = Of(prediction.Estimand),
        };
        if (prediction.MeanResidual is { } residual)
        {
            row["mean_residual"] = Of(residual);
        }

        if (prediction.UncuredBeyondFollowUp is { } share)
        {
            row["uncured_beyond_follow_up"] = share;
        }

        if (prediction.EffectiveSize is { } size)
        {
            (row["effective_n"], row["effective_events"]) = (size, prediction.EffectiveEvents);
        }

        return curves ? With(row, "curve", CurveTables.Predicted.Write(prediction.Curve)) : row;
    }

    private static JsonObject Of(ModelVariable variable) => new()
    {
        ["term"] = variable.Name,
        ["levels"] = Json.Array(variable.Levels, level => level),
        ["least"] = variable.Least,
        ["most"] = variable.Most,
    };

    private static JsonObject Of(CovariateCurve curve) => new()
    {
        ["term"] = curve.Along.Covariate,
        ["bandwidth"] = curve.Along.HalfWidth,
        ["group"] = curve.Group,
        ["quantity"] = curve.Quantity,
        ["curve"] = CurveTables.Covariate.Write(curve.Points),
    };

    private static JsonObject Of(HazardsCheck check, bool curves)
    {
        var row = new JsonObject
        {
            ["term"] = check.Term,
            ["statistic"] = check.Statistic,
            ["p_value"] = check.PValue,
            ["verdict"] = check.Verdict,
        };
        row = check.AdjustedPValue is { } adjusted ? With(row, "p_adjusted", adjusted) : row;
        return curves ? With(row, "residuals", CurveTables.Residuals.Write(check.Residuals)) : row;
    }

    private static JsonObject Of(ModelFit model, ModelSurvey? survey)
    {
        var row = new JsonObject
        {
            ["model"] = model.Model,
            ["log_likelihood"] = model.HasLikelihood ? model.LogLikelihood : null,
            ["aic"] = model.HasLikelihood ? model.Aic : null,
            ["bic"] = model.Bic,
            ["at_boundary"] = model.IsAtBoundary,
            ["resamples"] = model.BootstrapResamples,
            ["resamples_at_boundary"] = model.BootstrapAtBoundary,
            ["dropped"] = model.BootstrapDropped,
        };
        if (survey is not null)
        {
            row["aic_above_best"] = survey.AicAboveBest(model);
            row["cure"] = Of(model.Predictions[0].Cure);
            row["mst"] = Of(model.Predictions[0].Mst);
            row["uncured_beyond_follow_up"] = model.Predictions[0].UncuredBeyondFollowUp;
        }

        var matrix = Json.Array(model.Covariance, values => Json.Array(values, value => value));
        return matrix.Count > 0 ? With(row, "covariance", matrix) : row;
    }

    /// <summary>A model's own estimand is that of its life-years.</summary>
    private static JsonObject WithLifeYears(JsonObject row, ModelFit model, AnalysisResult result, bool curves)
    {
        if (model.LifeYears is not { } years)
        {
            return row;
        }

        row["life_years"] = Of(years);
        row["estimand"] = Of(new Estimands(result).LifeYears);
        return curves ? With(row, "life_curve", CurveTables.Life.Write(model.LifeCurve)) : row;
    }

    private static JsonObject OfPair(JsonObject row, string? first, string? second) =>
        first is null ? row : With(With(row, "group1", first), "group2", second);

    private static JsonObject With(JsonObject row, Resampling? resampling)
    {
        if (resampling is not null)
        {
            row["resamples"] = resampling.Resamples;
            row["dropped"] = resampling.Dropped;
            row["exact"] = resampling.Exact;
            row["p_value_mc_error"] = resampling.MonteCarloError;
        }

        return row;
    }

    private static JsonObject With(JsonObject row, string name, JsonNode? value)
    {
        row[name] = value;
        return row;
    }
}
