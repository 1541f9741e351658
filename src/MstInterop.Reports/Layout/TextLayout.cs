using System.Text;

namespace MstInterop.Reports.Layout;

/// <summary>Lays a document out for a terminal.</summary>
internal static class TextLayout
{
    private const int Width = 100;

    public static string Of(Document document)
    {
        var text = new StringBuilder();
        foreach (var line in document.Introduction.Prepend(document.Title))
        {
            Wrap(text, line, "");
        }

        foreach (var section in document.Sections)
        {
            text.Append('\n');
            if (section.Heading is not null)
            {
                Wrap(text, section.Heading, "");
            }

            Table(text, section.Table);
            Array.ForEach(section.Notes, note => Wrap(text, note, ""));
        }

        text.Append(document.Warnings.Count > 0 ? "\nWarnings\n" : "");
        foreach (var warning in document.Warnings)
        {
            Wrap(text, $"- {warning}", "  ");
        }

        return text.ToString();
    }

    private static void Table(StringBuilder text, IReadOnlyList<string[]> rows)
    {
        var widths = new int[rows.Count == 0 ? 0 : rows[0].Length];
        for (var column = 0; column < widths.Length; column++)
        {
            widths[column] = rows.Max(row => row[column].Length);
        }

        foreach (var row in rows)
        {
            text.Append(string.Join("  ", row.Select((cell, column) => Words.Printable(cell).PadRight(widths[column]))).TrimEnd()).Append('\n');
        }
    }

    private static void Wrap(StringBuilder text, string paragraph, string indent)
    {
        var used = 0;
        foreach (var word in Words.Printable(paragraph).Split(' '))
        {
            var breaks = used > 0 && used + 1 + word.Length > Width;
            text.Append(breaks ? $"\n{indent}" : used > 0 ? " " : "").Append(word);
            used = (breaks ? indent.Length : used + 1) + word.Length;
        }

        text.Append('\n');
    }
}
