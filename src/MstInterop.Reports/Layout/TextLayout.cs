using System.Text;
using static MstInterop.Reports.Layout.TableColumn;

namespace MstInterop.Reports.Layout;

/// <summary>Lays a document out for a terminal.</summary>
internal static class TextLayout
{
    private const int ScreenWidth = 100;
    private const int Gap = 2;

    // In a table, only words longer than these are ever broken.
    private const int WholeHeaderWord = 12;
    private const int WholeWord = 50;

    public static string Of(Document document)
    {
        IEnumerable<string>[] blocks =
        [
            document.Origin.Prepend(document.Title).SelectMany(Paragraph),
            Paragraph(string.Join(' ', document.Answer)),
            .. document.Sections.Select(Of),
            Warnings(document),
            .. document.Appendix.Concat(document.Record).Select(Of),
        ];
        return string.Join(
            '\n',
            blocks.Select(lines => string.Concat(lines.Select(line => line + "\n"))).Where(text => text != ""));
    }

    private static IEnumerable<string> Of(Section section) =>
    [
        .. Paragraph(section.Heading ?? ""),
        .. Table(section.Table),
        .. section.Notes.SelectMany(Paragraph),
        .. section.Command is { } line ? [Section.AboveCommand, Words.Printable(line)] : Array.Empty<string>(),
    ];

    private static IEnumerable<string> Warnings(Document document)
    {
        var lines =
            from item in document.WarningItems
            from line in Wrap($"{item.Code}: {item.Text}", ScreenWidth - Gap).Index()
            select (line.Index == 0 ? "- " : "  ") + line.Item;
        return document.Warnings.Count == 0 ? [] : [.. Paragraph(document.WarningsHeading), .. lines];
    }

    private static IEnumerable<string> Table(IReadOnlyList<string[]> rows)
    {
        var columns = TableColumn.Of(rows);
        string Padded(string cell, int column, bool isHeader) =>
            Words.Printable(cell) + new string(' ', isHeader ? 0 : columns[column].Padding(cell));
        var cells = rows.Select(
            (row, index) => row.Select((cell, column) => Padded(cell, column, index == 0)).ToArray()).ToList();
        var widths = Widths([.. columns.Select((_, column) => cells.ConvertAll(row => row[column]))]);

        string Placed(string text, int column)
        {
            var room = new string(' ', Math.Max(widths[column] - Width(text), 0));
            return columns[column].IsNumeric ? room + text : text + room;
        }

        return
            from row in cells
            let wrapped = row.Select(
                (cell, column) => Width(cell) <= widths[column] ? [cell] : Wrap(cell, widths[column])).ToList()
            from line in Enumerable.Range(0, wrapped.Max(lines => lines.Count))
            let parts = wrapped.Select((lines, column) => Placed(lines.ElementAtOrDefault(line) ?? "", column))
            select string.Join(new string(' ', Gap), parts).TrimEnd();
    }

    /// <summary>To fit the screen, the headers wrap first, and then the cells at their spaces.</summary>
    private static int[] Widths(List<string>[] columns)
    {
        int[] widths = [.. columns.Select(cells => cells.Max(Width))];
        void Narrow(Func<string, int> least)
        {
            int[] floors = [.. columns.Select(cells => cells.Skip(1).Select(least).Append(Floor(cells[0])).Max())];
            while (widths.Sum() + (Gap * (widths.Length - 1)) > ScreenWidth)
            {
                var loose =
                    Enumerable.Range(0, widths.Length).Where(column => widths[column] > floors[column]).ToList();
                if (loose.Count == 0)
                {
                    return;
                }

                widths[loose.MaxBy(column => widths[column])]--;
            }
        }

        static int LongestWord(string cell) => cell.Split(' ').Max(Width);
        static int Floor(string header) => Math.Min(LongestWord(header), WholeHeaderWord);
        Narrow(Width);
        Narrow(cell => Math.Min(LongestWord(cell), WholeWord));
        return widths;
    }

    private static List<string> Paragraph(string text) => text == "" ? [] : Wrap(text, ScreenWidth);

    /// <summary>Breaks at spaces, and within a word that is longer than a line.</summary>
    private static List<string> Wrap(string paragraph, int width)
    {
        List<string> lines = [""];
        foreach (var word in Words.Printable(paragraph).Split(' ').SelectMany(word => Pieces(word, width)))
        {
            if (lines[^1] != "" && Width(lines[^1]) + 1 + Width(word) > width)
            {
                lines.Add("");
            }

            lines[^1] += lines[^1] == "" ? word : $" {word}";
        }

        return lines;
    }

    private static IEnumerable<string> Pieces(string word, int width)
    {
        var piece = new StringBuilder();
        var used = 0;
        foreach (var letter in word.EnumerateRunes())
        {
            if (used + Width(letter) > width)
            {
                yield return piece.ToString();
                piece.Clear();
                used = 0;
            }

            piece.Append(letter.ToString());
            used += Width(letter);
        }

        yield return piece.ToString();
    }
}
