using System.Text.Json.Nodes;

namespace MstInterop;

/// <summary>A curve as named columns of numbers, which is how JSON and CSV both hold it.</summary>
/// <param name="Names">The columns' names.</param>
/// <param name="ToRow">A point's numbers, in that order.</param>
/// <param name="FromRow">The point of those numbers.</param>
internal sealed record CurveTable<T>(string[] Names, Func<T, double[]> ToRow, Func<double[], T> FromRow)
{
    public JsonObject Write(ImmutableArray<T> points)
    {
        var rows = points.Select(ToRow).ToList();
        return Json.Object(Names.Select((name, column) => (name, (JsonNode?)Json.Array(rows, row => row[column]))));
    }

    /// <summary>No points if the table is absent.</summary>
    public ImmutableArray<T> Read(JsonNode? table)
    {
        var columns = Array.ConvertAll(Names, name => table?.List(name, value => value.AsNumber(name)) ?? []);
        T Point(int row) => FromRow(Array.ConvertAll(columns, column => column[row]));
        return columns.All(column => column.Length == columns[0].Length)
            ? [.. Enumerable.Range(0, columns[0].Length).Select(Point)]
            : throw new FormatException($"the columns of '{table?.GetPath()}' differ in length");
    }
}

internal static class CurveTables
{
    public static CurveTable<CurvePoint> KaplanMeier => new(
        ["time", "n_risk", "n_event", "n_censor", "estimate", "std_error", "conf_low", "conf_high", "uncured_survival"],
        p => [p.Time, p.AtRisk, p.Events, p.Censored, p.Survival, p.StandardError, p.Lower, p.Upper, p.UncuredSurvival],
        row => new(row[0], (int)row[1], (int)row[2], (int)row[3], row[4], row[5], row[6], row[7], row[8]));

    public static CurveTable<PredictedPoint> Predicted => new(
        ["time", "survival", "uncured_survival"],
        point => [point.Time, point.Survival, point.UncuredSurvival],
        row => new(row[0], row[1], row[2]));

    public static CurveTable<LifePoint> Life => new(
        ["time", "survival", "expected_survival", "discount_factor"],
        point => [point.Time, point.Survival, point.Expected, point.Discount],
        row => new(row[0], row[1], row[2], row[3]));

    public static CurveTable<CovariatePoint> Covariate => new(
        ["value", "estimate", "conf_low", "conf_high", "model"],
        point => [point.Value, point.Estimate, point.Lower, point.Upper, point.Model],
        row => new(row[0], row[1], row[2], row[3], row[4]));

    public static CurveTable<(double Time, double Value)> Residuals => new(
        ["time", "residual"],
        point => [point.Time, point.Value],
        row => (row[0], row[1]));
}
