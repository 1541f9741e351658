using MstInterop.Reports.Analyses;
using MstInterop.Reports.Layout;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using static MstInterop.Words;

namespace MstInterop.Reports.Plots;

/// <summary>The forest plots and the permutation distribution.</summary>
internal static class ContrastPlots
{
    private const int Bins = 48, MostRows = 60, MostHistograms = 6;

    public static IEnumerable<Figure> Of(Comparison comparison, string? timeUnit)
    {
        var permuted = comparison.Contrasts.Where(contrast => contrast is { Quantity: Quantity.MstDifference, Method: InferenceMethod.Permutation, Statistic: not null });
        return
        [
            .. permuted.Take(MostHistograms).Select(Histogram),
            Forest(comparison, Quantity.MstDifference, "forest-mst", 1, timeUnit),
            Forest(comparison, Quantity.CureDifference, "forest-cure", 100, null),
        ];
    }

    private static Figure Histogram(Contrast contrast, int index)
    {
        var (statistics, observed) = (contrast.Resampling!.Statistics.ToArray().Where(double.IsFinite).ToArray(), contrast.Statistic!.Value);
        var reach = Math.Ceiling(Math.Clamp(statistics.Max(Math.Abs), 3, 6));
        var (width, counts) = (2 * reach / Bins, new int[Bins]);
        foreach (var statistic in statistics)
        {
            counts[(int)Math.Clamp((statistic + reach) / width, 0, Bins - 1)]++;
        }

        var edge = 1.08 * Math.Max(reach, Math.Abs(observed));
        var model = Chart.New(Chart.Axis(AxisPosition.Bottom, "Studentized difference", -edge, edge), Chart.Axis(AxisPosition.Left, "Permutations", 0, 1.15 * counts.Max()));
        model.Series.Add(new HistogramSeries
        {
            ItemsSource = counts.Select((count, bin) => new HistogramItem((bin * width) - reach, ((bin + 1) * width) - reach, count * width, count)).Where(bar => bar.Count > 0).ToList(),
            FillColor = OxyColor.FromRgb(176, 196, 212),
            StrokeColor = OxyColors.White,
            StrokeThickness = 0.5,
        });
        model.Annotations.Add(Chart.Rule(LineAnnotationType.Vertical, observed, Chart.Colour(1), LineStyle.Solid));
        model.Annotations.Add(Chart.Note($"Observed {Number(observed)}", new(observed, 1.1 * counts.Max()), observed > 0 ? -6 : 6, 0, observed > 0 ? HorizontalAlignment.Right : HorizontalAlignment.Left, Chart.Colour(1)));
        var caption = $"The studentized difference in the uncured's mean time{(contrast.At is null ? "" : $" at {contrast.At}")} over {Count(statistics.Length, "permutation")}, and the observed value (p {PValue(contrast.PValue)}). "
            + "The outermost bars include any values beyond them.";
        return Chart.Export($"permutation-{index + 1}", caption, model, 320);
    }

    private static Figure Forest(Comparison comparison, Quantity quantity, string name, double scale, string? unit)
    {
        var all = comparison.Contrasts.Where(contrast => contrast.Quantity == quantity && contrast.Estimate is not null).ToList();
        var (rows, nullValue) = (all.Take(MostRows).ToList(), quantity == Quantity.MstDifference ? comparison.Options.NullValue : 0);
        double[] limits = [.. rows.SelectMany(row => new[] { row.Lower, row.Estimate, row.Upper }).OfType<double>().Append(nullValue).Select(value => scale * value)];
        var margin = limits.Max() > limits.Min() ? 0.06 * (limits.Max() - limits.Min()) : 1;
        var (left, right) = (limits.Min() - margin, limits.Max() + margin);
        var title = $"{AnalysisDocument.Label(quantity, comparison.Options)}{(unit is null ? "" : $" ({unit})")}: {comparison.Groups[0].Label} minus {comparison.Groups[1].Label}";
        var lines = rows.Count + rows.Count(row => row is { At: not null, Method: InferenceMethod.Asymptotic });
        var model = Chart.New(Chart.Axis(AxisPosition.Bottom, title, left, right), new LinearAxis { IsAxisVisible = false, Minimum = -lines, Maximum = 0.7 });
        (model.PlotMargins, model.PlotAreaBorderThickness) = (new(110, 0, 200, 48), new(0, 0, 0, 1));
        model.Annotations.Add(Chart.Rule(LineAnnotationType.Vertical, scale * nullValue, OxyColors.Gray, LineStyle.Dash));
        var height = 0;
        foreach (var row in rows)
        {
            if (row is { At: not null, Method: InferenceMethod.Asymptotic })
            {
                var heading = Chart.Note($"{row.At}", new(left, height--), -110, 0, HorizontalAlignment.Left, OxyColors.Black);
                (heading.FontWeight, heading.Background) = (FontWeights.Bold, OxyColors.White);
                model.Annotations.Add(heading);
            }

            var colour = Chart.Colour(2 + (int)row.Method);
            if (row.PValue is not null || row.Lower is not null)
            {
                model.Series.Add(new LineSeries { Points = { new((scale * row.Lower) ?? left, height), new((scale * row.Upper) ?? right, height) }, Color = colour, StrokeThickness = 2 });
            }

            Func<double?, string> format = scale == 1 ? Number : value => Percent(value).TrimEnd('%');
            model.Series.Add(new ScatterSeries { Points = { new(scale * row.Estimate!.Value, height) }, MarkerType = MarkerType.Square, MarkerFill = colour, MarkerSize = 4 });
            model.Annotations.Add(Chart.Note(Name(row.Method, ' '), new(left, height), -100, 0, HorizontalAlignment.Left, OxyColors.Black));
            model.Annotations.Add(Chart.Note($"{format(row.Estimate)} ({Interval(row.Lower, row.Upper, format)})", new(right, height--), 12, 0, HorizontalAlignment.Left, OxyColors.Black));
        }

        var caption = $"{title}, with {Level(comparison.Options.Level)} intervals. The dashed line is the null value.{(all.Count > MostRows ? $" The first {MostRows} rows are shown." : "")}";
        return Chart.Export(name, caption, model, 80 + (24 * lines));
    }
}
