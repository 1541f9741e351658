namespace MstInterop.Tables.Files.Parquet;

/// <summary>What stored values stand for, numbered as in parquet.thrift's LogicalType.</summary>
internal enum LogicalType
{
    None = 0,
    String = 1,
    Map = 2,
    List = 3,
    Enum = 4,
    Decimal = 5,
    Date = 6,
    Time = 7,
    Timestamp = 8,
    Interval = 9,
    Integer = 10,
    Null = 11,
    Json = 12,
    Bson = 13,
    Uuid = 14,
    Float16 = 15,
    Variant = 16,
    Geometry = 17,
    Geography = 18,
}

/// <summary>A unit of time, numbered as in both Arrow's schema and parquet.thrift.</summary>
internal enum TimeUnit
{
    Seconds,
    Milliseconds,
    Microseconds,
    Nanoseconds,
}

/// <summary>A column's logical type, with its details.</summary>
internal sealed record Annotation(LogicalType Type)
{
    public bool IsUnsigned { get; init; }

    /// <summary>Whether an integer has 16 bits.</summary>
    public bool IsShort { get; init; }

    /// <summary>The digits after a decimal's point.</summary>
    public long Scale { get; init; }

    public TimeUnit Unit { get; init; }

    /// <summary>Whether a timestamp is an instant, and not what some clock showed.</summary>
    public bool IsUtc { get; init; }

    public static Annotation Of(Thrift element)
    {
        var logical = element.OptionalPart(10);
        var type = (LogicalType)(logical?.Choice ?? 0);
        if (logical?.OptionalPart((int)type) is not { } details || (!Enum.IsDefined(type) && element.Has(6)))
        {
            return OfConverted(element);
        }

        return type switch
        {
            LogicalType.Decimal => new(type) { Scale = details.Number(1) },
            LogicalType.Time or LogicalType.Timestamp =>
                new(type) { IsUtc = details.Flag(1) == true, Unit = (TimeUnit)details.Part(2).Choice },
            LogicalType.Integer =>
                new(type) { IsUnsigned = details.Flag(2) == false, IsShort = details.Number(1) == 16 },
            _ => new(type),
        };
    }

    /// <summary>The older ConvertedType, which is all that some writers give.</summary>
    private static Annotation OfConverted(Thrift element) => element.OptionalNumber(6) switch
    {
        0 => new(LogicalType.String),
        1 or 2 => new(LogicalType.Map),
        3 => new(LogicalType.List),
        4 => new(LogicalType.Enum),
        5 => new(LogicalType.Decimal) { Scale = element.OptionalNumber(7) ?? 0 },
        6 => new(LogicalType.Date),
        7 => new(LogicalType.Time) { Unit = TimeUnit.Milliseconds },
        8 => new(LogicalType.Time) { Unit = TimeUnit.Microseconds },
        9 => new(LogicalType.Timestamp) { Unit = TimeUnit.Milliseconds, IsUtc = true },
        10 => new(LogicalType.Timestamp) { Unit = TimeUnit.Microseconds, IsUtc = true },
        >= 11 and <= 18 and var code =>
            new(LogicalType.Integer) { IsUnsigned = code <= 14, IsShort = code is 12 or 16 },
        19 => new(LogicalType.Json),
        20 => new(LogicalType.Bson),
        21 => new(LogicalType.Interval),
        _ => new(LogicalType.None),
    };
}
