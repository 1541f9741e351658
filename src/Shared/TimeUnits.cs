namespace MstInterop;

/// <summary>The units of time that a year can be counted in.</summary>
internal static class TimeUnits
{
    public const double DaysPerYear = 365.25;

    /// <summary>How many of a unit make a year, or null if it is not known.</summary>
    public static double? PerYear(string? unit) => unit?.Trim().ToLowerInvariant() switch
    {
        "days" or "day" => DaysPerYear,
        "weeks" or "week" => DaysPerYear / 7,
        "months" or "month" => 12,
        "years" or "year" => 1,
        _ => null,
    };
}
