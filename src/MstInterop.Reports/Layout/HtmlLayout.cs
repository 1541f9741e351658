using System.Net;

namespace MstInterop.Reports.Layout;

/// <summary>Lays a document out as one page, the answer first. The page runs no script and loads nothing.</summary>
internal sealed class HtmlLayout
{
    private int tables;
    private int figures;

    public static string Of(Document document, IReadOnlyList<Figure> figures) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        {Element("title", document.Title)}
        <style>
        {typeof(HtmlLayout).Assembly.ReadText("page.css")}</style>
        </head>
        <body>
        {string.Join('\n', new HtmlLayout().Parts(document, figures.ToLookup(figure => figure.Place)))}
        </body>
        </html>

        """;

    private static string Warnings(Document document)
    {
        static string Item((string Code, string Text) warning) =>
            $"<li>{Encode(warning.Text)} {Element("code", warning.Code)}</li>";

        var heading = Element("h2", document.WarningsHeading);
        var items = string.Concat(document.WarningItems.Select(Item));
        return document.Warnings.Count == 0
            ? $"<section class=\"clear\">{heading}<p>There are no warnings.</p></section>"
            : $"<section class=\"warnings\">{heading}<ul>{items}</ul></section>";
    }

    /// <summary>Each word is a box, so that a line does not break after a flag's hyphen.</summary>
    private static string Command(string line) => Paragraphs([Section.AboveCommand], "note")
        + $"<pre>{string.Join(' ', line.Split(' ').Select(word => Element("span", word)))}</pre>";

    private static string Table(IReadOnlyList<string[]> rows)
    {
        var columns = TableColumn.Of(rows);
        string Header(string cell, int column) =>
            $"<th{(columns[column].IsNumeric ? " class=\"n\"" : "")}>{Encode(cell)}</th>";
        string Cell(string cell, int column)
        {
            var lacking = columns[column].Padding(cell);
            var padding = lacking > 0 ? $" style=\"padding-right:{lacking}ch\"" : "";
            return columns[column].IsNumeric ? $"<td class=\"n\"{padding}>{Encode(cell)}</td>" : Element("td", cell);
        }

        var body = rows.Skip(1).Select(row => $"<tr>{string.Concat(row.Select(Cell))}</tr>\n");
        return $"<div class=\"wide\"><table><thead><tr>{string.Concat(rows[0].Select(Header))}</tr></thead>\n"
            + $"<tbody>{string.Concat(body)}</tbody></table></div>";
    }

    private static string Paragraphs(string[] texts, string kind) =>
        string.Concat(texts.Select(text => $"<p class=\"{kind}\">{Encode(text)}</p>"));

    private static string Element(string tag, string text) => $"<{tag}>{Encode(text)}</{tag}>";

    private static string Encode(string text) => WebUtility.HtmlEncode(Words.Printable(text));

    private IEnumerable<string> Parts(Document document, ILookup<FigurePlace, Figure> byPlace) =>
    [
        Element("h1", document.Title),
        Paragraphs(document.Origin, "origin"),
        Paragraphs(document.Answer is [] ? [] : [string.Join(' ', document.Answer)], "answer"),
        .. byPlace[FigurePlace.AfterAnswer].Select(Of),
        Warnings(document),
        .. document.Sections.Select(section => Of(section, isNumbered: true)),
        .. byPlace[FigurePlace.AfterTables].Select(Of),
        .. document.Record.Select(section => Of(section, isNumbered: false)),
        document.Appendix.Count > 0 || byPlace.Contains(FigurePlace.Appendix)
            ? "<h2 class=\"appendix\">Appendix</h2>"
            : "",
        .. document.Appendix.Select(section => Of(section, isNumbered: true)),
        .. byPlace[FigurePlace.Appendix].Select(Of),
    ];

    private string Of(Section section, bool isNumbered)
    {
        var hasTable = section.Table.Count > 0;
        var heading = hasTable && isNumbered
            ? $"<h3><strong>Table {++tables}.</strong> {Encode(section.Heading ?? "")}</h3>"
            : section.Heading is null ? "" : Element("h2", section.Heading);
        var notes = Paragraphs(section.Notes, hasTable ? "note" : "prose");
        var command = section.Command is null ? "" : Command(section.Command);
        return $"<section>{heading}{(hasTable ? Table(section.Table) : "")}{notes}{command}</section>";
    }

    private string Of(Figure figure)
    {
        var caption = $"<strong>Figure {++figures}.</strong> {Encode(figure.Caption)}";
        return $"<figure><div class=\"wide\">{figure.Svg}</div><figcaption>{caption}</figcaption></figure>";
    }
}
