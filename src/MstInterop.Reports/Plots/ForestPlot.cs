using MstInterop.Reports.Analyses;
using MstInterop.Reports.Layout;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using static MstInterop.Words;

namespace MstInterop.Reports.Plots;

/// <summary>One quantity's estimates and intervals, with a line for each pair and profile.</summary>
internal static class ForestPlot
{
    private const int MostRows = 60;
    private const int MostLines = 4;

    // In pixels. The names stand in the left margin, and the numbers in the right one.
    private const int NamesWidth = 220;
    private const int NamesGap = 16;
    private const int NumbersWidth = 170;
    private const int NumbersGap = 12;
    private const int AxisHeight = 48;
    private const int LineHeight = 24;
    private const int TextHeight = 15;
    private const int HeightWithoutLines = 80;

    public static Figure Of(Comparison comparison, Quantity quantity, string name, ReportWords words)
    {
        var options = comparison.Options;
        var method = comparison.PrimaryMethod(quantity);
        bool IsShown(Contrast row) => row.Estimate is not null || InfiniteMeans.Behind(comparison, row) is [_, ..];
        var all = comparison.Contrasts.Where(row => row.Quantity == quantity && row.Method == method && IsShown(row))
            .ToList();
        var rows = all.Take(MostRows).ToList();
        var nullValue = quantity == Quantity.MstDifference ? options.NullValue : 0;
        var (left, right) = Limits(rows, nullValue, Scale(quantity));
        var pair = comparison.Groups is [var first, var second] ? $"{first.Label} minus {second.Label}" : "differences";
        var names = rows.ConvertAll(row => Subject(row) is not "" and var subject ? subject : pair);

        var wrapped = names.ConvertAll(text => Chart.Wrapped(text, NamesWidth - NamesGap, MostLines));
        var lines = wrapped.Sum(Height);
        var title = $"{words.Label(quantity)}: {pair}";

        // The lines are at heights 0, -1, -2 and so on.
        var lineAxis = new LinearAxis { IsAxisVisible = false, Minimum = -lines, Maximum = 0.7 };
        var axisTitle = $"Difference: {words.Label(quantity)}";
        var model = Chart.New(Chart.Axis(AxisPosition.Bottom, axisTitle, left, right), lineAxis);
        model.PlotMargins = new(left: NamesWidth, top: 0, right: NumbersWidth, bottom: AxisHeight);
        model.PlotAreaBorderThickness = new(left: 0, top: 0, right: 0, bottom: 1);
        var rule = Chart.Rule(LineAnnotationType.Vertical, Scale(quantity) * nullValue, OxyColors.Gray, LineStyle.Dash);
        rule.Layer = AnnotationLayer.BelowSeries;
        model.Annotations.Add(rule);

        var height = 0.0;
        foreach (var (row, text) in rows.Zip(wrapped))
        {
            foreach (var (place, line) in text.Index())
            {
                model.Annotations.Add(
                    Chart.Note(line, new(left, height), right: -NamesWidth, down: place * TextHeight));
            }

            AddRow(model, row, left, right, height);
            height -= Height(text);
        }

        var caption =
            $"{title}{words.ByModel}, with {Level(options.Level)} {Name(method, '-')} intervals. "
            + (nullValue == 0 ? "The dashed line marks no difference." : "The dashed line is the null value.")
            + (all.Count > MostRows ? $" The first {MostRows} rows are shown." : "");
        return Chart.Export(name, caption, model, HeightWithoutLines + (int)(LineHeight * lines));
    }

    /// <summary>The room that a name's lines take, in rows.</summary>
    private static double Height(List<string> lines) => 1 + ((lines.Count - 1.0) * TextHeight / LineHeight);

    /// <summary>Differences in cure are drawn in percentage points.</summary>
    private static double Scale(Quantity quantity) => quantity.IsShare() ? 100 : 1;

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

    private static void AddRow(PlotModel model, Contrast row, double left, double right, double height)
    {
        var scale = Scale(row.Quantity);
        var colour = OxyColors.Black;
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

        var digits = ReportWords.PrecisionOf(row);
        var numbers = $"{digits.Of(row.Estimate)} ({digits.Interval(row.Lower, row.Upper)})";
        model.Annotations.Add(Chart.Note(numbers, new(right, height), right: NumbersGap));
    }
}
