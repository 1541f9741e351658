using System.Text;

namespace MstInterop;

/// <summary>Lists and assignments in which double quotes protect a separator, as in CSV.</summary>
internal static class QuotedText
{
    /// <summary>Splits at a separator, except in double quotes. The quotes stay.</summary>
    public static List<string> Split(string text, char separator)
    {
        var items = new List<string>();
        var item = new StringBuilder();
        var quoted = false;
        foreach (var letter in text)
        {
            quoted ^= letter == '"';
            if (letter == separator && !quoted)
            {
                items.Add(item.ToString());
                item.Clear();
            }
            else
            {
                item.Append(letter);
            }
        }

        return [.. items, item.ToString()];
    }

    public static string Unquote(string text) =>
        text.Trim() is ['"', .. var inner, '"'] ? inner.Replace("\"\"", "\"", StringComparison.Ordinal) : text.Trim();

    /// <summary>Splits at the first = that is not in double quotes, if there is one.</summary>
    public static (string Name, string Value)? Assignment(string text) =>
        Split(text, '=') is [var name, _, ..] ? (Unquote(name), text[(name.Length + 1)..].Trim()) : null;
}
