using System.Globalization;
using System.Text;

namespace MstInterop.Reports.Layout;

/// <summary>
/// How the cells of one column line up: numbers on the right or at their points, and text on the left.
/// </summary>
internal sealed class TableColumn
{
    /// <summary>
    /// Numbers at full precision would take twice their width to line up, so they stand on the right.
    /// </summary>
    private const int LongestFraction = 8;

    private readonly int decimals;

    private TableColumn(IReadOnlyList<string[]> rows, int column)
    {
        var cells = rows.Skip(1).Select(row => row[column]).Where(cell => cell is not ("" or "n/a")).ToList();
        IsNumeric = column > 0 && 2 * cells.Count(IsNumber) >= cells.Count;
        var longest = IsNumeric ? cells.Where(IsNumber).Select(Fraction).DefaultIfEmpty().Max() : 0;

        // A whole number that was lined up with decimals would stand away from its heading.
        var hasWhole = cells.Exists(cell => !IsNumber(cell) || Fraction(cell) == 0);
        decimals = longest > LongestFraction || hasWhole ? 0 : longest;
    }

    public bool IsNumeric { get; }

    public static TableColumn[] Of(IReadOnlyList<string[]> rows) =>
        rows.Count == 0 ? [] : [.. rows[0].Select((_, column) => new TableColumn(rows, column))];

    /// <summary>The columns of a terminal that a text takes.</summary>
    public static int Width(string text) => text.EnumerateRunes().Sum(Width);

    public static int Width(Rune letter) => letter.Value switch
    {
        _ when Rune.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => 0,
        (>= 0x1100 and <= 0x115F) or (>= 0x2E80 and <= 0xD7A3) or (>= 0xF900 and <= 0xFAFF) => 2,
        (>= 0xFF01 and <= 0xFF60) or >= 0x1F300 => 2,
        _ => 1,
    };

    /// <summary>The digits that a number lacks after its end.</summary>
    public int Padding(string cell) => decimals > 0 && IsNumber(cell) ? decimals - Fraction(cell) : 0;

    private static bool IsNumber(string cell) =>
        Words.TryParse(cell.TrimStart('<', '≤').Replace(",", "", StringComparison.Ordinal), out _);

    private static int Fraction(string number) =>
        number.IndexOfAny(['.', 'e']) is >= 0 and var point ? number.Length - point : 0;
}
