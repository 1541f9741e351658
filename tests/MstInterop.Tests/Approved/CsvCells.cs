using System.Globalization;
using System.Text.RegularExpressions;

namespace MstInterop.Tests.Approved;

/// <summary>A CSV table as it is approved: numbers have five digits, and what every row repeats is said once.</summary>
internal static class CsvCells
{
    /// <summary>A number under this may be the rounding error of a 0.</summary>
    public const double Zero = 1e-9;

    public static IEnumerable<string> Of(string csv)
    {
        var rows = csv.TrimEnd().Split('\n').Select(Split).ToList();
        var header = rows[0];
        var origin = Array.FindIndex(header, name => name is "file" or "scenario");
        var estimand = Array.IndexOf(header, "commit");
        string Cell(string cell, int column) => header[column] is "version" or "commit" ? "VERSION" : Rounded(cell);

        yield return string.Join(',', header.Where(name => name != "commit"));
        var above = (Source: "", Meaning: "");
        foreach (var row in rows.Skip(1))
        {
            Assert.Equal(header.Length, row.Length);
            string[] cells = [.. row.Select(Cell).Where((_, column) => header[column] != "commit")];
            var (source, meaning) = (string.Join(',', cells[origin..estimand]), string.Join(',', cells[estimand..]));
            yield return string.Join(',', cells[..origin]).TrimEnd(',')
                + (source == above.Source ? "" : $",...,{source}")
                + (meaning == above.Meaning ? "" : $",...,{meaning}");
            above = (source, meaning);
        }
    }

    /// <summary>Splits at the commas outside quotes.</summary>
    private static string[] Split(string line) => Regex.Split(line, ",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)");

    private static string Rounded(string cell) => double.TryParse(cell, CultureInfo.InvariantCulture, out var number)
        ? (Math.Abs(number) < Zero ? 0 : number).ToString("G5", CultureInfo.InvariantCulture)
        : cell;
}
