using System.Text.RegularExpressions;

namespace MstInterop.Tables;

/// <summary>Matches the name that a user typed to a table's names.</summary>
internal static partial class ColumnNames
{
    /// <summary>The places of the names that match best: exactly, or but for case, or as a person reads them.</summary>
    public static List<int> Find(string[] names, string wanted)
    {
        List<int> Where(Func<string, bool> matches) =>
            [.. Enumerable.Range(0, names.Length).Where(place => matches(names[place]))];

        var trimmed = wanted.Trim();
        var alike = Where(name => name.Equals(trimmed, StringComparison.OrdinalIgnoreCase));
        if (alike.Count > 0)
        {
            return alike.FindAll(place => names[place] == trimmed) is [_, ..] exact ? exact : alike;
        }

        var key = Key(wanted);
        return Where(name => key.Length > 0 && Key(name) == key);
    }

    /// <summary>The name without spaces, line breaks, case, a comment's mark or a particular Unicode form.</summary>
    public static string Key(string name) =>
        Accents.Decompose(Gaps().Replace(name, "").TrimStart('#')).ToUpperInvariant();

    public static string OneLine(string name) => Gaps().Replace(name, " ");

    /// <summary>The words of a name or label in lower case, as in patient_id, PatientID and "Patient ID".</summary>
    public static string[] WordsOf(string name) =>
        [.. Word().Matches(name).Select(word => word.Value.ToLowerInvariant())];

    /// <summary>Excel writes a carriage return as _x000D_.</summary>
    [GeneratedRegex(@"(\s|_x000D_|[\u200B\uFEFF\u00AD])+")]
    private static partial Regex Gaps();

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+")]
    private static partial Regex Word();
}
