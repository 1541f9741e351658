using System.Globalization;
using MstInterop.Reports.Layout;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace MstInterop.Reports.Plots;

/// <summary>The look that all plots share. Sizes and offsets are in pixels.</summary>
internal static class Chart
{
    public const int Width = 720;

    public const int FontSize = 13;
    private const int LongestText = 560;
    private const int LongestUpright = 290;

    /// <summary>Okabe and Ito's colours, which colour-blind readers can tell apart.</summary>
    private static readonly string[] Colours =
        ["#0072B2", "#D55E00", "#000000", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"];

    /// <summary>Solid, dashed, dotted and dash-dotted, for print in grey.</summary>
    private static readonly double[]?[] Patterns = [null, [5, 2], [1, 1.5], [6, 2, 1, 2]];

    private static readonly OxyColor GridColour = OxyColor.FromRgb(232, 232, 232);

    public static OxyColor Colour(int index) => OxyColor.Parse(Colours[index % Colours.Length]);

    /// <summary>The first two colours stand for the groups, so profiles and methods start after them.</summary>
    public static OxyColor ColourAfterGroups(int index) => Colour(2 + index);

    public static double[]? Dashes(int index) => Patterns[index % Patterns.Length];

    public static PlotModel New(Axis horizontal, Axis vertical)
    {
        var legend = new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.TopLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendSymbolLength = 30,
            LegendMargin = 4,
        };
        return new PlotModel
        {
            Axes = { horizontal, vertical },
            Legends = { legend },
            Background = OxyColors.White,
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = FontSize,
            Padding = new(left: 8, top: 6, right: 24, bottom: 6),
            PlotAreaBorderThickness = new(left: 1, top: 0, right: 0, bottom: 1),
        };
    }

    /// <summary>One of several small plots in a figure.</summary>
    public static PlotModel Panel(string title, Axis horizontal, Axis vertical)
    {
        var panel = New(horizontal, vertical);
        panel.Title = Plain(title, LongestUpright);
        panel.TitleFontSize = FontSize + 1;
        panel.TitlePadding = 0;
        panel.DefaultFontSize = FontSize - 2;
        return panel;
    }

    /// <summary>The library chooses whatever is left as NaN.</summary>
    public static LinearAxis Axis(
        AxisPosition position,
        string title,
        double least = double.NaN,
        double most = double.NaN,
        double step = double.NaN) => new()
        {
            Position = position,
            Title = Plain(title, position == AxisPosition.Left ? LongestUpright : LongestText),
            ClipTitle = false,
            Minimum = least,
            Maximum = most,
            MajorStep = step,
            MinorTickSize = 0,
            AxisTitleDistance = 8,
            MinimumPadding = 0.04,
            MaximumPadding = 0.04,
        };

    public static LinearAxis ShareAxis(string title)
    {
        var axis = Axis(AxisPosition.Left, title, least: 0, most: 1.02, step: 0.2);
        axis.StringFormat = "0.0";
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = GridColour;
        return axis;
    }

    public static LineAnnotation Rule(LineAnnotationType type, double at, OxyColor colour, LineStyle style) => new()
    {
        Type = type,
        X = at,
        Y = at,
        Color = colour,
        LineStyle = style,
        StrokeThickness = 1.25,
    };

    /// <summary>Text at an offset from a point, also outside the axes. It is black unless a colour is given.</summary>
    public static TextAnnotation Note(
        string text,
        DataPoint anchor,
        double right = 0,
        double down = 0,
        HorizontalAlignment alignment = HorizontalAlignment.Left,
        OxyColor? colour = null) => new UnclippedText
        {
            Text = Plain(text),
            TextPosition = anchor,
            Offset = new(right, down),
            TextHorizontalAlignment = alignment,
            TextVerticalAlignment = VerticalAlignment.Middle,
            TextColor = colour ?? OxyColors.Black,
            StrokeThickness = 0,
            Padding = new(0),
        };

    /// <summary>
    /// A user's text, cut in its middle to fit, in which the library will see no subscripts or superscripts.
    /// </summary>
    public static string Plain(string text, double width = LongestText)
    {
        // Labels often differ only at their ends, as doses do.
        var letters = text.EnumerateRunes().Take(1000).ToArray();
        for (var kept = letters.Length - 1; TextMeasurer.Width(text, FontSize) > width && kept > 0; kept--)
        {
            text = string.Concat(letters[..(kept - (kept / 3))]) + "…" + string.Concat(letters[^(kept / 3)..]);
        }

        // A space of no width breaks up the library's marks.
        return Words.Printable(text)
            .Replace("_{", "_\u200B{", StringComparison.Ordinal)
            .Replace("^{", "^\u200B{", StringComparison.Ordinal);
    }

    /// <summary>
    /// A text in lines of at most some width. What is too long even so is cut as by <see cref="Plain"/>.
    /// </summary>
    public static List<string> Wrapped(string text, double width, int mostLines)
    {
        List<string> lines = [];

        // A name stays on one line with its value.
        foreach (var word in text.Replace(" = ", "\u00A0=\u00A0", StringComparison.Ordinal).Split(' '))
        {
            var isFull = lines is not [.., var last] || TextMeasurer.Width($"{last} {word}", FontSize) > width;
            if (isFull && lines.Count < mostLines)
            {
                lines.Add(word);
            }
            else
            {
                lines[^1] += $" {word}";
            }
        }

        return lines.ConvertAll(line => Plain(line.Replace('\u00A0', ' '), width));
    }

    public static Figure Export(string name, string caption, PlotModel model, int height = 400) =>
        new(name, caption, SvgText.Of(model, name, Width, height));

    private sealed class UnclippedText : TextAnnotation
    {
        public override OxyRect GetClippingRect() => new(0, 0, PlotModel.Width, PlotModel.Height);
    }
}
