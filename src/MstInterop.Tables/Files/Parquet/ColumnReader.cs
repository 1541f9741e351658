namespace MstInterop.Tables.Files.Parquet;

/// <summary>A column's cells in all row groups, with what the user should know of how they were read.</summary>
internal sealed class ColumnReader
{
    private readonly ParquetColumn column;
    private readonly Declaration declared;
    private readonly Timestamps timestamps;
    private readonly Meaning meaning;
    private readonly Pitfalls pitfalls;
    private readonly string? unknownZone;

    public ColumnReader(ParquetColumn column, Declaration declared)
    {
        this.column = column;
        this.declared = declared;
        pitfalls = new(column);
        var isUtc = column.Annotation is { Type: LogicalType.Timestamp, IsUtc: true };

        // INT96 has no flag for an instant, so there the zone is the only sign of one.
        var named = declared.Zone is [_, ..] name && (isUtc || column.Type == PhysicalType.Int96) ? name : null;
        var zone = named is null ? null : Timestamps.FindZone(named);
        unknownZone = zone is null ? named : null;
        timestamps = new(isUtc || named is not null ? zone ?? NodaTime.DateTimeZone.Utc : null);
        meaning = Meanings.Of(column, declared, timestamps);
    }

    public ChunkReader Open(Stream file, RowGroup group) => new(file, group, column, meaning, pitfalls);

    /// <summary>Adds the rules and warnings, once every row has been read.</summary>
    public void Report(Findings findings)
    {
        if (pitfalls.WereMet)
        {
            findings.Apply(ReadingRules.ParquetPages);
        }

        if (timestamps.HasMoved)
        {
            findings.Apply(ReadingRules.TimeZones);
        }

        var name = Words.Quote(column.Name);
        if (unknownZone is not null)
        {
            findings.Warn(
                "time_zone",
                $"The time zone {Words.Quote(unknownZone)} of {name} is unknown, so UTC was used.",
                "The time between two instants is still right, but not that between an instant and a plain date.");
        }

        if (TimeUnits() is { } units)
        {
            findings.Warn(
                "time_unit",
                $"The column {name} holds {units}, and was read as numbers in that unit.",
                "Results are in the same unit. For another, convert the column to plain numbers.");
        }

        if (UnreadType() is { } type)
        {
            findings.Warn(
                "declared_type",
                $"The column {name} has {type}. It was read as stored, without any labels, missing codes or unit.",
                "Declare a code for no value with {missing}, and a column of categories with {factor}.");
        }
    }

    private string? TimeUnits() => (column.Annotation.Type, declared.Duration) switch
    {
        (LogicalType.Interval, _) => "intervals in days",
        (LogicalType.Time, null) => $"times of day in {Words.Name(column.Annotation.Unit)}",
        (LogicalType.Time, _) => $"durations in {Words.Name(column.Annotation.Unit)}",
        (_, { } unit) => $"durations in {Words.Name(unit)}",
        _ => null,
    };

    private string? UnreadType() => declared.Extension switch
    {
        not (null or "arrow.uuid" or "arrow.json" or "arrow.bool8") => $"the type {Words.Quote(declared.Extension)}",
        _ when !Enum.IsDefined(column.Annotation.Type) => "a Parquet type that is newer than this release",
        _ => null,
    };
}
