namespace MstInterop.Tables;

/// <summary>The rules that a result records when they changed what was read.</summary>
internal static class ReadingRules
{
    public static ReadingRule Comments { get; } = new("comments", "Comment lines among the rows are skipped.");

    public static ReadingRule EventLabels { get; } =
        new("event_labels", "The event column's value labels say which code is the event.");

    public static ReadingRule Factors { get; } =
        new("factors", "A column that the file declares to be a factor is one, though its levels are digits.");

    public static ReadingRule JoinedRows { get; } = new("joined_rows", "A subject's adjoining rows are one row.");

    public static ReadingRule MergedCells { get; } =
        new("merged_cells", "A merged cell holds for every row that it spans.");

    public static ReadingRule MissingCodes { get; } =
        new("missing_codes", "Codes that the file declares missing are missing.");

    public static ReadingRule MissingMarks { get; } =
        new("missing_marks", "Marks such as NaN, -- and [Not Available] are missing values, not labels.");

    public static ReadingRule ParquetPages { get; } = new(
        "parquet_pages",
        "Parquet's run-length booleans, delta encodings and Hadoop LZ4 are read as they were written.");

    public static ReadingRule SharedLabels { get; } =
        new("shared_labels", "Codes that share a value label are kept apart.");

    public static ReadingRule TimeZones { get; } = new("time_zones", "Times are compared in their time zones.");

    public static ReadingRule TypedNumbers { get; } =
        new("typed_numbers", "A number that the file stores as a number has no thousands mark.");

    public static ReadingRule UnicodeForms { get; } =
        new("unicode_forms", "The Unicode forms of a label are one label.");

    public static ReadingRule UnusedHazards { get; } =
        new("unused_hazards", "A censored row stays without a background hazard, which only events use.");
}
