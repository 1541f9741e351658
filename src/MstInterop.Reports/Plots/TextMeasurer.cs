using OxyPlot;

namespace MstInterop.Reports.Plots;

/// <summary>Estimates text sizes without fonts. The library's own estimate gives non-Latin text no width.</summary>
internal sealed class TextMeasurer : RenderContextBase
{
    private const char LastLatin = '\u024F';
    private const char FirstEastAsian = '\u2E80';
    private const double LineHeight = 1.2;

    public override int ClipCount => 0;

    public static double Width(string text, double fontSize) => fontSize * text.Sum(LetterWidth);

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(Width(text, fontSize), LineHeight * fontSize);

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin) => throw new NotSupportedException();

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin) => throw new NotSupportedException();

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotation,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize) => throw new NotSupportedException();

    public override void PopClip() => throw new NotSupportedException();

    public override void PushClip(OxyRect clippingRectangle) => throw new NotSupportedException();

    /// <summary>As a share of the font's size.</summary>
    private static double LetterWidth(char letter) => letter switch
    {
        >= FirstEastAsian => 1.05,
        'm' or 'w' or 'M' or 'W' => 0.95,
        _ when letter > LastLatin || char.IsUpper(letter) => 0.72,
        _ => 0.57,
    };
}
