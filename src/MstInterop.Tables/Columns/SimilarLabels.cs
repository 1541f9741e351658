using System.Text.RegularExpressions;

namespace MstInterop.Tables.Columns;

/// <summary>Warns of a label that may be another one misspelt. Labels that number things are never alike.</summary>
internal static partial class SimilarLabels
{
    // A slip of one letter is looked for in a label of so few rows, beside one of so many, in a word so long.
    private const int MostRareRows = 2;
    private const int FewestCommonRows = 10;
    private const int ShortestWord = 4;

    /// <summary>More labels than this are codes, which differ by one letter on purpose.</summary>
    private const int MostNames = 1000;

    public static void Warn(LabelColumn column, Findings findings)
    {
        var rows = new int[column.Labels.Count];
        column.Codes.ForEach(code => rows[code]++);
        var labels = column.Labels
            .Zip(rows, (spot, count) => new Label(spot, count, Accents.Decompose(spot.Text).ToUpperInvariant()))
            .OrderByDescending(label => label.Rows)
            .ToList();
        if (InMarks(labels).Concat(InOneLetter(labels)).ToList() is [var (rare, common), .. var others])
        {
            findings.Warn(
                "similar_labels",
                $"The label {rare.Spot}, is much like {Words.Quote(common.Spot.Text)}. They are two levels, of "
                    + $"{Words.Count(rare.Rows)} and {Words.Count(common.Rows, "row")}."
                    + (others.Count == 0
                        ? ""
                        : $" See also {Words.QuotedList(others.Select(pair => pair.Rare.Spot.Text), 5)}."),
                "If they mean the same, spell them alike.");
        }
    }

    private static IEnumerable<(Label Rare, Label Common)> InMarks(List<Label> labels)
    {
        var commonest = new Dictionary<string, Label>();
        foreach (var label in labels)
        {
            if (IdleMarks().Replace(label.Capitals, "") is [_, ..] bare && !commonest.TryAdd(bare, label))
            {
                yield return (label, commonest[bare]);
            }
        }
    }

    private static IEnumerable<(Label Rare, Label Common)> InOneLetter(List<Label> labels) =>
        from rare in labels
        where rare.Rows <= MostRareRows && labels.Count <= MostNames
        from common in labels.TakeWhile(label => label.Rows >= FewestCommonRows)
        where IsSlip(rare.Capitals, common.Capitals)
        select (rare, common);

    /// <summary>Whether one letter of a word is added, dropped, changed or swapped with its neighbour.</summary>
    private static bool IsSlip(string typed, string meant)
    {
        var same = typed.AsSpan().CommonPrefixLength(meant);
        var sameAtEnd = typed[same..].Reverse().Zip(meant[same..].Reverse())
            .TakeWhile(pair => pair.First == pair.Second)
            .Count();
        var (wrong, right) = (typed[same..^sameAtEnd], meant[same..^sameAtEnd]);
        var before = meant[..same].Reverse().TakeWhile(char.IsLetter).Count();
        var after = meant[^sameAtEnd..].TakeWhile(char.IsLetter).Count();
        var word = meant.Substring(same - before, before + right.Length + after);
        var isOneSlip = (wrong, right) switch
        {
            ([_], []) or ([], [_]) => true,

            // A last letter often counts, as in SiteA and SiteB.
            ([_], [_]) => after > 0,
            ([var first, var second], _) => right == $"{second}{first}",
            _ => false,
        };
        return isOneSlip
            && (wrong + right).All(char.IsLetter)
            && word.Length >= ShortestWord
            && !RomanNumeral().IsMatch(word);
    }

    /// <summary>
    /// Accents, and the spaces and punctuation that change no meaning. Those between digits stay, as in 1.5 and 15, and
    /// so do a leading decimal mark and signs, as in ER- and ER+.
    /// </summary>
    [GeneratedRegex(@"[\p{IsCombiningDiacriticalMarks}\p{Cf}]|[\s.,;:_""`!?](?!\d)|(?<!\d)\s"
        + @"|(?<=\p{L})[._-](?=\d)|(?<=[\p{L}\d])-(?=\p{L})")]
    private static partial Regex IdleMarks();

    /// <summary>Also with the letter of a substage, as in IIIA.</summary>
    [GeneratedRegex("^(STAGE|GRADE|TYPE|CLASS)?[IVXL]+[A-D]?$")]
    private static partial Regex RomanNumeral();

    private sealed record Label(Cells.Spot Spot, int Rows, string Capitals);
}
