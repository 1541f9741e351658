using MstInterop.Reports.Analyses;
using MstInterop.Reports.Layout;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using static MstInterop.Words;

namespace MstInterop.Reports.Plots;

/// <summary>
/// Each difference at the first profile, against the share of one group's cured who have a late event.
/// </summary>
internal static class TippingPlots
{
    private const int Height = 340;
    private const byte BandOpacity = 36;

    public static IEnumerable<Figure> Of(Comparison comparison, int pair, ReportWords words) => comparison.Sensitivity
        .Where(point => !point.Curve.IsEmpty)
        .GroupBy(point => point.Quantity)
        .Select(points => Of(comparison, [.. points.Take(2)], pair == 0 ? "" : $"-{pair + 1}", words));

    private static Figure Of(Comparison comparison, TippingPoint[] points, string suffix, ReportWords words)
    {
        var quantity = points[0].Quantity;
        var at = points[0].At;
        var scale = quantity == Quantity.CureDifference ? 100 : 1;

        // The axis ends a little after the last conclusion changes.
        var reach = Math.Min(1, Math.Max(0.1, 2 * (points.Max(point => point.Share) ?? 1)));
        var title = scale == 1 ? words.InUnit("Difference in mean time") : "Difference (% points)";
        var model = Chart.New(
            Chart.Axis(AxisPosition.Bottom, "Share of the plateau with a late event (%)", least: 0, most: 100 * reach),
            Chart.Axis(AxisPosition.Left, title));
        var nullValue = quantity == Quantity.MstDifference ? comparison.Options.NullValue : 0;
        model.Annotations.Add(Chart.Rule(LineAnnotationType.Horizontal, nullValue, OxyColors.Gray, LineStyle.Dash));
        foreach (var (index, point) in points.Index())
        {
            var steps = point.Curve.Where(step => step.Share <= (1.05 * reach) + 0.01).ToList();
            List<DataPoint> Along(Func<TippingStep, double?> of) =>
                steps.ConvertAll(step => new DataPoint(100 * step.Share, scale * (of(step) ?? step.Estimate ?? 0)));
            var band =
                new AreaSeries { Fill = OxyColor.FromAColor(BandOpacity, Chart.Colour(index)), StrokeThickness = 0 };
            band.Points.AddRange(Along(step => step.Lower));
            band.Points2.AddRange(Along(step => step.Upper));
            model.Series.Add(band);
            model.Series.Add(new LineSeries
            {
                ItemsSource = Along(step => step.Estimate),
                Title = Chart.Plain($"Late events in {point.Group}"),
                Color = Chart.Colour(index),
                Dashes = Chart.Dashes(index),
            });
            if (point.Share is { } share)
            {
                model.Annotations.Add(
                    Chart.Rule(LineAnnotationType.Vertical, 100 * share, Chart.Colour(index), LineStyle.Dot));
            }
        }

        var pair = $"{comparison.Groups[0].Label} minus {comparison.Groups[1].Label}";
        var caption = $"{words.Label(quantity)}: {pair}{(at is null ? "" : $" at {at}")}, with "
            + $"{Level(comparison.Options.Level)} intervals, if some on the plateau have the event at "
            + $"{words.Time(points[0].LateTime)}. A dotted line marks where the conclusion changes.";
        return Chart.Export(
            $"sensitivity-{(quantity == Quantity.MstDifference ? "mst" : "cure")}{suffix}",
            caption,
            model,
            Height);
    }
}
