using System.Globalization;
using System.Text;

namespace MstInterop;

/// <summary>Numbers, lists and names as they appear in messages and reports, the same in every locale.</summary>
internal static class Words
{
    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <summary>Every digit that is needed to read the same number back.</summary>
    public static string Exact(double value) => value.ToString("R", Invariant);

    /// <summary>Four significant digits, or all digits before the point.</summary>
    public static string Number(double? value) => value switch
    {
        null => "n/a",
        { } x when Math.Abs(x) is >= 1e3 and < 1e12 => x.ToString("F0", Invariant),
        { } x => (x + 0.0).ToString("G4", Invariant).Replace('E', 'e'),
    };

    public static string Count(long value) => value.ToString("N0", Invariant);

    public static string Count(long value, string noun) => $"{Count(value)} {noun}{(value == 1 ? "" : "s")}";

    public static string Percent(double? share) =>
        share is { } x ? (Math.Round(100 * x, 1) + 0.0).ToString("F1", Invariant) + "%" : "n/a";

    public static string Level(double level) => (100 * level).ToString("G10", Invariant) + "%";

    public static string PValue(double? p) => p switch
    {
        null => "n/a",
        < 0.0001 => "<0.0001",
        { } x => x.ToString(x < 0.1 ? "F4" : "F3", Invariant),
    };

    /// <summary>Such as "p = 0.735" or "p ≤ 0.0002".</summary>
    public static string InProse(string pValue) => pValue switch
    {
        "n/a" => "no test",
        ['<' or '≤', .. var bound] => $"p {pValue[0]} {bound}",
        _ => $"p = {pValue}",
    };

    public static string Interval(double? lower, double? upper, Func<double?, string>? format = null)
    {
        format ??= Number;
        return (lower, upper) switch
        {
            (null, null) => "n/a",
            (null, _) => $"up to {format(upper)}",
            (_, null) => $"from {format(lower)}",
            _ => $"{format(lower)} to {format(upper)}",
        };
    }

    /// <summary>A user's text in quotes, cut short and without control characters.</summary>
    public static string Quote(string text) => $"'{Printable(text.Length > 60 ? text[..60] + "…" : text)}'";

    /// <summary>A text as CSV and the command line's lists quote it.</summary>
    public static string InQuotes(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>
    /// One argument of a command line. Most texts mean the same in double quotes to sh, cmd.exe and PowerShell. The
    /// rest are quoted for cmd.exe on Windows, and for sh elsewhere.
    /// </summary>
    public static string ForShell(string text, bool? isWindows = null)
    {
        if (text is [not '@', ..] && text.All(c => char.IsAsciiLetterOrDigit(c) || "_-+=.,:/@".Contains(c)))
        {
            return text;
        }

        if (!text.AsSpan().ContainsAny("\"$`!%") && !$"{text}\\".Contains(@"\\", StringComparison.Ordinal))
        {
            return $"\"{text}\"";
        }

        // A program halves the backslashes before a quotation mark, and cmd.exe expands % even inside quotes.
        static string Closed(string part) => part + new string('\\', part.Length - part.TrimEnd('\\').Length);
        static string Quoted(string part) => $"\"{string.Join("\"\"", part.Split('"').Select(Closed))}\"";
        return isWindows ?? OperatingSystem.IsWindows()
            ? string.Join("^%", text.Split('%').Select(Quoted))
            : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";
    }

    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)) : text;

    public static string List(IEnumerable<string> items, int most = 12)
    {
        var all = items.ToList();
        return string.Join(", ", all.Take(most)) + (all.Count > most ? $" and {Count(all.Count - most)} more" : "");
    }

    public static string QuotedList(IEnumerable<string> items, int most = 12) => List(items.Select(Quote), most);

    /// <summary>An enumeration's value as JSON and the command line spell it.</summary>
    public static string Name<T>(T value, char separator = '_')
        where T : struct, Enum
    {
        var name = new StringBuilder();
        foreach (var letter in value.ToString())
        {
            if (char.IsUpper(letter) && name.Length > 0)
            {
                name.Append(separator);
            }

            name.Append(char.ToLowerInvariant(letter));
        }

        return name.ToString();
    }

    public static string Names<T>(char separator)
        where T : struct, Enum => string.Join(", ", Enum.GetValues<T>().Select(value => Name(value, separator)));

    public static bool TryName<T>(string name, out T value)
        where T : struct, Enum
    {
        var letters = name.Replace("-", "", StringComparison.Ordinal).Replace("_", "", StringComparison.Ordinal);
        return Enum.TryParse(letters, ignoreCase: true, out value) && letters.All(char.IsLetter);
    }

    public static bool TryParse(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, Invariant, out value);
}
