using MstInterop.Reports.Layout;
using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>
/// What a result's quantities are called. Only supported follow-up, without a horizon, earns the word "cured".
/// </summary>
internal sealed class Wording(AnalysisResult result, ReportOptions options)
{
    public AnalysisResult Result => result;

    public ReportOptions Options => options;

    public bool IsSupported => result.Groups.All(group => group.Diagnostics.HasSufficientFollowUp);

    /// <summary>The name of the share without an event.</summary>
    public string Share => result.Settings.Horizon switch
    {
        { } horizon => $"Event-free at {Time(horizon)}",
        _ => IsSupported ? "Cured" : "Plateau",
    };

    public string Mean =>
        result.Settings.Horizon is { } horizon ? $"MST of events by {Time(horizon)}" : "MST of the uncured";

    public string TimeLeft => $"Mean time left after {Time(result.Settings.Landmark)}";

    /// <summary>The headings of an interval's two columns.</summary>
    public string[] Limits => [$"Lower {Level(result.Settings.Level)}", $"Upper {Level(result.Settings.Level)}"];

    /// <summary>Differences in cure are written in percentage points.</summary>
    public static Precision PrecisionOf(Contrast contrast) => contrast.Quantity == Quantity.CureDifference
        ? PrecisionOfShare(contrast.StandardError)
        : new(contrast.StandardError);

    /// <summary>A share at a fit's boundary has an error that is only what the search left over.</summary>
    public static Precision PrecisionOfShare(double? error) => Precision.OfShare(error < 1e-8 ? null : error);

    /// <summary>A number that is a time, with its unit.</summary>
    public string Time(string number) => options.TimeUnit is null ? number : $"{number} {options.TimeUnit}";

    public string Time(double? time) => Time(Number(time));

    /// <summary>Such as "365 days", or "time 365" without a unit.</summary>
    public string Moment(double time) => options.TimeUnit is null ? $"time {Number(time)}" : Time(time);

    /// <summary>The heading of some times, with their unit.</summary>
    public string InUnit(string heading) => options.TimeUnit is null ? heading : $"{heading} ({options.TimeUnit})";

    /// <summary>A quantity's name, with its unit.</summary>
    public string Label(Quantity quantity) => (quantity, result.Settings) switch
    {
        (Quantity.MstDifference, var settings) => InUnit(settings.Landmark is null ? Mean : TimeLeft),
        (Quantity.CureDifference, _) => $"{Share} (%)",
        (Quantity.MstRatio, var settings) =>
            settings.Landmark is null ? "Ratio of the MSTs" : "Ratio of the times left",
        (Quantity.RmstDifference, CompareOptions compare) => InUnit($"Restricted mean to {Time(compare.RmstHorizon)}"),
        (_, CompareOptions { Utility: { } weights }) =>
            $"Utility (w1 {Number(weights.Cure)}, w2 {Number(weights.Time)})",
        _ => Name(quantity, ' '),
    };

    /// <summary>Whether a contrast's p-value is the smallest that its resamples can give.</summary>
    public bool IsAtFloor(Contrast contrast)
    {
        var isDoubled = result.Settings is CompareOptions { Alternative: Alternative.TwoSided } compare
            && (compare.TwoSided == TwoSidedRule.Tails || contrast.Method == InferenceMethod.SmallSample);
        return Precision.IsAtFloor(contrast.PValue, contrast.Resampling, isDoubled);
    }

    public string PValue(Contrast contrast) => Precision.PValue(contrast.PValue, IsAtFloor(contrast));

    public static string PValue(GlobalTest test) =>
        Precision.PValue(test.PValue, Precision.IsAtFloor(test.PValue, test.Resampling, isDoubled: false));

    /// <summary>Such as "p = 0.735" or "p ≤ 0.0002".</summary>
    public static string InProse(string pValue) => pValue switch
    {
        "n/a" => "no test",
        ['<' or '≤', .. var bound] => $"p {pValue[0]} {bound}",
        _ => $"p = {pValue}",
    };

    /// <summary>Such as "A, B and C".</summary>
    public static string Series(IEnumerable<string> items) => items.ToArray() switch
    {
        [var only] => only,
        [.. var first, var last] => $"{string.Join(", ", first)} and {last}",
        _ => "",
    };
}
