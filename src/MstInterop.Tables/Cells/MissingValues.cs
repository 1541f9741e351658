using System.Runtime.CompilerServices;

namespace MstInterop.Tables.Cells;

/// <summary>
/// Which cells of one column are missing: those that the file says are, the usual marks, and the user's codes.
/// </summary>
/// <param name="codes">The user's further codes.</param>
/// <param name="named">Labels that the user named, which are values whatever they look like.</param>
internal sealed class MissingValues(string[] codes, string[] named)
{
    /// <summary>The marks of cancer registries and of spreadsheets' errors.</summary>
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> LongMarks = new HashSet<string>(
        [
            "[Not Available]", "[Not Applicable]", "[Not Evaluated]", "[Not Reported]", "[Unknown]", "[Discrepancy]",
            "[Pending]", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!",
        ],
        StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsMark(ReadOnlySpan<char> text) =>
        text.IsEmpty || (!char.IsAsciiDigit(text[^1]) && (IsClassicMark(text) || IsRegistryMark(text)));

    /// <summary>The marks of R, SAS, SQL and Excel.</summary>
    public static bool IsClassicMark(ReadOnlySpan<char> text) =>
        text is "" or "NA" or "." or "#N/A" or "N/A" or "n/a" or "NULL" or "<NA>";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Include(in Cell cell)
    {
        if (IsMark(cell.Text))
        {
            return cell.Value is Blank || named.Length == 0 || !IsNamed(cell.Text);
        }

        return codes.Length > 0 && (IsCode(cell.Text) || (cell.Value?.Alias is { } alias && IsCode(alias)));
    }

    /// <summary>Also those of Python and databases, and the lettered ones of Stata and SAS.</summary>
    private static bool IsRegistryMark(ReadOnlySpan<char> text) => text switch
    {
        "--" or "'--" or "NaN" or "nan" or "NAN" or "NaT" or "null" or "\\N" => true,
        ['.', var letter] => char.IsAsciiLetter(letter) || letter == '_',
        ['[' or '#', ..] => LongMarks.Contains(text),
        _ => false,
    };

    private bool IsNamed(ReadOnlySpan<char> text) => named.Contains(text.ToString(), StringComparer.OrdinalIgnoreCase);

    private bool IsCode(ReadOnlySpan<char> text)
    {
        foreach (var code in codes)
        {
            if (text.Equals(code, StringComparison.OrdinalIgnoreCase) || NumberText.AreEqual(text, code))
            {
                return true;
            }
        }

        return false;
    }
}
