using System.Globalization;

namespace MstInterop.Reports.Layout;

/// <summary>How to round an estimate and its limits: to the second digit of its standard error.</summary>
/// <param name="Error">That error. Without one above 0, four digits are kept.</param>
/// <param name="Scale">What the values are multiplied by: 100 for a percentage.</param>
internal readonly record struct Precision(double? Error, double Scale = 1)
{
    private const int MostDecimals = 6;

    /// <summary>Beyond this a number is written with an exponent.</summary>
    private const double Largest = 1e9;

    public static Precision OfShare(double? error) => new(error is > 0 ? error : 0.01, 100);

    /// <summary>A p-value. One that no resample undercut is only a bound.</summary>
    /// <param name="p">The value.</param>
    /// <param name="isBound">Whether it is the smallest that its resamples can give.</param>
    public static string PValue(double? p, bool isBound)
    {
        if (!isBound || p is not (>= 0.0001 and { } bound))
        {
            return Words.PValue(p);
        }

        var step = Math.Pow(10, Math.Floor(Math.Log10(bound)) - 1);
        return "≤" + (Math.Ceiling((bound / step) - 1e-6) * step).ToString("0.#####", CultureInfo.InvariantCulture);
    }

    /// <summary>Whether a p-value is one tail's, or twice that, with no random resample in the tail.</summary>
    public static bool IsAtFloor(double? p, Resampling? resampling, bool isDoubled) =>
        resampling is { Exact: false }
            && p * (resampling.Resamples - resampling.Dropped + 1) < (isDoubled ? 2.001 : 1.001);

    public string Of(double? value)
    {
        var decimals = Error * Scale is > 0 and var error ? 1 - (int)Math.Floor(Math.Log10(error)) : int.MaxValue;
        if (value * Scale is not { } scaled || decimals > MostDecimals || Math.Abs(scaled) >= Largest)
        {
            return Words.Number(value * Scale);
        }

        decimals = Math.Max(decimals, 0);
        return (Math.Round(scaled, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture);
    }

    /// <summary>The estimate, its standard error and its limits.</summary>
    public string[] Cells(Estimate estimate) => estimate.IsInfinite
        ? ["infinite", "", "", ""]
        : [Of(estimate.Value), Of(estimate.StandardError), Of(estimate.Lower), Of(estimate.Upper)];

    public string Interval(double? lower, double? upper) => Words.Interval(lower, upper, Of);
}
