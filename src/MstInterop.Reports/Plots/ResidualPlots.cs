using MstInterop.Reports.Layout;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace MstInterop.Reports.Plots;

/// <summary>The residuals behind each test of proportional hazards.</summary>
internal static class ResidualPlots
{
    private const int MostPlots = 24, MostPoints = 150, TrendPoints = 5;

    /// <summary>Where there are too many terms to show, those with the smallest p-values are kept.</summary>
    public static IEnumerable<Figure> Of(AnalysisResult result, string? timeUnit) =>
        result.Models.SelectMany((model, group) => model.HazardsChecks.Select((check, term) => (model, group, check, term)))
            .Where(plot => plot.check.PValue is not null)
            .OrderBy(plot => plot.check.PValue).Take(MostPlots).OrderBy(plot => (plot.group, plot.term))
            .Select(plot => Of(plot.model, plot.check, $"residuals-{plot.group + 1}-{plot.term + 1}", Chart.Colour(plot.group), result is Comparison ? $" in {plot.model.Group}" : "", timeUnit));

    private static Figure Of(ModelFit fit, HazardsCheck check, string name, OxyColor colour, string inGroup, string? timeUnit)
    {
        IEnumerable<DataPoint> Means(int count) => check.Residuals.Index().GroupBy(pair => (long)pair.Index * count / check.Residuals.Length, pair => pair.Item)
            .Select(run => new DataPoint(run.Average(point => point.Time), run.Average(point => point.Value)));
        var model = Chart.New(Chart.TimeAxis(check.Residuals[^1].Time, timeUnit), Chart.Axis(AxisPosition.Left, "Log hazard ratio"));
        var points = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerSize = 2.5, MarkerFill = OxyColor.FromAColor(120, colour) };
        points.Points.AddRange(Means(MostPoints).Select(point => new ScatterPoint(point.X, point.Y)));
        model.Series.Add(points);
        model.Series.Add(new LineSeries { ItemsSource = Means(TrendPoints).ToList(), Color = colour, StrokeThickness = 2, Title = $"{Chart.Plain(check.Term + inGroup)}: local mean" });
        var coefficient = fit.Coefficients.Last(row => row.Term == check.Term).Estimate.Value ?? 0;
        model.Annotations.Add(Chart.Rule(LineAnnotationType.Horizontal, coefficient, OxyColors.Black, LineStyle.Dash));
        var caption = $"Scaled Schoenfeld residuals of {check.Term}{inGroup}{(check.Residuals.Length > MostPoints ? ", averaged over neighbouring event times" : "")}. "
            + $"Under proportional hazards their local mean stays near the dashed coefficient. Score test: p {Words.PValue(check.PValue)}, {check.Verdict}.";
        return Chart.Export(name, caption, model, 280);
    }
}
