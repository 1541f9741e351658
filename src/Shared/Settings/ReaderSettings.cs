namespace MstInterop;

/// <summary>Every setting of reading a table, declared once. TableSettings ties each to its property.</summary>
internal static class ReaderSettings
{
    public static ImmutableArray<Declaration> All { get; } = [.. Declared().Select(Placed)];

    /// <summary>A single model has no groups.</summary>
    private static Declaration Placed(Declaration setting) => setting.Name == "group"
        ? setting with { Topic = Topic.Groups, TakenBy = Takers.Readers & ~Takers.Fit }
        : setting with { Topic = Topic.Table, TakenBy = Takers.Readers };

    private static Declaration[] Declared() =>
    [
        new("time", Form.Text, "COLUMN", "The column of times to the event or to censoring") { Usual = "time" },
        new("start", Form.Text, "COLUMN", "In place of {time}: the dates from which days are counted"),
        new("end", Form.Text, "COLUMN", "With {start}: the dates of the event or of censoring"),
        new("event", Form.Text, "COLUMN", "The column that tells events from censorings [default: status, or event]"),
        new("event_value", Form.Codes, "A,B", "The codes or labels that are events; all others are censorings"),
        new("censor", Form.Text, "COLUMN", "In place of {event}: a column where 0 is an event, as CDISC's CNSR"),
        new("group", Form.Text, "COLUMN", "The column of group labels") { Usual = "group" },
        new("where", Form.Texts, "CONDITION", "Keep the rows with, say, stage=II,III or age<65; repeatable"),
        new("id", Form.Text, "COLUMN", "The subjects' identifiers; several rows are joined by {entry}, or refused"),
        new("missing", Form.Texts, "CODE", "More codes for a missing value, as 999,unknown or COLUMN=99; repeatable"),
        new("factor", Form.Names, "COLUMN", "Read a covariate as categories; repeatable"),
        new("sheet", Form.Text, "NAME", "An Excel sheet's name or number, an .rda file's data frame, or a zipped file"),
        SettingText.OfChoice("decimal", "The decimal mark, if the numbers do not show it", "point", "comma"),
        SettingText.OfChoice("date_order", "The order of day and month, if the dates do not show it", "dmy", "mdy"),
        new("encoding", Form.Text, "NAME", "A text file's encoding [default: UTF-8, UTF-16 or Windows-1252]"),
    ];
}
