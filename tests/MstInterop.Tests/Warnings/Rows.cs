using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace MstInterop.Tests.Warnings;

/// <summary>Tables with the columns time, status, group and x, from a short notation.</summary>
internal static class Rows
{
    /// <summary>Twelve events with a mean of 6.5, and a long plateau of eight. It gives no warning.</summary>
    public const string Usual = "1..12 40+*8";

    public static string UsualA => Group("A", Usual);

    public static string UsualB => Group("B", Usual);

    public static string Of(params string[] groups) => "time,status,group,x\n" + string.Concat(groups);

    /// <param name="label">The group's label.</param>
    /// <param name="times">
    /// Such as "1..3 5*2 9+*4": a range of events, a repeated event, and four censorings. A time may be left out.
    /// </param>
    /// <param name="x">The cell of x, by the row's place from 0.</param>
    public static string Group(string label, string times, Func<int, object>? x = null) => string.Concat(
        times.Split(' ')
            .SelectMany(Cells)
            .Select((cells, row) => Invariant($"{cells},{label},{x?.Invoke(row) ?? 0}\n")));

    /// <summary>The times of a Weibull law's quantiles and of some who are cured, all censored at one end.</summary>
    public static string Weibull(double shape, int uncured, int cured, double end, double scale = 10) =>
        Quantiles(share => scale * Math.Pow(-Math.Log(1 - share), 1 / shape), uncured, cured, end);

    public static string LogLogistic(double shape, int uncured, int cured, double end) =>
        Quantiles(share => 10 * Math.Pow(share / (1 - share), 1 / shape), uncured, cured, end);

    public static string Quantiles(Func<double, double> quantile, int uncured, int cured, double end) => string.Join(
        ' ',
        Enumerable.Range(0, uncured + cured)
            .Select(place => place < uncured ? quantile((place + 0.5) / uncured) : end)
            .Select(time => time < end ? Invariant($"{time:F3}") : Invariant($"{end}+")));

    private static IEnumerable<string> Cells(string word)
    {
        var parts = Regex.Match(word, @"^(?:(?<from>\d+)\.\.(?<to>\d+)|(?<time>[\d.]*))(?<plus>\+)?(?:\*(?<n>\d+))?$");
        int Whole(string name) =>
            parts.Groups[name].Success ? int.Parse(parts.Groups[name].Value, CultureInfo.InvariantCulture) : 1;
        var times = parts.Groups["time"].Success
            ? Enumerable.Repeat(parts.Groups["time"].Value, Whole("n"))
            : Enumerable.Range(Whole("from"), Whole("to") - Whole("from") + 1).Select(time => $"{time}");
        return times.Select(time => $"{time},{(parts.Groups["plus"].Success ? 0 : 1)}");
    }
}
