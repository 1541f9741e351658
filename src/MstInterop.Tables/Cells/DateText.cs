using System.Globalization;

namespace MstInterop.Tables.Cells;

/// <summary>The ways to write a date. A text with an offset gives the time in UTC.</summary>
internal static class DateText
{
    private static readonly string[] Clocks =
    [
        "", " H:mm", " H:mm:ss.FFFFFFF", " h:mm tt", " h:mm:ss tt", "THH:mm", "THH:mm:ss.FFFFFFFK",
        " HH:mm:ss.FFFFFFFK", ":HH:mm:ss",
    ];

    private static readonly string[] ClearFormats = Formats(
        "yyyy-M-d", "yyyy/M/d", "yyyy.M.d", "yyyyMMdd", "dMMMyyyy", "d-MMM-yyyy", "d MMM yyyy", "d MMMM yyyy",
        "MMM d, yyyy", "MMMM d, yyyy");

    private static readonly string[] DayFirst = Formats("d/M/yyyy", "d.M.yyyy", "d-M-yyyy");
    private static readonly string[] MonthFirst = Formats("M/d/yyyy", "M.d.yyyy", "M-d-yyyy");

    /// <summary>A date whose order of day and month is not in doubt.</summary>
    public static DateTime? Clear(string text) => Parse(text, ClearFormats);

    public static DateTime? InOrder(string text, DateOrder order) =>
        Parse(text, order == DateOrder.Dmy ? DayFirst : MonthFirst);

    public static double Days(DateTime date) => (date - DateTime.UnixEpoch).TotalDays;

    private static string[] Formats(params string[] dates) =>
        [.. Clocks.SelectMany(clock => dates.Select(date => date + clock))];

    private static DateTime? Parse(string text, string[] formats) =>
        DateTime.TryParseExact(
            text,
            formats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AdjustToUniversal,
            out var date)
            ? date
            : null;
}
