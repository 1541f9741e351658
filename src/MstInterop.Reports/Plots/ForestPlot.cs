using MstInterop.Reports.Analyses;
using MstInterop.Reports.Layout;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using static MstInterop.Words;

namespace MstInterop.Reports.Plots;

/// <summary>One quantity's estimates and intervals, with a line for each method at each profile.</summary>
internal static class ForestPlot
{
    private const int MostRows = 60;

    // In pixels. The names stand in the left margin, and the numbers in the right one.
    private const int NamesWidth = 110;
    private const int MethodIndent = 10;
    private const int NumbersWidth = 200;
    private const int NumbersGap = 12;
    private const int AxisHeight = 48;
    private const int LineHeight = 24;
    private const int HeightWithoutLines = 80;

    public static Figure Of(Comparison comparison, Quantity quantity, string name, string? unit)
    {
        var options = comparison.Options;
        bool IsShown(Contrast row) => row.Estimate is not null || InfiniteMeans.Behind(comparison, row) is [_, ..];
        var all = comparison.Contrasts.Where(row => row.Quantity == quantity && IsShown(row)).ToList();
        var rows = all.Take(MostRows).ToList();
        var nullValue = quantity == Quantity.MstDifference ? options.NullValue : 0;
        var (left, right) = Limits(rows, nullValue, Scale(quantity));
        var lines = rows.Count + rows.Count(StartsProfile);

        var inUnit = unit is null ? "" : $" ({unit})";
        var pair = comparison.Groups is [var first, var second] ? $"{first.Label} minus {second.Label}" : "differences";
        var title = $"{AnalysisDocument.Label(quantity, comparison)}{inUnit}: {pair}";

        // The lines are at heights 0, -1, -2 and so on.
        var lineAxis = new LinearAxis { IsAxisVisible = false, Minimum = -lines, Maximum = 0.7 };
        var model = Chart.New(Chart.Axis(AxisPosition.Bottom, title, left, right), lineAxis);
        model.PlotMargins = new(left: NamesWidth, top: 0, right: NumbersWidth, bottom: AxisHeight);
        model.PlotAreaBorderThickness = new(left: 0, top: 0, right: 0, bottom: 1);
        model.Annotations.Add(
            Chart.Rule(LineAnnotationType.Vertical, Scale(quantity) * nullValue, OxyColors.Gray, LineStyle.Dash));

        var height = 0;
        foreach (var row in rows)
        {
            if (StartsProfile(row))
            {
                model.Annotations.Add(Heading(Subject(row), new(left, height)));
                height--;
            }

            AddRow(model, row, left, right, height);
            height--;
        }

        var caption = $"{title}{ModelWords.ByModel(options)}, with {Level(options.Level)} intervals. "
            + "The dashed line is the null value."
            + (all.Count > MostRows ? $" The first {MostRows} rows are shown." : "");
        return Chart.Export(name, caption, model, HeightWithoutLines + (LineHeight * lines));
    }

    /// <summary>Differences in cure are drawn in percentage points.</summary>
    private static double Scale(Quantity quantity) => quantity == Quantity.CureDifference ? 100 : 1;

    private static bool StartsProfile(Contrast row) => row.Method == InferenceMethod.Asymptotic && Subject(row) != "";

    private static string Subject(Contrast row)
    {
        string?[] parts =
        [
            row.Group1 is null ? null : $"{row.Group1} minus {row.Group2}",
            row.IsStandardized ? "Averaged over all subjects" : row.At?.ToString(),
        ];
        return string.Join(", at ", parts.OfType<string>());
    }

    private static (double Left, double Right) Limits(List<Contrast> rows, double nullValue, double scale)
    {
        var values = rows
            .SelectMany(row => new[] { row.Lower, row.Estimate, row.Upper })
            .OfType<double>()
            .Append(nullValue)
            .ToList();
        var least = scale * values.Min();
        var most = scale * values.Max();
        var margin = most > least ? 0.06 * (most - least) : 1;
        return (least - margin, most + margin);
    }

    private static TextAnnotation Heading(string text, DataPoint anchor)
    {
        var heading = Chart.Note(text, anchor, right: -NamesWidth);
        heading.FontWeight = FontWeights.Bold;
        heading.Background = OxyColors.White;
        return heading;
    }

    private static void AddRow(PlotModel model, Contrast row, double left, double right, int height)
    {
        var scale = Scale(row.Quantity);
        var colour = Chart.ColourAfterGroups((int)row.Method);
        model.Annotations.Add(Chart.Note(Name(row.Method, ' '), new(left, height), right: MethodIndent - NamesWidth));
        if (row.Estimate is not { } estimate)
        {
            model.Annotations.Add(Chart.Note("infinite MST", new(right, height), right: NumbersGap));
            return;
        }

        if (row.PValue is not null || row.Lower is not null)
        {
            // An unbounded side runs to the edge of the plot.
            var lower = new DataPoint((scale * row.Lower) ?? left, height);
            var upper = new DataPoint((scale * row.Upper) ?? right, height);
            model.Series.Add(new LineSeries { Points = { lower, upper }, Color = colour, StrokeThickness = 2 });
        }

        model.Series.Add(new ScatterSeries
        {
            Points = { new(scale * estimate, height) },
            MarkerType = MarkerType.Square,
            MarkerFill = colour,
            MarkerSize = 4,
        });

        var format = ContrastSections.Format(row.Quantity);
        var numbers = $"{format(row.Estimate)} ({Interval(row.Lower, row.Upper, format)})";
        model.Annotations.Add(Chart.Note(numbers, new(right, height), right: NumbersGap));
    }
}
