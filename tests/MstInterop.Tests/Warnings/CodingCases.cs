namespace MstInterop.Tests.Warnings;

/// <summary>The warnings that events and censorings may have been misread.</summary>
internal static class CodingCases
{
    public static IEnumerable<WarningCase> All =>
    [
        new(
            "value_not_found",
            "no row has one of the event values",
            Coded("status", "--event-value relapse,deaht", "relapse", "death", "none"),
            Coded("status", "--event-value relapse,death", "relapse", "death", "none"),
            "The event value is 'deaht', but the column 'status' holds 'death' (2 rows), 'none' (3 rows), 'relapse' (1 "
                + "row). Did you mean 'death'? Check --event-value."),
        new(
            "event_coding",
            "a value that looks unknown counts as censored",
            Coded("status", "--event-value 1", "1", "9", "0"),
            Coded("status", "--event-value 1", "1", "8", "0"),
            "'9' (2 rows) in the column 'status' counted as censored, but may mean that the status is unknown. If so, "
                + "declare it with --missing."),
        new(
            "competing_events",
            "two other codes are left, and one may be an event",
            Coded("status", "--event-value 1", "1", "2", "0"),
            Coded("status", "--event-value 1", "1", "lost", "0"),
            "'0' (3 rows), '2' (2 rows) in the column 'status' all counted as censored. If one is another kind of "
                + "event, such as death without relapse, those who had it count as if they could still be cured. If "
                + "so, name it with --competing-value, or count every kind as the event by listing all in "
                + "--event-value."),
        new(
            "event_coding",
            "the event reads like a censoring",
            Coded("status", "--event-value alive", "alive", "dead", "lost"),
            Coded("status", "--event-value alive,dead", "alive", "dead", "lost"),
            "The event is 'alive' (1 row), which reads like a censoring. Check --event-value."),
        new(
            "event_coding",
            "the labels do not say which is the event",
            Coded("status", "", "1:Red", "0:Blue"),
            Coded("status", "", "1:Dead", "0:Blue"),
            "The labels of 'status' do not say which is the event, so 1 was taken: '0:Blue' (2 rows), '1:Red' (1 row). "
                + "Say which values are events with --event-value."),
        new(
            "event_coding",
            "the labels of a censoring flag do not say",
            Coded("flag", "--censor flag", "0:Red", "1:Blue"),
            Coded("flag", "--censor flag", "0:Dead", "1:Blue"),
            "The labels of 'flag' do not say which is the event, so 0 was taken: '0:Red' (1 row), '1:Blue' (2 rows). "
                + "If that is wrong, use --event and --event-value."),
        new(
            "event_coding",
            "the event column is named like a censoring flag",
            Coded("censored", "--event censored", "1", "0"),
            Coded("censored", "--event censored", "dead", "alive"),
            "The event column is named 'censored', like a censoring flag, but 1 or yes was read as an event. If 1 "
                + "marks a censoring, use --censor censored; if it marks an event, say so with --event-value."),
    ];

    /// <summary>The first value has one row, the second two, and so on.</summary>
    private static Run Coded(string column, string flags, params string[] values)
    {
        var cells = values.SelectMany((value, place) => Enumerable.Repeat(value, place + 1));
        var rows = cells.Select((cell, row) => $"{row + 1},{cell}\n");
        return new($"fit - --variance information {flags}", $"time,{column}\n{string.Concat(rows)}");
    }
}
