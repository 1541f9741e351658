using System.Text.RegularExpressions;
using OxyPlot;

namespace MstInterop.Reports.Plots;

/// <summary>Writes a plot as an SVG element that can stand alone or in a page.</summary>
internal static partial class SvgText
{
    private const string Opening = "<svg";

    public static string Of(PlotModel model, string name, int width, int height)
    {
        var svg = SvgExporter.ExportToString(model, width, height, isDocument: false, new TextMeasurer());
        svg = svg[svg.IndexOf(Opening, StringComparison.Ordinal)..].ReplaceLineEndings("\n");

        // A view box lets the plot shrink with the page.
        svg = svg.Insert(Opening.Length, $" viewBox=\"0 0 {width} {height}\" role=\"img\"");

        // Plots share a page, so their clip paths need ids of their own.
        svg = ClipPathId().Replace(svg, $"${{before}}{name}-clip");

        // A tenth of a pixel is fine enough, and keeps long curves small.
        return LongCoordinates().Replace(svg, match => ExtraDecimals().Replace(match.Value, "")) + "\n";
    }

    /// <summary>A figure to stand alone, with its caption as its title and with what was analysed.</summary>
    public static string Described(Layout.Figure figure, string about)
    {
        static string Text(string text) => System.Net.WebUtility.HtmlEncode(Words.Printable(text));
        return figure.Svg.Insert(
            figure.Svg.IndexOf('>') + 1,
            $"\n<title>{Text(figure.Caption)}</title>\n<desc>{Text(about)}</desc>");
    }

    /// <summary>Panels of one size as one element, row by row.</summary>
    public static string Grid(IReadOnlyList<PlotModel> panels, string name, int columns, int width, int height)
    {
        string Placed(PlotModel panel, int index) =>
            $"<g transform=\"translate({index % columns * width} {index / columns * height})\">"
            + $"{Of(panel, $"{name}-{index + 1}", width, height)}</g>\n";

        var wide = columns * width;
        var high = (panels.Count + columns - 1) / columns * height;
        return $"{Opening} viewBox=\"0 0 {wide} {high}\" role=\"img\" width=\"{wide}\" height=\"{high}\" "
            + "xmlns=\"http://www.w3.org/2000/svg\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
            + $"{string.Concat(panels.Select(Placed))}</svg>\n";
    }

    [GeneratedRegex(@"(?<before><clipPath id=""|<g clip-path=""url\(#)clipPath")]
    private static partial Regex ClipPathId();

    [GeneratedRegex(@"<poly(line|gon) points=""[^""]*""")]
    private static partial Regex LongCoordinates();

    [GeneratedRegex(@"(?<=\.[0-9])[0-9]+")]
    private static partial Regex ExtraDecimals();
}
