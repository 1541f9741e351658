using MstInterop.Tables.Cells;

namespace MstInterop.Tables.Columns;

/// <summary>
/// What the words of an event column mean: true for an event, false for a censoring, null if unclear.
/// </summary>
internal static class EventWords
{
    private static readonly string[] Affirmative = ["true", "t", "yes", "y"];
    private static readonly string[] Negative = ["false", "f", "no", "n"];
    private static readonly string[] Events = ["event", "dead", "died", "death", "deceased"];
    private static readonly string[] Censorings = ["censored", "censor", "alive", "living"];

    private static readonly string[] EventsInLabels =
    [
        .. Events, "uncensored", "failure", "failed", "relapse", "relapsed", "recurrence", "recurred", "progression",
        "progressed",
    ];

    private static readonly string[] CensoringsInLabels =
        [.. Censorings, "censoring", "survived", "surviving", "survivor"];

    /// <summary>Words for why follow-up ended, which are no events.</summary>
    private static readonly string[] Departures =
    [
        "lost", "loss", "ltfu", "ltf", "withdrawn", "withdrew", "withdrawal", "dropout", "dropped", "emigrated",
        "emigration", "moved", "administrative", "completed", "ongoing", "none",
    ];

    private static readonly string[] Negations = ["no", "not", "non", "without", "free"];

    private static readonly string[] Unknowns =
        ["unknown", "unk", "missing", "nk", "nd", "refused", "9", "99", "999", "?"];

    /// <summary>A cell by itself: a flag, or a single plain word.</summary>
    public static bool? OfCode(string text, bool flagsCensoring)
    {
        if (!NumberText.TryParse(text, out var number))
        {
            return OfAnswer(text, flagsCensoring) ?? Among(text, Events, Censorings);
        }

        var isSet = number.Value == 1 || (flagsCensoring && number.Value > 0 && double.IsInteger(number.Value));
        return isSet || number.Value == 0 ? isSet != flagsCensoring : null;
    }

    /// <summary>Yes or no, which answers whatever the column asks.</summary>
    public static bool? OfAnswer(string text, bool flagsCensoring) =>
        Among(text, Affirmative, Negative) is { } isSet ? isSet != flagsCensoring : null;

    /// <summary>A phrase that says itself what happened, such as "Died of disease" or "No relapse".</summary>
    public static bool? OfLabel(string label)
    {
        var words = ColumnNames.WordsOf(label);
        var namesEvent = words.Intersect(EventsInLabels).Any();
        var namesCensoring = words.Intersect(CensoringsInLabels).Any();
        var negations = words.Count(Negations.Contains);
        var isJustNegated = words is ["no" or "not" or "non" or "without", _] or [_, "free"] or ["did", "not", _];
        return (namesEvent, namesCensoring, negations) switch
        {
            (true, false, 0) => true,
            (false, true, 0) => false,
            (true, false, 1) when isJustNegated => false,
            (false, true, 1) when isJustNegated => true,
            (_, true, 1) when words is ["alive" or "living" or "censored", ..] => false,
            _ => null,
        };
    }

    /// <summary>False for what is known to be no event, such as 0, alive, lost or "Not reported".</summary>
    public static bool MayBeEvent(string text)
    {
        var words = ColumnNames.WordsOf(text);
        var isNoEvent = words.Intersect(Departures).Any()
            || (words.Contains("end") && (words.Contains("study") || words.Contains("follow")))
            || (words.Length > 0 && LooksUnknown(text));
        return OfCode(text, flagsCensoring: false)
            ?? OfLabel(text)
            ?? (!isNoEvent || words.Intersect(EventsInLabels).Any());
    }

    public static bool LooksUnknown(string text) =>
        Unknowns.Contains(text, StringComparer.OrdinalIgnoreCase)
        || text is ['-', '9', ..]
        || ColumnNames.WordsOf(text) is ["unknown", ..] or ["not", "reported" or "known" or "available"];

    /// <summary>Whether a column's name suggests that its 1 marks a censoring.</summary>
    public static bool NamesCensoring(string name) =>
        name.Contains("censor", StringComparison.OrdinalIgnoreCase)
        || name.Contains("cnsr", StringComparison.OrdinalIgnoreCase)
        || name.EndsWith("cens", StringComparison.OrdinalIgnoreCase)
        || ColumnNames.WordsOf(name).Any(word => word is "cens" or "cen" or "csr" or "alive" or "living" or "survived");

    private static bool? Among(string text, string[] forTrue, string[] forFalse)
    {
        var word = text.ToLowerInvariant();
        return forTrue.Contains(word) || forFalse.Contains(word) ? forTrue.Contains(word) : null;
    }
}
