using System.Text.RegularExpressions;
using MstInterop.Reports.Analyses;

namespace MstInterop.Reports.Layout;

/// <summary>
/// Warnings as people read them: the gravest first, and one thing once for all groups that it holds in.
/// </summary>
internal static partial class WarningList
{
    /// <summary>
    /// Each item's code and text. Of items that follow each other with one remedy, only the last has it.
    /// </summary>
    /// <param name="warnings">A result's warnings.</param>
    /// <param name="groups">Its groups' labels.</param>
    public static List<(string Code, string Text)> Of(
        IEnumerable<AnalysisWarning> warnings, IReadOnlyList<string> groups)
    {
        var items = (
            from alike in warnings.Select(warning => new Item(warning, groups)).GroupBy(item => item.Code)
            orderby WarningKinds.RankOf(alike.Key)
            from merged in Merged([.. alike], groups.Count)
            select merged).ToList();
        bool SharesRemedy(int place) =>
            place + 1 < items.Count
                && (items[place].Code, items[place].Remedy) == (items[place + 1].Code, items[place + 1].Remedy);
        return [.. items.Select((item, place) => (item.Code, item.Seen + (SharesRemedy(place) ? "" : item.Remedy)))];
    }

    private static IEnumerable<(string Code, string Seen, string Remedy)> Merged(List<Item> items, int groups)
    {
        while (items is [var first, ..])
        {
            var same = items.Skip(1).Where(first.SaysTheSameAs).DistinctBy(item => item.Label).Prepend(first).ToList();
            items.RemoveAll(same.Contains);
            yield return (first.Code, same.Count == 1 ? first.Seen : Together(same, groups), first.Remedy);
        }
    }

    /// <summary>The words that differ are given for each group, as in "has 8 (A) and 7 (B) events only".</summary>
    private static string Together(List<Item> items, int groups)
    {
        var subject = items.Count == groups
            ? "each group"
            : $"each of groups {ReportWords.Series(items.Select(item => Words.Quote(item.Label!)))}";
        string Worded(string token, int place) => token switch
        {
            Item.Subject => place == 0 ? ModelWords.Capitalized(subject) : subject,
            _ when items.TrueForAll(item => item.Tokens[place] == token) => token,
            _ => ReportWords.Series(items.Select(item => $"{item.Tokens[place]} ({item.Label})")),
        };
        return string.Concat(items[0].Tokens.Select(Worded));
    }

    /// <summary>A number with any sign, exponent or per cent sign; a word; or any other character.</summary>
    [GeneratedRegex(@"[<-]?\d+(?:[.,]\d+)*(?:e[-+]\d+)?%?|\w+|.", RegexOptions.Singleline)]
    private static partial Regex Token();

    private sealed class Item
    {
        /// <summary>Stands for the mention of the group. No message holds a control character.</summary>
        public const string Subject = "\u0001";

        /// <summary>With more figures than this to give for each group, two sentences read better than one.</summary>
        private const int MostDiffering = 3;

        public Item(AnalysisWarning warning, IReadOnlyList<string> groups)
        {
            Code = warning.Code;
            var isSplit = warning.Seen != "" && warning.Message.StartsWith(warning.Seen, StringComparison.Ordinal);
            Seen = isSplit ? warning.Seen : warning.Message;
            Remedy = warning.Message[Seen.Length..];
            static string Mention(string label) => $"group {Words.Quote(label)}";
            var text = Seen.StartsWith("Group ", StringComparison.Ordinal) ? $"g{Seen[1..]}" : Seen;
            if (groups.Where(label => text.Contains(Mention(label), StringComparison.Ordinal)).ToList() is [var only])
            {
                Label = only;
                Tokens = [.. Token().Matches(text.Replace(Mention(only), Subject, StringComparison.Ordinal))
                    .Select(token => token.Value)];
            }
        }

        public string Code { get; }

        public string Seen { get; }

        /// <summary>The rest of the message.</summary>
        public string Remedy { get; }

        /// <summary>The one group that it is about, if any.</summary>
        public string? Label { get; }

        public string[] Tokens { get; } = [];

        /// <summary>
        /// Whether it differs in a few numbers or names of laws only, and in nothing that a user named.
        /// </summary>
        public bool SaysTheSameAs(Item other)
        {
            static bool IsFigure(string token) =>
                token.Any(char.IsAsciiDigit) || Words.TryName<LatencyModel>(token, out _);
            bool IsQuoted(int place) => Tokens.Take(place).Count(token => token == "'") % 2 == 1;
            var differing =
                Tokens.Zip(other.Tokens).Index().Where(pair => pair.Item.First != pair.Item.Second).ToList();
            return Label is not null
                && other.Label != Label
                && (Remedy, Tokens.Length) == (other.Remedy, other.Tokens.Length)
                && differing.Count <= MostDiffering
                && differing.TrueForAll(pair =>
                    IsFigure(pair.Item.First) && IsFigure(pair.Item.Second) && !IsQuoted(pair.Index));
        }
    }
}
