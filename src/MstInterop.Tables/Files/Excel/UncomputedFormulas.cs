using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using MstInterop.Tables.Cells;

namespace MstInterop.Tables.Files.Excel;

/// <summary>
/// Finds the formulas that a program wrote without their results. ExcelDataReader shows such a cell as empty, or as
/// the 0 that some programs store in its place.
/// </summary>
internal static class UncomputedFormulas
{
    public static Unreadable Cell { get; } = new(
        "is a formula whose result is not stored in the file.",
        "Open the workbook in a spreadsheet program, let it calculate, and save it again.");

    /// <summary>The cells' rows and columns, from 0.</summary>
    public static HashSet<(int Row, int Column)> Find(InputFile file, string sheetName)
    {
        using var archive = new ZipArchive(file.Open());
        var workbook = Load(archive, "xl/workbook.xml");
        var sheet = Elements(workbook, "sheet").FirstOrDefault(element => Attribute(element, "name") == sheetName);
        var target = Elements(Load(archive, "xl/_rels/workbook.xml.rels"), "Relationship")
            .Where(link => Attribute(link, "Id") == Attribute(sheet, "id"))
            .Select(link => Attribute(link, "Target"))
            .FirstOrDefault();
        var path = target is ['/', .. var rooted] ? rooted : $"xl/{target}";
        if (archive.GetEntry(path) is not { } part)
        {
            return [];
        }

        // A workbook that asks to be calculated when it is opened, and has 0 for every result, has none.
        var formulas = Formulas(part);
        var isPending = Elements(workbook, "calcPr").Any(calc => Attribute(calc, "fullCalcOnLoad") is "1" or "true");
        var hasOnlyStandIns = isPending && formulas.TrueForAll(formula => formula.Result is null or "0");
        return
        [
            .. formulas.Where(formula => hasOnlyStandIns || formula.Result is null).Select(formula => formula.Place),
        ];
    }

    private static XElement? Load(ZipArchive archive, string name)
    {
        using var stream = archive.GetEntry(name)?.Open();
        using var xml = stream is null ? null : XmlReader.Create(stream);
        return xml is null ? null : XElement.Load(xml);
    }

    private static IEnumerable<XElement> Elements(XElement? root, string name) =>
        root?.Descendants().Where(element => element.Name.LocalName == name) ?? [];

    private static string? Attribute(XElement? element, string name) =>
        element?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    private static List<Formula> Formulas(ZipArchiveEntry part)
    {
        using var stream = part.Open();
        using var xml = XmlReader.Create(stream);
        var formulas = new List<Formula>();
        var row = -1;
        var column = -1;
        var isText = false;
        while (xml.Read())
        {
            // A row or a cell without a reference follows the one before.
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : null)
            {
                case "row":
                    row = xml.GetAttribute("r") is { } number
                        ? int.Parse(number, CultureInfo.InvariantCulture) - 1
                        : row + 1;
                    column = -1;
                    break;
                case "c":
                    column = xml.GetAttribute("r") is { } reference ? ColumnOf(reference) : column + 1;
                    isText = xml.GetAttribute("t") is "str" or "inlineStr";
                    break;
                case "f" when xml.Depth == 4 && xml.Prefix != "xm":
                    formulas.Add(new((row, column), null));
                    break;
                case "v" or "is" when formulas.Count > 0 && formulas[^1].Place == (row, column):
                    var result = !xml.IsEmptyElement && xml.Read() ? xml.Value : "";
                    formulas[^1] = formulas[^1] with { Result = result.Length > 0 || isText ? result : null };
                    break;
            }
        }

        return formulas;
    }

    private static int ColumnOf(string reference) =>
        reference.TakeWhile(char.IsAsciiLetter).Aggregate(0, (number, letter) => (26 * number) + (letter & 31)) - 1;

    private readonly record struct Formula((int Row, int Column) Place, string? Result);
}
