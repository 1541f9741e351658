using System.Net;

namespace MstInterop.Reports.Layout;

/// <summary>Lays a document out as one page, warnings first. The page runs no script and loads nothing.</summary>
internal static class HtmlLayout
{
    public static string Of(Document document, IEnumerable<Figure> figures, string? methods)
    {
        var style = typeof(HtmlLayout).Assembly.ReadText("page.css");
        var warnings = document.Warnings.Count == 0
            ? Element("p", "There are no warnings.")
            : $"<ul>{string.Concat(document.Warnings.Select(warning => $"<li>{Encode(warning.Message)} {Element("code", warning.Code)}</li>"))}</ul>";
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
            <section class="{(document.Warnings.Count == 0 ? "clear" : "warnings")}"><h2>Warnings</h2>{warnings}</section>
            {Paragraphs(document.Introduction)}
            {string.Join('\n', document.Sections.Select(Of))}
            {string.Join('\n', figures.Select((figure, index) => $"<figure>{figure.Svg}<figcaption><strong>Figure {index + 1}.</strong> {Encode(figure.Caption)}</figcaption></figure>"))}
            {(methods is null ? "" : $"<section><h2>Methods</h2>{Element("p", methods)}</section>")}
            </body>
            </html>

            """;
    }

    private static string Of(Section section)
    {
        static string Row(string tag, string[] cells) => $"<tr>{string.Concat(cells.Select(cell => Element(tag, cell)))}</tr>\n";
        var table = section.Table.Count == 0 ? "" : $"<table><thead>{Row("th", section.Table[0])}</thead><tbody>{string.Concat(section.Table.Skip(1).Select(row => Row("td", row)))}</tbody></table>";
        return $"<section>{(section.Heading is null ? "" : Element("h2", section.Heading))}{table}{Paragraphs(section.Notes)}</section>";
    }

    private static string Paragraphs(string[] texts) => string.Concat(texts.Select(text => Element("p", text)));

    private static string Element(string tag, string text) => $"<{tag}>{Encode(text)}</{tag}>";

    private static string Encode(string text) => WebUtility.HtmlEncode(Words.Printable(text));
}
