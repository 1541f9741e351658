using MstInterop.Reports.Analyses;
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
    private const int MostCensoringTicks = 250;

    /// <summary>Thinning divides by the last time, which may be 0.</summary>
    private const double EarliestEnd = 1e-300;

    // Out of 255.
    private const byte BandOpacity = 36;
    private const byte AreaOpacity = 48;
    private const byte PlateauOpacity = 90;

    // In pixels.
    private const int KaplanMeierHeight = 360;
    private const int KaplanMeierLeftMargin = 64;
    private const int PlateauThickness = 11;
    private const double ShortestSegment = 0.3;

    public static IEnumerable<Figure> Of(AnalysisResult result, string? timeUnit)
    {
        // A result that was stored without its curves has none to draw.
        if (result.Groups.Any(group => group.Curve.IsEmpty))
        {
            yield break;
        }

        yield return KaplanMeier(result, timeUnit);
        if (result is ModelSurvey)
        {
            yield break;
        }

        yield return Uncured(result, timeUnit);
        for (var index = 0; index < result.Models.Length; index++)
        {
            yield return Predicted(result, index, timeUnit);
        }
    }

    public static double EndOfFollowUp(AnalysisResult result) =>
        Math.Max(result.Groups.Max(group => group.Curve[^1].Time), EarliestEnd);

    /// <summary>A group's Kaplan-Meier curve, in grey, and broad enough to show under a fit.</summary>
    public static LineSeries Observed(GroupSummary group, double end, string? title)
    {
        var steps = Steps(StepCurve.Thinned(group.Curve, point => point.Time, end), point => point.Survival);
        return Line(steps, title, OxyColors.DarkGray, dashes: null, thickness: 4);
    }

    /// <summary>A parametric model's curve.</summary>
    public static LineSeries Smooth(Prediction prediction, string title, OxyColor colour, double[]? dashes) =>
        Line(
            [new(0, 1), .. prediction.Curve.Select(point => new DataPoint(point.Time, point.Survival))],
            title,
            colour,
            dashes);

    private static Figure KaplanMeier(AnalysisResult result, string? timeUnit)
    {
        var end = EndOfFollowUp(result);
        var model = Chart.New(Chart.TimeAxis(end, timeUnit), Chart.ShareAxis("Share without an event"));
        var below = NumbersAtRisk.Margin(result.Groups.Length);
        model.PlotMargins = new(left: KaplanMeierLeftMargin, top: double.NaN, right: double.NaN, bottom: below);
        model.Annotations.Add(NumbersAtRisk.Heading());
        foreach (var (index, group) in result.Groups.Index())
        {
            var colour = Chart.Colour(index);
            var curve = StepCurve.Thinned(group.Curve, point => point.Time, end);
            var survival = Steps(curve, point => point.Survival);
            var lower = Steps(curve, point => point.Lower);
            var upper = Steps(curve, point => point.Upper);

            model.Annotations.Add(Shade([.. lower, .. upper.Reverse()], colour, BandOpacity));
            model.Series.Add(Plateau(group, colour));
            model.Series.Add(Line(survival, group.Label, colour, Chart.Dashes(index)));
            model.Series.Add(CensoringTicks(group, end, colour));
            NumbersAtRisk.AddRow(model, group, index, end);
        }

        var allCause = result.Settings.BackgroundHazard is null ? "" : "All-cause ";
        var caption = $"{allCause}Kaplan-Meier estimates with pointwise {Level(result.Settings.Level)} bands. "
            + (
                result.Groups[0].EffectiveSize is null
                    ? ""
                    : "They are weighted, and the bands take the weights as given. ")
            + "Ticks mark censorings. "
            + (result.Settings.Horizon is null
                ? "A broad bar marks the plateau after the last event, whose height is taken as the cure fraction."
                : "The curves end at the horizon.");
        return Chart.Export("kaplan-meier", caption, model, KaplanMeierHeight + below);
    }

    private static Figure Uncured(AnalysisResult result, string? timeUnit)
    {
        var end = Math.Max(result.Groups.Max(LastEvent), EarliestEnd);
        var model = Chart.New(Chart.TimeAxis(end, timeUnit), Chart.ShareAxis("Share of the uncured without an event"));
        foreach (var (index, group) in result.Groups.Index())
        {
            var colour = Chart.Colour(index);
            var events = group.Curve.Where(point => point.Events > 0).ToList();
            var curve = StepCurve.Thinned(events, point => point.Time, end);
            var steps = Steps(curve, point => point.UncuredSurvival).ToList();
            var title = $"{Chart.Plain(group.Label)}: MST {Number(group.Mst.Value)}";

            model.Annotations.Add(Shade([.. steps, new(0, 0)], colour, AreaOpacity));
            model.Series.Add(Line(steps, title, colour, Chart.Dashes(index)));
        }

        var how = $"by {ModelWords.KaplanMeier(result.Settings)}";
        var who = result.Settings.Horizon is null ? "the uncured" : "those with an event by the horizon";
        var caption = $"Survival of {who}, {how}. "
            + "The shaded area under each curve is their mean survival time (MST).";
        return Chart.Export("uncured", caption, model);
    }

    private static Figure Predicted(AnalysisResult result, int modelIndex, string? timeUnit)
    {
        var fit = result.Models[modelIndex];
        var end = EndOfFollowUp(result);
        var options = result.Settings;
        var share = ModelWords.CurveTitle(options, "Predicted share without an event");
        var model = Chart.New(Chart.TimeAxis(end, timeUnit), Chart.ShareAxis(share));
        if (options is { IsParametric: true, AllCovariates.IsEmpty: true, BackgroundHazard: null })
        {
            model.Series.Add(Observed(result.Groups[modelIndex], end, "Kaplan-Meier"));
        }

        foreach (var (index, prediction) in fit.Predictions.Take(MostProfiles).Index())
        {
            if (prediction.Curve.IsEmpty)
            {
                continue;
            }

            if (options.IsParametric)
            {
                var title = options.AllCovariates.IsEmpty ? $"{ModelWords.NameOf(options)} model" : $"{prediction.At}";
                model.Series.Add(Smooth(prediction, title, Chart.ColourAfterGroups(index), Chart.Dashes(index)));
                continue;
            }

            // After the last event, only the cured are left.
            var cure = prediction.Cure.Value ?? 0;
            var points = StepCurve.Thinned(prediction.Curve, point => point.Time, end)
                .Select(point => (point.Time, point.Survival));
            var steps = StepCurve.Corners([.. points, (prediction.Curve[^1].Time, cure), (end, cure)]);
            model.Series.Add(Line(steps, $"{prediction.At}", Chart.ColourAfterGroups(index), Chart.Dashes(index)));
        }

        var ofGroup = result is Comparison ? $" of {fit.Group}" : "";
        var shown = fit.Predictions.Length > MostProfiles ? $"the first {MostProfiles} profiles" : "each profile";
        var name = ModelWords.IsChosen(options) ? $"{ModelWords.NameOf(options)} model" : "model";
        var predicted = $"{ModelWords.CurveTitle(options, "Survival")} predicted by the {name}{ofGroup}";
        var caption = (options.IsParametric, options.AllCovariates.IsEmpty) switch
        {
            (true, true) => $"{predicted}.",
            (true, false) => $"{predicted} at {shown}.",
            _ => $"{predicted} at {shown}. Each curve levels off at its cure probability.",
        };
        return Chart.Export($"predicted-{modelIndex + 1}", caption, model);
    }

    private static IEnumerable<DataPoint> Steps(List<CurvePoint> curve, Func<CurvePoint, double> value) =>
        StepCurve.Corners(curve.Select(point => (point.Time, value(point))));

    /// <summary>The last one before any horizon.</summary>
    private static double LastEvent(GroupSummary group) => group.Curve.Last(point => point.Events > 0).Time;

    private static LineSeries Plateau(GroupSummary group, OxyColor colour)
    {
        var last = group.Curve[^1];
        DataPoint[] ends = [new(LastEvent(group), last.Survival), new(last.Time, last.Survival)];
        return Line(ends, title: null, OxyColor.FromAColor(PlateauOpacity, colour), dashes: null, PlateauThickness);
    }

    private static ScatterSeries CensoringTicks(GroupSummary group, double end, OxyColor colour)
    {
        var censorings = group.Curve.Where(point => point.Censored > 0).ToList();
        var shown = StepCurve.Thinned(censorings, point => point.Time, end, MostCensoringTicks);
        var ticks = new ScatterSeries
        {
            MarkerType = MarkerType.Custom,
            MarkerOutline = [new(0, -1), new(0, 1)],
            MarkerSize = 4,
            MarkerStroke = colour,
            MarkerStrokeThickness = 1,
        };
        ticks.Points.AddRange(shown.Select(point => new ScatterPoint(point.Time, point.Survival)));
        return ticks;
    }

    private static LineSeries Line(
        IEnumerable<DataPoint> points,
        string? title,
        OxyColor colour,
        double[]? dashes,
        double thickness = 2) => new()
        {
            ItemsSource = points.ToList(),
            Title = title is null ? null : Chart.Plain(title),
            Color = colour,
            Dashes = dashes,
            StrokeThickness = thickness,
            MinimumSegmentLength = ShortestSegment,
            LineJoin = LineJoin.Miter,
        };

    private static PolygonAnnotation Shade(DataPoint[] outline, OxyColor colour, byte opacity)
    {
        var shade = new PolygonAnnotation
        {
            Fill = OxyColor.FromAColor(opacity, colour),
            StrokeThickness = 0,
            Layer = AnnotationLayer.BelowSeries,
            MinimumSegmentLength = ShortestSegment,
        };
        shade.Points.AddRange(outline);
        return shade;
    }
}
