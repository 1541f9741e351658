using MstInterop.Reports.Analyses;
using MstInterop.Reports.Layout;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using static MstInterop.Words;

namespace MstInterop.Reports.Plots;

/// <summary>The permutation distribution of a studentized difference, with the observed value.</summary>
internal static class PermutationHistogram
{
    private const int Bins = 48;
    private const int Height = 320;
    private const int LabelGap = 6;

    private static readonly OxyColor BarColour = OxyColor.FromRgb(176, 196, 212);
    private static readonly OxyColor ObservedColour = Chart.Colour(1);

    public static Figure Of(Contrast contrast, int index, ReportWords words)
    {
        var options = words.Result.Settings;
        var statistics = contrast.Resampling!.Statistics.ToArray().Where(double.IsFinite).ToArray();
        var observed = contrast.Statistic!.Value;

        // The bars cover three to six standard errors on each side of 0.
        var reach = Math.Ceiling(Math.Clamp(statistics.Max(Math.Abs), 3, 6));
        var bars = Bars(statistics, reach);
        var tallest = bars.Max(bar => bar.Count);
        var edge = 1.08 * Math.Max(reach, Math.Abs(observed));

        var model = Chart.New(
            Chart.Axis(AxisPosition.Bottom, "Studentized difference", least: -edge, most: edge),
            Chart.Axis(AxisPosition.Left, "Permutations", least: 0, most: 1.15 * tallest));
        model.Series.Add(new HistogramSeries
        {
            ItemsSource = bars,
            FillColor = BarColour,
            StrokeColor = OxyColors.White,
            StrokeThickness = 0.5,
        });
        model.Annotations.Add(Chart.Rule(LineAnnotationType.Vertical, observed, ObservedColour, LineStyle.Solid));
        model.Annotations.Add(ObservedLabel(observed, height: 1.1 * tallest));

        var ofPair = contrast.Group1 is null ? "" : $" of {contrast.Group1} and {contrast.Group2}";
        var atProfile = ofPair + (contrast.At is null ? "" : $" at {contrast.At}");
        var byModel = words.ByModel == "" ? "" : $"{words.ByModel},";
        var caption = $"The studentized difference in the uncured's mean time{atProfile}{byModel} "
            + $"over {Count(statistics.Length, "permutation")}, and the observed value "
            + $"({InProse(words.PValue(contrast))}). "
            + "The outermost bars include any values beyond them.";
        return Chart.Export($"permutation-{index + 1}", caption, model, Height);
    }

    private static List<HistogramItem> Bars(double[] statistics, double reach)
    {
        var width = 2 * reach / Bins;
        var counts = new int[Bins];
        foreach (var statistic in statistics)
        {
            counts[(int)Math.Clamp((statistic + reach) / width, 0, Bins - 1)]++;
        }

        double Start(int bin) => (bin * width) - reach;
        HistogramItem Bar(int count, int bin) => new(Start(bin), Start(bin + 1), area: count * width, count);
        return [.. counts.Select(Bar).Where(bar => bar.Count > 0)];
    }

    /// <summary>The label is on the side of the rule that faces 0, where there is room.</summary>
    private static TextAnnotation ObservedLabel(double observed, double height) => Chart.Note(
        $"Observed {Number(observed)}",
        new(observed, height),
        right: observed > 0 ? -LabelGap : LabelGap,
        alignment: observed > 0 ? HorizontalAlignment.Right : HorizontalAlignment.Left,
        colour: ObservedColour);
}
