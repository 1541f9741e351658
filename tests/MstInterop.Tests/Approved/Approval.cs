using System.Globalization;
using System.Text.RegularExpressions;

namespace MstInterop.Tests.Approved;

/// <summary>Holds a text to its file in the folder Texts. MST_UPDATE_APPROVED rewrites the files that differ.</summary>
internal static class Approval
{
    /// <summary>A number of a CSV table has five digits, and another processor may round the last otherwise.</summary>
    private const double LastDigit = 2e-4;

    public static string Folder { get; } = Path.Combine(Case.Folder, "Texts");

    public static void Check(string file, IEnumerable<string> lines)
    {
        var path = Path.Combine(Folder, file);

        // A mean that is written in full, as in a profile, loses its last digits.
        string[] found = [.. lines.Select(line => Regex.Replace(line, @"(?<=\.\d{8})\d{4,}", "..."))];
        var approved = File.Exists(path) ? File.ReadAllLines(path) : [];
        var changes = Changes(approved, found, Path.GetExtension(file) == ".csv" ? HaveSameCells : string.Equals);
        if (changes.Count > 0 && Environment.GetEnvironmentVariable("MST_UPDATE_APPROVED") is not null)
        {
            File.WriteAllText(path, string.Concat(found.Select(line => line + "\n")));
            return;
        }

        Assert.True(
            changes.Count == 0,
            $"The output is not that of {path}. If that is meant, set MST_UPDATE_APPROVED, and read the new text "
                + $"against its numbers.\n{string.Join('\n', changes)}");
    }

    /// <summary>The lines outside the longest common subsequence, each with its number.</summary>
    public static List<string> Changes(string[] approved, string[] found, Func<string, string, bool> areSame)
    {
        if (approved.Length == found.Length && approved.Zip(found, areSame).All(isSame => isSame))
        {
            return [];
        }

        var common = new int[approved.Length + 1, found.Length + 1];
        for (var i = approved.Length - 1; i >= 0; i--)
        {
            for (var j = found.Length - 1; j >= 0; j--)
            {
                common[i, j] = areSame(approved[i], found[j])
                    ? common[i + 1, j + 1] + 1
                    : Math.Max(common[i + 1, j], common[i, j + 1]);
            }
        }

        List<string> changes = [];
        for (var (i, j) = (0, 0); i < approved.Length || j < found.Length;)
        {
            if (i < approved.Length && j < found.Length && areSame(approved[i], found[j]))
            {
                (i, j) = (i + 1, j + 1);
            }
            else if (j == found.Length || (i < approved.Length && common[i + 1, j] >= common[i, j + 1]))
            {
                changes.Add($"{i + 1,4} - {approved[i++]}");
            }
            else
            {
                changes.Add($"{j + 1,4} + {found[j++]}");
            }
        }

        return changes;
    }

    public static bool HaveSameCells(string approved, string found) =>
        approved.Split(',').SequenceEqual(found.Split(','), EqualityComparer<string>.Create(AreSameCell));

    private static bool AreSameCell(string? approved, string? found) => approved == found
        || (double.TryParse(approved, CultureInfo.InvariantCulture, out var expected)
            && double.TryParse(found, CultureInfo.InvariantCulture, out var actual)
            && Math.Abs(actual - expected) <= (LastDigit * Math.Abs(expected)) + (2 * CsvCells.Zero));
}
