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
        svg = svg[svg.IndexOf(Opening, StringComparison.Ordinal)..];

        // A view box lets the plot shrink with the page.
        svg = svg.Insert(Opening.Length, $" viewBox=\"0 0 {width} {height}\" role=\"img\"");

        // Plots share a page, so their clip paths need ids of their own.
        svg = ClipPathId().Replace(svg, $"${{before}}{name}-clip");

        // A tenth of a pixel is fine enough, and keeps long curves small.
        return LongCoordinates().Replace(svg, match => ExtraDecimals().Replace(match.Value, "")) + "\n";
    }

    [GeneratedRegex(@"(?<before><clipPath id=""|<g clip-path=""url\(#)clipPath")]
    private static partial Regex ClipPathId();

    [GeneratedRegex(@"<poly(line|gon) points=""[^""]*""")]
    private static partial Regex LongCoordinates();

    [GeneratedRegex(@"(?<=\.[0-9])[0-9]+")]
    private static partial Regex ExtraDecimals();
}
