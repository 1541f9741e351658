using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace MstInterop.Tables.Cells;

/// <summary>A number as it was written.</summary>
/// <param name="Value">Its value, with a doubtful mark read as the decimal one.</param>
/// <param name="Mark">The decimal mark that it shows or implies, if any.</param>
/// <param name="Doubtful">Whether the mark could separate thousands instead, as in 1,234.</param>
internal readonly partial record struct NumberText(double Value, DecimalMark? Mark, bool Doubtful)
{
    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryParse(ReadOnlySpan<char> text, out NumberText number)
    {
        // Signs come at random, so they are taken by arithmetic and not by a branch.
        var first = text.IsEmpty ? ' ' : text[0];
        var signs = first == '-' ? 1 : 0;
        var digits = text[signs..];
        var whole = 0UL;
        var markAt = -1;
        for (var i = 0; i < digits.Length; i++)
        {
            if (char.IsAsciiDigit(digits[i]))
            {
                whole = (10 * whole) + digits[i] - '0';
            }
            else if (digits[i] is '.' or ',' && markAt < 0 && digits.Length > 1)
            {
                markAt = i;
            }
            else
            {
                return TryParseRare(text, out number);
            }
        }

        DecimalMark? mark = markAt < 0 ? null : digits[markAt] == '.' ? DecimalMark.Point : DecimalMark.Comma;
        var decimals = markAt < 0 ? 0 : digits.Length - 1 - markAt;

        // Below 2^53 both numbers are exact, so their quotient is correctly rounded.
        var value = whole / PowersOfTen[Math.Min(decimals, 19)];
        if (digits.Length > 19 || whole > 1UL << 53)
        {
            _ = Words.TryParse(mark == DecimalMark.Comma ? digits.ToString().Replace(',', '.') : digits, out value);
        }

        number = new(
            value * (1 - (2 * signs)),
            mark,
            decimals == 3 && markAt is >= 1 and <= 3 && digits[0] != '0');
        return !digits.IsEmpty;
    }

    /// <summary>Whether two texts are the same number, whichever decimal mark each has.</summary>
    public static bool AreEqual(ReadOnlySpan<char> cell, string typed) =>
        TryParse(cell, out var first)
        && TryParse(typed, out var second)
        && first.Value == second.Value
        && (!first.Doubtful || first.Mark == second.Mark);

    /// <summary>Exponents, other signs and grouped thousands.</summary>
    private static bool TryParseRare(ReadOnlySpan<char> raw, out NumberText number)
    {
        var text = raw.ToString();
        if (text is ['+' or '\u2212', >= '0' and <= '9', ..])
        {
            return TryParse(text[0] == '+' ? text[1..] : $"-{text[1..]}", out number);
        }

        DecimalMark? mark = null;
        if (Grouped().Match(text) is { Success: true } grouped)
        {
            var separator = grouped.Groups["separator"].Value;
            mark = separator == "," ? DecimalMark.Point : separator == "." ? DecimalMark.Comma : null;
            text = text.Replace(separator, "", StringComparison.Ordinal);
        }

        mark ??=
            text.Contains(',') ? DecimalMark.Comma
            : text.Contains('.') ? DecimalMark.Point
            : null;
        var parsed =
            Words.TryParse(text.Replace(',', '.'), out var value) && !double.IsNaN(value) && !text.Contains('\0');
        number = new(value, mark, false);
        return parsed;
    }

    [GeneratedRegex(
        @"^-?[1-9][0-9]{0,2}(?<separator>[,. '\u2019\u00A0\u202F\u2009])[0-9]{3}"
        + @"(\k<separator>[0-9]{3})*((?!\k<separator>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();
}
