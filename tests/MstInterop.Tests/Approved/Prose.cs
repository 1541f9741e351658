using System.Text.RegularExpressions;

namespace MstInterop.Tests.Approved;

/// <summary>
/// Text as it is approved: a sentence to a line, without the release, and with the sentences of Shared.txt by name.
/// </summary>
internal static class Prose
{
    public const int ScreenWidth = 100;

    /// <summary>The space after a sentence, or after the name of shared ones.</summary>
    private const string Stop = @"(?<=[^.]\.) (?=[^a-z(])|(?<=[a-z]\}) ";

    /// <summary>Each paragraph of that file is a name in braces, and the words that it stands for.</summary>
    public static IReadOnlyList<string[]> Shared { get; } =
    [
        .. File.ReadAllText(Path.Combine(Case.Folder, "Shared.txt")).Split("\n\n")
            .Select(paragraph => Flat(paragraph).Split(' ', 2)),
    ];

    public static string Flat(string text) => Regex.Replace(text, @"\s+", " ").Trim();

    /// <summary>The parts of a terminal's text that blank lines divide.</summary>
    public static IEnumerable<string> Blocks(string text) =>
        text.TrimEnd().Split("\n\n").Select(block => string.Join('\n', Unwrapped(block).SelectMany(Sentences)));

    public static string[] Sentences(string paragraph)
    {
        var text = Regex.Replace(paragraph, @"(?<=(mst|MstInterop) )\d+\.\d+\.\d+(\+[\w-]+)?", "VERSION");
        text = Shared.Aggregate(text, (rest, shared) => rest.Replace(shared[1], shared[0]));
        var indent = text.StartsWith("- ", StringComparison.Ordinal) ? "  " : "";
        return IsRow(text) ? [text] : Regex.Replace(text, Stop, $"\n{indent}").Split('\n');
    }

    private static bool IsRow(string line) => line.Trim().Contains("  ");

    /// <summary>A line goes on with the one above if its first word had no room there.</summary>
    private static List<string> Unwrapped(string block)
    {
        List<string> paragraphs = [];
        var above = "";
        foreach (var line in block.Split('\n'))
        {
            var word = line.Trim().Split(' ')[0];
            if (above != "" && !IsRow(above) && !IsRow(line) && word != "-" && $"{above} {word}".Length > ScreenWidth)
            {
                paragraphs[^1] += $" {line.Trim()}";
            }
            else
            {
                paragraphs.Add(line);
            }

            above = line;
        }

        return paragraphs;
    }
}
