using MstInterop.Reports.Layout;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace MstInterop.Reports.Plots;

/// <summary>The residuals behind each test of proportional hazards.</summary>
internal static class ResidualPlots
{
    private const int MostPlots = 24;
    private const int MostPoints = 150;
    private const int TrendPoints = 5;
    private const int Height = 280;
    private const byte PointOpacity = 120;

    /// <summary>Where there are too many terms to show, those with the smallest p-values are kept.</summary>
    public static IEnumerable<Figure> Of(AnalysisResult result, string? timeUnit) => result.Models
        .SelectMany(TermsOf)
        .Where(term => !term.Check.Residuals.IsEmpty)
        .OrderBy(term => term.Check.PValue)
        .Take(MostPlots)
        .OrderBy(term => term.GroupIndex)
        .ThenBy(term => term.Index)
        .Select(term => Plot(result, term, timeUnit) with { Place = FigurePlace.Appendix });

    private static IEnumerable<CheckedTerm> TermsOf(ModelFit fit, int groupIndex) =>
        fit.HazardsChecks.Select((check, index) => new CheckedTerm(groupIndex, index, check));

    private static Figure Plot(AnalysisResult result, CheckedTerm term, string? timeUnit)
    {
        var fit = result.Models[term.GroupIndex];
        var check = term.Check;
        var colour = Chart.Colour(term.GroupIndex);
        var label = result is Comparison ? $"{check.Term} in {fit.Group}" : check.Term;
        var model = Chart.New(
            new TimeScale(new() { TimeUnit = timeUnit }, check.Residuals[^1].Time).Axis(),
            Chart.Axis(AxisPosition.Left, "Log hazard ratio"));

        var residuals = new ScatterSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerSize = 2.5,
            MarkerFill = OxyColor.FromAColor(PointOpacity, colour),
        };
        residuals.Points.AddRange(LocalMeans(check, MostPoints).Select(point => new ScatterPoint(point.X, point.Y)));
        model.Series.Add(residuals);
        model.Series.Add(new LineSeries
        {
            ItemsSource = LocalMeans(check, TrendPoints).ToList(),
            Color = colour,
            StrokeThickness = 2,
            Title = Chart.Plain($"{label}: local mean"),
        });

        // A term may be in both parts of the model, and the latency's coefficients come last.
        var coefficient = fit.Coefficients.Last(row => row.Term == check.Term).Estimate.Value ?? 0;
        model.Annotations.Add(Chart.Rule(LineAnnotationType.Horizontal, coefficient, OxyColors.Black, LineStyle.Dash));

        var averaged = check.Residuals.Length > MostPoints ? ", averaged over neighbouring event times" : "";
        var caption = $"Scaled Schoenfeld residuals of {label}{averaged}. "
            + "Under proportional hazards their local mean stays near the dashed coefficient. "
            + $"Score test: {Words.InProse(Words.PValue(check.PValue))}, {check.Verdict}.";
        return Chart.Export($"residuals-{term.GroupIndex + 1}-{term.Index + 1}", caption, model, Height);
    }

    /// <summary>The mean of each of some equally long runs of neighbouring residuals.</summary>
    private static IEnumerable<DataPoint> LocalMeans(HazardsCheck check, int runs) => check.Residuals
        .Index()
        .GroupBy(pair => (long)pair.Index * runs / check.Residuals.Length, pair => pair.Item)
        .Select(run => new DataPoint(run.Average(point => point.Time), run.Average(point => point.Value)));

    private sealed record CheckedTerm(int GroupIndex, int Index, HazardsCheck Check);
}
