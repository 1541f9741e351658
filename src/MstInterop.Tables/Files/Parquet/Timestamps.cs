using System.Globalization;
using MstInterop.Tables.Cells;
using NodaTime;
using static System.Buffers.Binary.BinaryPrimitives;

namespace MstInterop.Tables.Files.Parquet;

/// <summary>A column's dates and times, to the 100 nanoseconds that .NET keeps.</summary>
/// <param name="zone">Where its instants are shown, or null if it holds what some clock showed.</param>
internal sealed class Timestamps(DateTimeZone? zone)
{
    private const int JulianDayOf1970 = 2_440_588;

    private static readonly Unreadable OutOfRange = new("is a date outside the years 1 to 9999.");

    /// <summary>Whether the zone has moved some clock away from UTC.</summary>
    public bool HasMoved { get; private set; }

    /// <summary>
    /// A zone by its name, or by an offset such as +05:30, or else null. The rules are not the system's, as Windows and
    /// browsers know other names, or none.
    /// </summary>
    public static DateTimeZone? FindZone(string name)
    {
        if (name is ['+' or '-', .. var digits]
            && TimeSpan.TryParseExact(digits, [@"hh\:mm", "hhmm", "hh"], CultureInfo.InvariantCulture, out var offset))
        {
            var isValid = offset <= TimeSpan.FromHours(14);
            return isValid ? DateTimeZone.ForOffset(Offset.FromTimeSpan(name[0] == '-' ? -offset : offset)) : null;
        }

        return name is "Z" or "UTC" ? DateTimeZone.Utc : DateTimeZoneProviders.Tzdb.GetZoneOrNull(name);
    }

    public static Value OfDays(int days) =>
        After1970((Int128)days * TimeSpan.TicksPerDay) is { } date ? Stamp.Of(date) : OutOfRange;

    public Value OfCount(long count, TimeUnit unit) => unit switch
    {
        TimeUnit.Milliseconds => OfTicks((Int128)count * TimeSpan.TicksPerMillisecond),
        TimeUnit.Microseconds => OfTicks((Int128)count * TimeSpan.TicksPerMicrosecond),
        TimeUnit.Nanoseconds => OfTicks(count / TimeSpan.NanosecondsPerTick),
        _ => new Unreadable("is a timestamp in an unknown unit."),
    };

    /// <summary>INT96 holds the nanoseconds within a day, and then the Julian day.</summary>
    public Value OfJulian(ReadOnlySpan<byte> stored)
    {
        var days = (Int128)ReadInt32LittleEndian(stored[8..]) - JulianDayOf1970;
        return OfTicks((days * TimeSpan.TicksPerDay) + (ReadInt64LittleEndian(stored) / TimeSpan.NanosecondsPerTick));
    }

    private static DateTime? After1970(Int128 ticks)
    {
        ticks += DateTime.UnixEpoch.Ticks;
        return ticks >= 0 && ticks <= DateTime.MaxValue.Ticks ? new DateTime((long)ticks, DateTimeKind.Utc) : null;
    }

    private Value OfTicks(Int128 ticks)
    {
        if (After1970(ticks) is not { } time)
        {
            return OutOfRange;
        }

        if (zone is null)
        {
            return Stamp.Of(time);
        }

        // An offset has whole minutes and at most 14 hours here, which only local times before 1900 lack.
        var minutes = Math.Clamp(zone.GetUtcOffset(Instant.FromDateTimeUtc(time)).Seconds / 60, -840, 840);
        var offset = TimeSpan.FromMinutes(minutes);
        if (After1970(ticks + offset.Ticks) is null)
        {
            return OutOfRange;
        }

        var instant = new DateTimeOffset(time).ToOffset(offset);
        HasMoved |= instant.Offset != TimeSpan.Zero;
        return Stamp.Of(instant);
    }
}
