using MstInterop.Core;
using MstInterop.Reports.Layout;
using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>A result's estimands in words, with the unit and the precision that a report shows.</summary>
internal sealed class ReportWords(AnalysisResult result, ReportOptions shown)
{
    private readonly ReportOptions options = shown with { TimeUnit = shown.TimeUnit ?? result.Settings.TimeUnit };

    public AnalysisResult Result { get; } = Estimands.Label(result);

    public Estimands Estimands { get; } = new(result);

    public Estimator Estimator { get; } = Estimators.TraitsOf(result.Settings);

    public ReportOptions Options => options;

    /// <summary>How the Kaplan-Meier estimates are named, beside a model that may estimate something else.</summary>
    public string KaplanMeier => (Estimands.Observed, Estimands.Reported) switch
    {
        ({ HasCompetingEvents: true }, _) =>
            "Aalen-Johansen" + (Result.Groups[0].EffectiveSize is null ? "" : ", weighted"),
        (_, { Survival: SurvivalKind.Relative }) => "Kaplan-Meier, all-cause",
        ({ WeightedBy: not null } or { IsAdjusted: true }, _) => "Kaplan-Meier, weighted",
        (_, { IsAdjusted: true }) => "Kaplan-Meier, unadjusted",
        _ => "Kaplan-Meier",
    };

    /// <summary>Such as ", by the Weibull model", or nothing if no model was chosen.</summary>
    public string ByModel => ModelWords.IsChosen(Result.Settings) ? $", by the {Estimator.Title} model" : "";

    /// <summary>The headings of an interval's two columns.</summary>
    public string[] Limits => [$"Lower {Level(Result.Settings.Level)}", $"Upper {Level(Result.Settings.Level)}"];

    /// <summary>Differences in shares are written in percentage points.</summary>
    public static Precision PrecisionOf(Contrast contrast) => contrast.Quantity.IsShare()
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
    public string Label(Quantity quantity, Estimand estimand)
    {
        var name = estimand.Label(quantity, options.TimeUnit);
        return quantity switch
        {
            // A name such as "Restricted mean to 30 months" shows its unit already.
            _ when !quantity.IsShare() && name.Contains($" {options.TimeUnit}", StringComparison.Ordinal) => name,
            Quantity.MstDifference => InUnit(name),
            Quantity.CureDifference or Quantity.EventShareDifference => $"{name} (%)",
            _ => name,
        };
    }

    /// <summary>The same for the estimates that the analysis reports.</summary>
    public string Label(Quantity quantity) => Label(quantity, Estimands.Of(quantity));

    /// <summary>What a curve of the model shows.</summary>
    public string CurveTitle(string allCause) => Estimands.Reported.Curve() ?? allCause;

    /// <summary>
    /// What some estimates hold for, such as "at age = 50, by the Weibull model". Empty for plain ones.
    /// </summary>
    public string Scope(Estimand estimand, Profile? profile) => estimand switch
    {
        { IsModelled: true, Population: TargetPopulation.Everyone } =>
            $"averaged over all subjects, by the {Estimator.Title} model",
        { Population: TargetPopulation.Profile } => $"at {profile}, by the {Estimator.Title} model",
        { Population: TargetPopulation.Everyone } => $"after weighting for {Series(estimand.AdjustedFor)}",
        { Population: TargetPopulation.FirstGroup } =>
            $"after weighting for {Series(estimand.AdjustedFor)} to subjects like those of {Result.Groups[0].Label}",
        { Population: TargetPopulation.Overlap } =>
            $"after weighting for {Series(estimand.AdjustedFor)} to subjects who could have been in either group",
        { IsModelled: true } => $"by the {Estimator.Title} model",
        _ when Estimands.Reported.IsModelled => $"by {KaplanMeier}",
        { WeightedBy: { } weights } => $"weighted by {weights}",
        _ => "",
    };

    /// <summary>Whether a contrast's p-value is the smallest that its resamples can give.</summary>
    public bool IsAtFloor(Contrast contrast)
    {
        var isDoubled = Result.Settings is CompareOptions { Alternative: Alternative.TwoSided } compare
            && (compare.TwoSided == TwoSidedRule.Tails || contrast.Method == InferenceMethod.SmallSample);
        return Precision.IsAtFloor(contrast.PValue, contrast.Resampling, isDoubled);
    }

    public string PValue(Contrast contrast) => Precision.PValue(contrast.PValue, IsAtFloor(contrast));

    public static string PValue(GlobalTest test) =>
        Precision.PValue(test.PValue, Precision.IsAtFloor(test.PValue, test.Resampling, isDoubled: false));

    /// <summary>Tables have the shares first, and then the other quantities in their own order.</summary>
    public static int Rank(Quantity quantity) => quantity.IsShare() ? 0 : 1;

    /// <summary>Such as "A, B and C".</summary>
    public static string Series(IEnumerable<string> items) => items.ToArray() switch
    {
        [var only] => only,
        [.. var first, var last] => $"{string.Join(", ", first)} and {last}",
        _ => "",
    };
}
