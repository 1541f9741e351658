namespace MstInterop.Tables.Previews;

/// <summary>
/// Guesses the columns' roles from their names and values. In each list, an earlier word is the better.
/// </summary>
internal static class ColumnGuess
{
    private static readonly string[] Times =
        ["time", "aval", "futime", "survtime", "duration", "days", "months", "years", "weeks", "follow", "surv", "t"];

    private static readonly string[] Events =
    [
        "status", "event", "cnsr", "censor", "cens", "death", "dead", "died", "relapse", "recurrence", "fustat",
        "delta",
        "outcome", "d",
    ];

    private static readonly string[] Groups =
        ["group", "arm", "trtp", "trt", "treatment", "treat", "rx", "therapy", "cohort"];

    public static TableOptions Of(ImmutableArray<PreviewColumn> columns)
    {
        var flag = Best(columns.Where(column => column.Values is [_, ..]), Events);
        var others = columns.Where(column => column != flag).ToList();
        var time = Best(others.Where(column => column.IsNumeric && column.Values.Length is 0 or > 2), Times);
        var dates = time is null && others.FindAll(column => column.IsDate) is [_, _] both ? both : null;
        var events = flag?.Values.Where(value => value.LooksLikeEvent).Select(value => SettingText.Guarded(value.Text));
        return new()
        {
            Time = time?.Name,
            Start = dates?[0].Name,
            End = dates?[1].Name,
            Event = flag?.Name,
            EventValue = string.Join(',', events ?? []) is [_, ..] listed ? listed : null,
            Group = Best(others.Where(column => column != time && column.Values.Length > 1), Groups)?.Name,
        };
    }

    public static bool SuggestsRole(string name) =>
        Times.Concat(Events).Concat(Groups).Any(word => Closeness(name, word) is not null);

    /// <summary>A whole name comes before a word of a name, and that before a part of a word.</summary>
    private static int? Closeness(string name, string word) =>
        Labels.Alike(name, word) ? 0
        : word.Length > 1 && ColumnNames.WordsOf(name).Contains(word) ? 1
        : word.Length > 3 && name.Contains(word, StringComparison.OrdinalIgnoreCase) ? 2
        : null;

    private static PreviewColumn? Best(IEnumerable<PreviewColumn> columns, string[] words)
    {
        var ranked =
            from column in columns
            from word in words.Index()
            let closeness = Closeness(column.Name, word.Item)
            where closeness is not null
            orderby closeness, word.Index
            select column;
        return ranked.FirstOrDefault();
    }
}
