namespace MstInterop;

/// <summary>Finds what a user may have meant to type.</summary>
internal static class Spelling
{
    private const int LongestWord = 200;

    /// <summary>A space and the question "Did you mean …?", or nothing if no candidate is close.</summary>
    public static string Hint(string word, IEnumerable<string> candidates) =>
        Nearest(word, candidates) is { } nearest ? $" Did you mean {Words.Quote(nearest)}?" : "";

    /// <summary>
    /// The candidate that few slips of the hand would turn into the word, or else one that it starts.
    /// </summary>
    public static string? Nearest(string word, IEnumerable<string> candidates)
    {
        var typed = Letters(word);
        var ranked = candidates
            .Where(candidate => candidate.Length < LongestWord && typed.Length is > 0 and < LongestWord)
            .Select(candidate => (Text: candidate, Letters: Letters(candidate)))
            .Select(candidate => (candidate.Text, candidate.Letters, Slips: Slips(typed, candidate.Letters)))
            .OrderBy(candidate => candidate.Slips)
            .ToList();
        var allowed = typed.Length < 3 ? 0 : Math.Max(1, typed.Length / 3);
        return ranked.Find(candidate => candidate.Slips <= allowed).Text
            ?? ranked.Find(candidate => Starts(candidate.Letters, typed) || Starts(typed, candidate.Letters)).Text;
    }

    private static bool Starts(string text, string start) =>
        start.Length >= 3 && text.StartsWith(start, StringComparison.Ordinal);

    private static string Letters(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <summary>The fewest letters to add, drop, change or swap with a neighbour.</summary>
    private static int Slips(string from, string to)
    {
        var cost = new int[from.Length + 1, to.Length + 1];
        for (var i = 0; i <= from.Length; i++)
        {
            for (var j = 0; j <= to.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                var changed = cost[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                var addedOrDropped = Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1;
                var isSwap = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
                cost[i, j] = Math.Min(
                    Math.Min(changed, addedOrDropped),
                    isSwap ? cost[i - 2, j - 2] + 1 : int.MaxValue);
            }
        }

        return cost[from.Length, to.Length];
    }
}
