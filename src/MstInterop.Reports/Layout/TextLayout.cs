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
            Wrap(text, line);
        }

        foreach (var section in document.Sections)
        {
            text.Append('\n');
            if (section.Heading is not null)
            {
                Wrap(text, section.Heading);
            }

            Table(text, section.Table);
            foreach (var note in section.Notes)
            {
                Wrap(text, note);
            }
        }

        if (document.Warnings.Count > 0)
        {
            text.Append("\nWarnings\n");
        }

        foreach (var warning in document.Warnings)
        {
            Wrap(text, $"- {warning}", indent: "  ");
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
            var cells = row.Select((cell, column) => Words.Printable(cell).PadRight(widths[column]));
            text.Append(string.Join("  ", cells).TrimEnd()).Append('\n');
        }
    }

    private static void Wrap(StringBuilder text, string paragraph, string indent = "")
    {
        var used = 0;
        foreach (var word in Words.Printable(paragraph).Split(' '))
        {
            if (used > 0 && used + 1 + word.Length > Width)
            {
                text.Append('\n').Append(indent);
                used = indent.Length;
            }
            else
            {
                text.Append(used > 0 ? " " : "");
                used++;
            }

            text.Append(word);
            used += word.Length;
        }

        text.Append('\n');
    }
}
