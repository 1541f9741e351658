using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace MstInterop.Tests.Approved;

/// <summary>The words of a page in their order. Rows and paragraphs that the text has too are only counted.</summary>
internal sealed class PageWords(string text)
{
    private readonly string flat = Prose.Flat(text);

    public IEnumerable<string> Of(string html)
    {
        var markup = html[html.IndexOf("<body>", StringComparison.Ordinal)..].Replace("</html>", "");
        var body = XElement.Parse(markup, LoadOptions.PreserveWhitespace);
        return body.Elements().SelectMany(part => part.Name == "figure" ? OfFigure(part) : OfSection(part));
    }

    /// <summary>The caption, and then the legends, labels and axis titles. Bare numbers are the axes' ticks.</summary>
    private static IEnumerable<string> OfFigure(XElement figure)
    {
        var labels = figure.Descendants()
            .Where(element => element.Name.LocalName == "text")
            .Select(element => element.Value.Replace("\u200B", ""))
            .Where(label => !Regex.IsMatch(label, @"^[-−\d.,%e+]*$"))
            .Distinct();
        var caption = figure.Element("figcaption")!.Value.Split(' ', 3);
        return
        [
            $"{caption[0]} {caption[1]}",
            .. Prose.Sentences(caption[2]).Select(sentence => $"  {sentence}"),
            $"  [{string.Join(" | ", labels)}]",
        ];
    }

    private static string Words(XElement part) =>
        Prose.Flat(part.Name == "tr" ? string.Join(' ', part.Elements().Select(cell => cell.Value)) : part.Value);

    private IEnumerable<string> OfSection(XElement section)
    {
        var heading = section.DescendantsAndSelf().FirstOrDefault(part => $"{part.Name}" is "h1" or "h2" or "h3");
        var parts = section.DescendantsAndSelf()
            .Where(part => $"{part.Name}" is "p" or "tr" or "li" or "pre")
            .ToLookup(IsInText);
        var count = parts[true].Any() ? $" [{parts[true].Count()} as in the text]" : "";
        return
        [
            $"{heading?.Value ?? section.Attribute("class")?.Value}{count}",
            .. parts[false].SelectMany(part => Prose.Sentences(Words(part))).Select(line => $"  {line}"),
        ];
    }

    private bool IsInText(XElement part) => flat.Contains(
        part.Element("code") is { } code ? $"{code.Value}: {((XText)part.FirstNode!).Value.Trim()}" : Words(part));
}
