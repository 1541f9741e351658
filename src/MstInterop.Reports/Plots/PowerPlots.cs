using MstInterop.Reports.Layout;
using MstInterop.Studies;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace MstInterop.Reports.Plots;

/// <summary>The power curves, and the survival curves that they assume.</summary>
internal static class PowerPlots
{
    public static IEnumerable<Figure> Of(
        PowerResult result,
        ReportOptions options,
        Func<PowerPoint, string> name,
        bool isOfPilot) =>
        [Power(result, name), .. result.Assumed.IsEmpty ? [] : new[] { Assumed(result, options, isOfPilot) }];

    private static Figure Power(PowerResult result, Func<PowerPoint, string> name)
    {
        static DataPoint Plotted(PowerPoint point) =>
            new((point.Sizes?.First + point.Sizes?.Second) ?? 0, point.Power.Value ?? 0);

        var model = Chart.New(Chart.Axis(AxisPosition.Bottom, "Subjects in both groups", 0), Chart.ShareAxis("Power"));
        foreach (var (index, answer) in result.Answers.Index())
        {
            model.Series.Add(new LineSeries
            {
                ItemsSource =
                    result.Curve.Chunk(result.Answers.Length).Select(points => Plotted(points[index])).ToList(),
                Title = Chart.Plain(name(answer)),
                Color = Chart.Colour(index),
                Dashes = Chart.Dashes(index),
                MarkerType = MarkerType.Circle,
                MarkerFill = Chart.Colour(index),
            });
        }

        if (result.Target is { } target)
        {
            model.Annotations.Add(Chart.Rule(LineAnnotationType.Horizontal, target, OxyColors.Gray, LineStyle.Dash));
        }

        var figure = Chart.Export("power", "The simulated power of each test against the size of the study.", model);
        return figure with { Place = FigurePlace.AfterAnswer };
    }

    private static Figure Assumed(PowerResult result, ReportOptions options, bool isOfPilot)
    {
        var scale = new TimeScale(options, result.Assumed.Max(group => group.Curve[^1].Time));
        var model = Chart.New(scale.Axis(), Chart.ShareAxis(options.Endpoint ?? "Share without an event"));
        foreach (var (index, group) in result.Assumed.Index())
        {
            var title = isOfPilot ? group.Label : $"Group {group.Label}";
            model.Series.Add(
                CurvePlots.Smooth(new() { Curve = group.Curve }, title, Chart.Colour(index), Chart.Dashes(index)));
        }

        var at = result.Answers[0].Contrast.At is { } profile ? $", at {profile}" : "";
        var caption = isOfPilot
            ? "The pilot's Kaplan-Meier curves, which are taken as true."
            : $"The assumed survival curves{at}.";
        return Chart.Export("assumed", caption, model);
    }
}
