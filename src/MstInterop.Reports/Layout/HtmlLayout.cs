using System.Net;

namespace MstInterop.Reports.Layout;

/// <summary>Lays a document out as one page, warnings first. The page runs no script and loads nothing.</summary>
internal static class HtmlLayout
{
    public static string Of(Document document, IEnumerable<Figure> figures, string? methods)
    {
        var style = typeof(HtmlLayout).Assembly.ReadText("page.css");
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            {Element("title", document.Title)}
            <style>
            {style}</style>
            </head>
            <body>
            {Element("h1", document.Title)}
            {Warnings(document.Warnings)}
            {Paragraphs(document.Introduction)}
            {string.Join('\n', document.Sections.Select(Of))}
            {string.Join('\n', figures.Select(Numbered))}
            {Methods(methods)}
            </body>
            </html>

            """;
    }

    private static string Warnings(IReadOnlyList<AnalysisWarning> warnings)
    {
        var items = warnings.Select(warning => $"<li>{Encode(warning.Message)} {Element("code", warning.Code)}</li>");
        return warnings.Count == 0
            ? "<section class=\"clear\"><h2>Warnings</h2><p>There are no warnings.</p></section>"
            : $"<section class=\"warnings\"><h2>Warnings</h2><ul>{string.Concat(items)}</ul></section>";
    }

    private static string Of(Section section)
    {
        var heading = section.Heading is null ? "" : Element("h2", section.Heading);
        return $"<section>{heading}{Table(section.Table)}{Paragraphs(section.Notes)}</section>";
    }

    private static string Table(IReadOnlyList<string[]> rows)
    {
        if (rows.Count == 0)
        {
            return "";
        }

        var body = string.Concat(rows.Skip(1).Select(row => Row("td", row)));
        return $"<table><thead>{Row("th", rows[0])}</thead><tbody>{body}</tbody></table>";
    }

    private static string Row(string tag, string[] cells) =>
        $"<tr>{string.Concat(cells.Select(cell => Element(tag, cell)))}</tr>\n";

    private static string Numbered(Figure figure, int index)
    {
        var caption = $"<strong>Figure {index + 1}.</strong> {Encode(figure.Caption)}";
        return $"<figure>{figure.Svg}<figcaption>{caption}</figcaption></figure>";
    }

    private static string Methods(string? methods) =>
        methods is null ? "" : $"<section><h2>Methods</h2>{Element("p", methods)}</section>";

    private static string Paragraphs(string[] texts) => string.Concat(texts.Select(text => Element("p", text)));

    private static string Element(string tag, string text) => $"<{tag}>{Encode(text)}</{tag}>";

    private static string Encode(string text) => WebUtility.HtmlEncode(Words.Printable(text));
}
