using System.Text.Json.Nodes;
using static MstInterop.Words;

namespace MstInterop;

/// <summary>What the quantities of an estimand are called. Only supported follow-up earns the word "cured".</summary>
internal static class EstimandWords
{
    public const string Interest = "the event of interest";

    private const string ByRelative = ", by relative survival";

    public static bool IsRelative(this Estimand estimand) => estimand.Survival == SurvivalKind.Relative;

    /// <summary>The name of the share without an event.</summary>
    public static string Share(this Estimand estimand, string? unit = null) => estimand switch
    {
        { Horizon: { } end } => $"{estimand.Curve() ?? "Event-free"} at {Time(end, unit)}",
        { IsCure: true, HasCompetingEvents: true } => "Cured, with no event of any kind",
        { IsCure: true } => estimand.IsRelative() ? $"Cured{ByRelative}" : "Cured",
        _ => estimand.Curve() is { } curve ? $"Plateau of {curve.ToLowerInvariant()}" : "Plateau",
    } + estimand.Among(unit);

    /// <summary>The name of its curve, unless that is simply the share without an event.</summary>
    public static string? Curve(this Estimand estimand) =>
        estimand.IsRelative() ? "Relative survival" : estimand.CensorsOtherEvents ? "Net survival" : null;

    /// <summary>The name of the mean time of the others, from any landmark.</summary>
    public static string Mean(this Estimand estimand, string? unit = null) => estimand switch
    {
        { HasCompetingEvents: true, Landmark: { } start } => $"Mean time left to {Interest} after {Time(start, unit)}",
        { HasCompetingEvents: true } => $"Mean time to {Interest}{estimand.By(unit)}",
        { Landmark: { } start } => $"Mean time left after {Time(start, unit)}",
        { Horizon: { } end } => $"Mean time of the events by {Time(end, unit)}",
        _ => "MST of the uncured",
    } + (estimand.Landmark is null ? estimand.Among(unit) : "") + (estimand.IsRelative() ? ByRelative : "");

    /// <summary>The same from time 0.</summary>
    public static string WholeMean(this Estimand estimand, string? unit = null) =>
        Mean(estimand with { Landmark = null }, unit);

    /// <summary>The name of what a contrast compares.</summary>
    public static string Label(this Estimand estimand, Quantity quantity, string? unit = null) => quantity switch
    {
        Quantity.MstDifference => estimand.Mean(unit),
        Quantity.CureDifference => estimand.Share(unit),
        Quantity.EventShareDifference => $"With {Interest}{estimand.By(unit)}{estimand.Among(unit)}",
        Quantity.LifeYearsDifference =>
            $"{(TimeUnits.PerYear(unit) == 1 ? "Life-years" : "Mean survival")} to {Time(estimand.Horizon, unit)}"
            + (estimand.Discount > 0 ? $", discounted at {Level(estimand.Discount)}" : ""),
        Quantity.MstRatio => estimand.Landmark is null ? "Ratio of the MSTs" : "Ratio of the times left",
        Quantity.RmstDifference => $"Restricted mean to {Time(estimand.Horizon, unit)}{estimand.Among(unit)}",
        _ =>
            $"Utility (w1 {Number(estimand.Utility?.Cure)}, w2 {Number(estimand.Utility?.Time)}){estimand.Among(unit)}",
    };

    /// <summary>
    /// Its fields in JSON, which are also its columns in CSV. All are scalars, for programs that flatten rows.
    /// </summary>
    public static JsonObject Fields(this Estimand estimand) => new()
    {
        ["horizon"] = estimand.Horizon,
        ["landmark"] = estimand.Landmark ?? estimand.Outlasting,
        ["survival"] = Name(estimand.Survival),
        ["adjusted"] = estimand.IsAdjusted,
        ["population"] = Name(estimand.Population),
        ["weighted"] = estimand.WeightedBy is not null,
        ["modelled"] = estimand.IsModelled,
        ["extrapolated"] = estimand.IsExtrapolated,
        ["is_cure"] = estimand.IsCure,
        ["conditional"] = estimand.Outlasting is not null,
        ["net"] = estimand.CensorsOtherEvents,
        ["competing"] = estimand.HasCompetingEvents,
        ["discount"] = estimand.Discount,
    };

    /// <summary>Whether a quantity is a share of the subjects.</summary>
    public static bool IsShare(this Quantity quantity) =>
        quantity is Quantity.CureDifference or Quantity.EventShareDifference;

    /// <summary>Such as " by 3 years", or nothing without a horizon.</summary>
    public static string By(this Estimand estimand, string? unit) =>
        estimand.Horizon is { } end ? $" by {Time(end, unit)}" : "";

    private static string Among(this Estimand estimand, string? unit) =>
        estimand.Outlasting is { } start ? $", of those who outlast {Time(start, unit)}" : "";

    private static string Time(double? time, string? unit) => unit is null ? Number(time) : $"{Number(time)} {unit}";
}
