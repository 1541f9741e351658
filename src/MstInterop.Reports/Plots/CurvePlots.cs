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
    private const int PlateauThickness = 11;
    private const double ShortestSegment = 0.3;

    public static IEnumerable<Figure> Of(ReportWords words)
    {
        // A result that was stored without its curves has none to draw.
        var result = words.Result;
        if (result.Groups.Any(group => group.Curve.IsEmpty))
        {
            return [];
        }

        Figure[] figures =
            result is ModelSurvey ? [KaplanMeier(words)] : [KaplanMeier(words), Uncured(words), .. Predicted(words)];
        figures = words.Estimands.Observed.HasCompetingEvents ? [IncidencePlot.Of(words), .. figures] : figures;
        return [figures[0] with { Place = FigurePlace.AfterAnswer }, .. figures[1..]];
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

    private static Figure KaplanMeier(ReportWords words)
    {
        var result = words.Result;
        var scale = new TimeScale(words.Options, EndOfFollowUp(result));
        var end = scale.End;
        var model = Chart.New(scale.Axis(), Chart.ShareAxis(words.Options.Endpoint ?? "Share without an event"));
        var below = NumbersAtRisk.Add(model, result.Groups, scale);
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
        }

        var isWeighted = result.Groups[0].EffectiveSize is not null;
        var reported = words.Estimands.Reported;
        var kind = reported.IsRelative() ? "All-cause "
            : reported is { IsModelled: true, IsAdjusted: true } ? "Unadjusted "
            : "";
        var caption =
            $"{kind}Kaplan-Meier estimates{(reported.HasCompetingEvents ? " for events of any kind," : "")} with "
            + $"pointwise {Level(result.Settings.Level)} bands. "
            + (isWeighted ? "They are weighted, and the bands take the weights as given. " : "")
            + "Ticks mark censorings. "
            + (reported.Horizon is null
                ? "A broad bar marks the plateau after the last event."
                : "The curves end at the horizon.");
        return Chart.Export("kaplan-meier", caption, model, KaplanMeierHeight + below);
    }

    private static Figure Uncured(ReportWords words)
    {
        var result = words.Result;
        var scale = new TimeScale(words.Options, result.Groups.Max(LastEvent));
        var end = scale.End;
        var model = Chart.New(scale.Axis(), Chart.ShareAxis("Share of the uncured without an event"));
        foreach (var (index, group) in result.Groups.Index())
        {
            var colour = Chart.Colour(index);
            var events = group.Curve.Where(point => point.Events > 0).ToList();
            var curve = StepCurve.Thinned(events, point => point.Time, end);
            var steps = Steps(curve, point => point.UncuredSurvival).ToList();
            var title = $"{group.Label}: MST {words.Time(new Precision(group.Mst.StandardError).Of(group.Mst.Value))}";

            model.Annotations.Add(Shade([.. steps, new(0, 0)], colour, AreaOpacity));
            model.Series.Add(Line(steps, title, colour, Chart.Dashes(index)));
        }

        var how = $"by {words.KaplanMeier}";
        var who = words.Estimands.Observed switch
        {
            { HasCompetingEvents: true } observed =>
                $"those with {EstimandWords.Interest}{observed.By(words.Options.TimeUnit)}",
            { Horizon: null } => "the uncured",
            _ => "those with an event by the horizon",
        };
        var caption = $"Survival of {who}, {how}. "
            + "The shaded area under each curve is their mean survival time (MST).";
        return Chart.Export("uncured", caption, model);
    }

    /// <summary>
    /// A comparison has a figure of its groups for each profile, and a single model one of its profiles.
    /// </summary>
    private static IEnumerable<Figure> Predicted(ReportWords words)
    {
        var models = words.Result.Models;
        var isAdjusted = words.Estimands.Reported.IsAdjusted;
        var profiles = models.IsEmpty ? [] : models[0].Predictions.Take(MostProfiles).Select(row => row.At).ToList();
        var more = models is [{ Predictions.Length: > MostProfiles }, ..]
            ? $" The first {MostProfiles} profiles are shown."
            : "";
        string At(string which) => isAdjusted ? $" at {which}" : "";
        string Title(Prediction row) => isAdjusted ? $"{row.At}" : $"{words.Estimator.Title} model";
        Figure OfGroups(Profile at, int place) =>
            Predicted(words, place + 1, At($"{at}"), more, models.Select(fit => (fit.Group, fit.Predictions[place])));
        if (models.IsEmpty || words.Result is Comparison)
        {
            return profiles.Select(OfGroups);
        }

        var curves = models[0].Predictions.Take(MostProfiles).Select(row => (Title(row), row));
        return [Predicted(words, 1, At("each profile"), more, curves)];
    }

    private static Figure Predicted(
        ReportWords words,
        int number,
        string at,
        string more,
        IEnumerable<(string Title, Prediction Row)> curves)
    {
        var result = words.Result;
        var isSmooth = words.Estimator.HasSmoothCurve;
        var scale = new TimeScale(words.Options, EndOfFollowUp(result));
        var share = words.CurveTitle(words.Options.Endpoint ?? "Predicted share without an event");
        var model = Chart.New(scale.Axis(), Chart.ShareAxis(share));
        var showsData = isSmooth && words.Estimands.Reported is { IsAdjusted: false, Survival: SurvivalKind.AllCause };
        foreach (var group in showsData ? result.Groups : [])
        {
            model.Series.Add(Observed(group, scale.End, title: null));
        }

        foreach (var (index, (title, row)) in curves.Index().Where(curve => !curve.Item.Row.Curve.IsEmpty))
        {
            // After the last event, only the cured are left.
            var cure = words.Estimator.Extrapolates ? row.Curve[^1].Survival : row.Cure.Value ?? 0;
            var end = Math.Max(EndOfFollowUp(result), row.Curve[^1].Time);
            var points = StepCurve.Thinned(row.Curve, point => point.Time, scale.End)
                .Select(point => (point.Time, point.Survival));
            var steps = StepCurve.Corners([.. points, (row.Curve[^1].Time, cure), (end, cure)]);
            model.Series.Add(isSmooth
                ? Smooth(row, title, Chart.Colour(index), Chart.Dashes(index))
                : Line(steps, title, Chart.Colour(index), Chart.Dashes(index)));
        }

        var caption =
            $"{words.CurveTitle("Survival")} predicted by the {words.Estimator.Title} model{at}"
            + $"{(showsData ? ", over Kaplan-Meier in grey" : "")}.{more}";
        return Chart.Export($"predicted-{number}", caption, model);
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

    public static LineSeries Line(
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

    public static PolygonAnnotation Shade(DataPoint[] outline, OxyColor colour, byte opacity)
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
