using MstInterop.Reports.Layout;
using MstInterop.Reports.Plots;

namespace MstInterop.Reports.Analyses;

/// <summary>A result's curves and residuals, each kind as a table of its own.</summary>
internal static class CurveCsv
{
    public static IEnumerable<(string Name, string Content)> Of(AnalysisResult result)
    {
        var curves = result.Groups.SelectMany(group => Rows([group.Label], group.Curve, CurveTables.KaplanMeier));
        yield return ("kaplan-meier.csv", CsvLayout.Of(["group", .. CurveTables.KaplanMeier.Names], curves));
        if (result.Groups[0].EventShare is not null)
        {
            var stacked =
                from each in result.Groups
                from point in IncidencePlot.Points(each)
                let competing = Math.Round(point.Any - point.OfInterest, 14)
                select new object?[] { each.Label, point.Time, point.OfInterest, competing, 1 - point.Any };
            yield return (
                "incidence.csv", CsvLayout.Of(["group", "time", "of_interest", "competing", "event_free"], stacked));
        }

        if (result.Settings.LifeYears is not null)
        {
            var lives = result.Models.SelectMany(
                model => Rows(
                    [model.Group, model.Model, model.HasCure ? "true" : "false"], model.LifeCurve, CurveTables.Life));
            yield return (
                "life-years.csv", CsvLayout.Of(["group", "model", "has_cure", .. CurveTables.Life.Names], lives));
        }

        if (result.Models.IsEmpty)
        {
            yield break;
        }

        if (!result.CovariateCurves.IsEmpty)
        {
            var along = result.CovariateCurves.SelectMany(
                curve =>
                    Rows([curve.Along.Covariate, curve.Group, curve.Quantity], curve.Points, CurveTables.Covariate));
            yield return (
                "covariates.csv", CsvLayout.Of(["term", "group", "quantity", .. CurveTables.Covariate.Names], along));
        }

        var isSurvey = result is ModelSurvey;
        var predicted =
            from model in result.Models
            from prediction in model.Predictions
            let fit = isSurvey ? new object[] { model.Model, model.HasCure ? "true" : "false" } : []
            from row in Rows([model.Group, Json.Of(prediction.At), .. fit], prediction.Curve, CurveTables.Predicted)
            select row;
        string[] keys = isSurvey ? ["group", "at", "model", "has_cure"] : ["group", "at"];
        yield return ("predicted.csv", CsvLayout.Of([.. keys, .. CurveTables.Predicted.Names], predicted));
        if (!Estimators.TraitsOf(result.Settings).TestsHazards)
        {
            yield break;
        }

        var residuals =
            from model in result.Models
            from check in model.HazardsChecks
            from row in Rows([model.Group, check.Term], check.Residuals, CurveTables.Residuals)
            select row;
        yield return ("residuals.csv", CsvLayout.Of(["group", "term", .. CurveTables.Residuals.Names], residuals));
    }

    private static IEnumerable<object?[]> Rows<T>(object?[] keys, ImmutableArray<T> points, CurveTable<T> table) =>
        points.Select(point => (object?[])[.. keys, .. table.ToRow(point)]);
}
