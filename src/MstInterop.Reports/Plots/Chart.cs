using System.Globalization;
using System.Text.RegularExpressions;
using MstInterop.Reports.Layout;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace MstInterop.Reports.Plots;

/// <summary>The look that all plots share, and their export.</summary>
internal static partial class Chart
{
    public const int Width = 720;

    /// <summary>Okabe and Ito's colours, which colour-blind readers can tell apart. Dashes differ too, for print in grey.</summary>
    private static readonly OxyColor[] Colours = [.. "#0072B2 #D55E00 #000000 #009E73 #CC79A7 #E69F00 #56B4E9".Split(' ').Select(OxyColor.Parse)];
    private static readonly double[]?[] Patterns = [null, [5, 2], [1, 1.5], [6, 2, 1, 2]];

    public static OxyColor Colour(int index) => Colours[index % Colours.Length];

    public static double[]? Dashes(int index) => Patterns[index % Patterns.Length];

    public static PlotModel New(Axis horizontal, Axis vertical) => new()
    {
        Axes = { horizontal, vertical },
        Legends = { new Legend { LegendPlacement = LegendPlacement.Outside, LegendPosition = LegendPosition.TopLeft, LegendOrientation = LegendOrientation.Horizontal, LegendSymbolLength = 30, LegendMargin = 4 } },
        Background = OxyColors.White,
        Culture = CultureInfo.InvariantCulture,
        DefaultFont = "Helvetica, Arial, sans-serif",
        DefaultFontSize = 13,
        Padding = new(8, 6, 24, 6),
        PlotAreaBorderThickness = new(1, 0, 0, 1),
    };

    public static LinearAxis Axis(AxisPosition position, string title, double least = double.NaN, double most = double.NaN, double step = double.NaN) =>
        new() { Position = position, Title = Plain(title), Minimum = least, Maximum = most, MajorStep = step, MinorTickSize = 0, AxisTitleDistance = 8, MinimumPadding = 0.04, MaximumPadding = 0.04 };

    public static LinearAxis TimeAxis(double end, string? unit)
    {
        end = end > 0 ? end : 1;
        return Axis(AxisPosition.Bottom, unit is null ? "Time" : $"Time ({unit})", 0, 1.02 * end, RoundTimes(end)[1]);
    }

    public static LinearAxis ShareAxis(string title)
    {
        var axis = Axis(AxisPosition.Left, title, 0, 1.02, 0.2);
        (axis.StringFormat, axis.MajorGridlineStyle, axis.MajorGridlineColor) = ("0.0", LineStyle.Solid, OxyColor.FromRgb(232, 232, 232));
        return axis;
    }

    public static LineAnnotation Rule(LineAnnotationType type, double at, OxyColor colour, LineStyle style) =>
        new() { Type = type, X = at, Y = at, Color = colour, LineStyle = style, StrokeThickness = 1.25 };

    /// <summary>Text at an offset in pixels from a point, also outside the axes.</summary>
    public static TextAnnotation Note(string text, DataPoint anchor, double right, double down, HorizontalAlignment alignment, OxyColor colour) => new UnclippedText()
    {
        Text = Plain(text),
        TextPosition = anchor,
        Offset = new(right, down),
        TextHorizontalAlignment = alignment,
        TextVerticalAlignment = VerticalAlignment.Middle,
        TextColor = colour,
        StrokeThickness = 0,
        Padding = new(0),
    };

    /// <summary>From 0 in steps of 1, 2 or 5 times a power of ten: four to eight times.</summary>
    public static double[] RoundTimes(double end)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(end / 8)));
        var step = ((double[])[1, 2, 5, 10]).Select(factor => factor * power).FirstOrDefault(candidate => end / candidate < 8);
        return end > 0 ? [.. Enumerable.Range(0, (int)(end / step) + 1).Select(index => index * step)] : [0];
    }

    /// <summary>The last point in each of some equal spans of time. What is lost is narrower than a pixel.</summary>
    public static IEnumerable<T> Thinned<T>(IReadOnlyList<T> points, Func<T, double> time, double end, int spans = 700) =>
        points.Where((point, index) => index == points.Count - 1 || (int)(spans * time(point) / end) != (int)(spans * time(points[index + 1]) / end));

    /// <summary>The corners of a right-continuous step function that starts at 1.</summary>
    public static IEnumerable<DataPoint> Steps(IEnumerable<(double Time, double Value)> points)
    {
        var (previous, last) = (1.0, 0.0);
        yield return new(0, 1);
        foreach (var (time, value) in points)
        {
            if (value != previous)
            {
                yield return new(time, previous);
                yield return new(time, value);
            }

            (previous, last) = (value, time);
        }

        yield return new(last, previous);
    }

    /// <summary>A user's text, cut to fit, in which the library will not see its marks for subscripts and superscripts.</summary>
    public static string Plain(string text) => Words.Printable(text.Length > 80 ? string.Concat(text.EnumerateRunes().Take(79)) + "…" : text)
        .Replace("_{", "_\u200B{", StringComparison.Ordinal).Replace("^{", "^\u200B{", StringComparison.Ordinal);

    public static Figure Export(string name, string caption, PlotModel model, int height = 400)
    {
        var svg = SvgExporter.ExportToString(model, Width, height, isDocument: false, new TextMeasurer());
        svg = svg[svg.IndexOf("<svg", StringComparison.Ordinal)..].Insert(4, $" viewBox=\"0 0 {Width} {height}\" role=\"img\"");

        // Plots share a page, so their clip paths need ids of their own.
        svg = ClipPathId().Replace(svg, $"${{before}}{name}-clip");
        return new(name, caption, LongCoordinates().Replace(svg, match => ExtraDecimals().Replace(match.Value, "")) + "\n");
    }

    [GeneratedRegex(@"(?<before><clipPath id=""|<g clip-path=""url\(#)clipPath")]
    private static partial Regex ClipPathId();

    [GeneratedRegex(@"<poly(line|gon) points=""[^""]*""")]
    private static partial Regex LongCoordinates();

    [GeneratedRegex(@"(?<=\.[0-9])[0-9]+")]
    private static partial Regex ExtraDecimals();

    private sealed class UnclippedText : TextAnnotation
    {
        public override OxyRect GetClippingRect() => new(0, 0, PlotModel.Width, PlotModel.Height);
    }

    /// <summary>Estimates text sizes without fonts. The library's own estimate gives non-Latin text no width.</summary>
    private sealed class TextMeasurer : RenderContextBase
    {
        public override int ClipCount => 0;

        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(fontSize * text.Sum(letter => letter >= '\u2E80' ? 1.05 : char.IsUpper(letter) || letter > '\u024F' ? 0.72 : 0.57), 1.2 * fontSize);

        public override void DrawLine(IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray, LineJoin lineJoin) => throw new NotSupportedException();

        public override void DrawPolygon(IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray, LineJoin lineJoin) => throw new NotSupportedException();

        public override void DrawText(ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotation, HorizontalAlignment horizontalAlignment, VerticalAlignment verticalAlignment, OxySize? maxSize) => throw new NotSupportedException();

        public override void PopClip() => throw new NotSupportedException();

        public override void PushClip(OxyRect clippingRectangle) => throw new NotSupportedException();
    }
}
