using MstInterop.Reports.Layout;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;
using static MstInterop.Words;

namespace MstInterop.Reports.Plots;

/// <summary>The Kaplan-Meier curves, the curves of the uncured, and a model's predicted curves.</summary>
internal static class CurvePlots
{
    private const int MostProfiles = 5;

    public static IEnumerable<Figure> Of(AnalysisResult result, string? timeUnit)
    {
        yield return KaplanMeier(result, timeUnit);
        yield return Uncured(result, timeUnit);
        for (var index = 0; index < result.Models.Length; index++)
        {
            yield return Predicted(result, index, timeUnit);
        }
    }

    private static Figure KaplanMeier(AnalysisResult result, string? timeUnit)
    {
        var end = Math.Max(result.Groups.Max(group => group.Curve[^1].Time), 1e-300);
        var model = Chart.New(Chart.TimeAxis(end, timeUnit), Chart.ShareAxis("Share without an event"));
        var below = 72 + (36 * result.Groups.Length);
        model.PlotMargins = new(64, double.NaN, double.NaN, below);
        model.Annotations.Add(Chart.Note("Number at risk", new(0, 0), -60, 60, HorizontalAlignment.Left, OxyColors.Black));
        foreach (var (index, group) in result.Groups.Index())
        {
            var (colour, curve) = (Chart.Colour(index), Chart.Thinned(group.Curve, point => point.Time, end).ToList());
            IEnumerable<DataPoint> Steps(Func<CurvePoint, double> value) => Chart.Steps(curve.Select(point => (point.Time, value(point))));
            model.Annotations.Add(Shade([.. Steps(point => point.Lower), .. Steps(point => point.Upper).Reverse()], colour, 36));
            model.Series.Add(Line([new(group.Diagnostics.LastEvent, group.Curve[^1].Survival), new(group.Curve[^1].Time, group.Curve[^1].Survival)], null, OxyColor.FromAColor(90, colour), null, 11));
            model.Series.Add(Line(Steps(point => point.Survival), group.Label, colour, Chart.Dashes(index)));

            var marks = new ScatterSeries { MarkerType = MarkerType.Custom, MarkerOutline = [new(0, -1), new(0, 1)], MarkerSize = 4, MarkerStroke = colour, MarkerStrokeThickness = 1 };
            marks.Points.AddRange(Chart.Thinned([.. group.Curve.Where(point => point.Censored > 0)], point => point.Time, end, 250).Select(point => new ScatterPoint(point.Time, point.Survival)));
            model.Series.Add(marks);

            model.Annotations.Add(Chart.Note(group.Label, new(0, 0), -60, 80 + (36 * index), HorizontalAlignment.Left, colour));
            foreach (var time in Chart.RoundTimes(end))
            {
                var atRisk = group.Curve.FirstOrDefault(point => point.Time >= time).AtRisk;
                model.Annotations.Add(Chart.Note(Count(atRisk), new(time, 0), 0, 96 + (36 * index), HorizontalAlignment.Center, colour));
            }
        }

        var caption = $"Kaplan-Meier estimates with pointwise {Level(result.Settings.Level)} bands. Ticks mark censorings. A broad bar marks the plateau after the last event, whose height is the cure fraction.";
        return Chart.Export("kaplan-meier", caption, model, 360 + below);
    }

    private static Figure Uncured(AnalysisResult result, string? timeUnit)
    {
        var end = Math.Max(result.Groups.Max(group => group.Diagnostics.LastEvent), 1e-300);
        var model = Chart.New(Chart.TimeAxis(end, timeUnit), Chart.ShareAxis("Share of the uncured without an event"));
        foreach (var (index, group) in result.Groups.Index())
        {
            DataPoint[] steps = [.. Chart.Steps(Chart.Thinned([.. group.Curve.Where(point => point.Events > 0)], point => point.Time, end).Select(point => (point.Time, point.UncuredSurvival)))];
            model.Annotations.Add(Shade([.. steps, new(0, 0)], Chart.Colour(index), 48));
            model.Series.Add(Line(steps, $"{Chart.Plain(group.Label)}: MST {Number(group.Mst.Value)}", Chart.Colour(index), Chart.Dashes(index)));
        }

        return Chart.Export("uncured", "Survival of the uncured, unadjusted. The shaded area under each curve is their mean survival time (MST).", model);
    }

    private static Figure Predicted(AnalysisResult result, int which, string? timeUnit)
    {
        var (fit, end) = (result.Models[which], Math.Max(result.Groups.Max(group => group.Curve[^1].Time), 1e-300));
        var model = Chart.New(Chart.TimeAxis(end, timeUnit), Chart.ShareAxis("Predicted share without an event"));
        foreach (var (index, prediction) in fit.Predictions.Take(MostProfiles).Index().Where(pair => !pair.Item.Curve.IsEmpty))
        {
            var cure = prediction.Cure.Value ?? 0;
            var steps = Chart.Steps([.. Chart.Thinned(prediction.Curve, point => point.Time, end).Select(point => (point.Time, point.Survival)), (prediction.Curve[^1].Time, cure), (end, cure)]);

            // The first two colours stand for the groups.
            model.Series.Add(Line(steps, $"{prediction.At}", Chart.Colour(2 + index), Chart.Dashes(index)));
        }

        var shown = fit.Predictions.Length > MostProfiles ? $"the first {MostProfiles} profiles" : "each profile";
        return Chart.Export($"predicted-{which + 1}", $"Survival predicted by the model{(result is Comparison ? $" of {fit.Group}" : "")} at {shown}. Each curve levels off at its cure probability.", model);
    }

    private static LineSeries Line(IEnumerable<DataPoint> points, string? title, OxyColor colour, double[]? dashes, double thickness = 2) =>
        new() { ItemsSource = points.ToList(), Title = title is null ? null : Chart.Plain(title), Color = colour, Dashes = dashes, StrokeThickness = thickness, MinimumSegmentLength = 0.3, LineJoin = LineJoin.Miter };

    private static PolygonAnnotation Shade(DataPoint[] outline, OxyColor colour, byte opacity)
    {
        var shade = new PolygonAnnotation { Fill = OxyColor.FromAColor(opacity, colour), StrokeThickness = 0, Layer = AnnotationLayer.BelowSeries, MinimumSegmentLength = 0.3 };
        shade.Points.AddRange(outline);
        return shade;
    }
}
