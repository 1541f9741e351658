namespace MstInterop.Reports.Analyses;

/// <summary>What a sentence may claim of the numbers of an estimand.</summary>
internal sealed class EstimandSentences(ReportWords words)
{
    /// <summary>What may be read as causal among some contrasts, or null if none is adjusted to a population.</summary>
    public static string? Causal(IEnumerable<Contrast> contrasts)
    {
        var adjusted = contrasts.Where(row =>
            row.Estimand is { IsAdjusted: true, Population: not TargetPopulation.Profile }).ToList();
        var share = adjusted.Exists(row => row.Estimand.IsCure) ? "cure" : "the share without an event";
        (Quantity Quantity, string Name)[] names =
        [
            (Quantity.CureDifference, share),
            (Quantity.EventShareDifference, $"the share with {EstimandWords.Interest}"),
            (Quantity.LifeYearsDifference, "life-years"),
            (Quantity.UtilityDifference, "utility"),
            (Quantity.RmstDifference, "restricted mean"),
        ];
        var present = names.Where(each => adjusted.Exists(row => row.Quantity == each.Quantity));
        string[] causal = [.. present.Select(each => each.Name)];
        return causal.Length == 0
            ? null
            : $"The difference{(causal.Length > 1 ? "s" : "")} in {ReportWords.Series(causal)} can be read as causal "
                + "if these covariates hold all confounding. A difference in mean time cannot, as the uncured of "
                + "the groups are different kinds of people.";
    }

    /// <summary>A clause on the shares without an event, which are such as "60% in A and 41% in B".</summary>
    public string Shares(Estimand estimand, string shares)
    {
        var among = estimand.Outlasting is { } start ? $"among those who outlast {words.Moment(start)}, " : "";
        var fitted = estimand.IsModelled ? "the fitted " : "";
        return among + (estimand, estimand.Curve()?.ToLowerInvariant()) switch
        {
            ({ Horizon: { } horizon }, { } curve) => $"{curve} at {words.Moment(horizon)} is {shares}",
            ({ Horizon: { } horizon }, _) => $"{shares} are event-free at {words.Moment(horizon)}",
            ({ IsCure: true }, { } curve) => $"{shares} are cured, by {curve}",
            ({ IsCure: true, HasCompetingEvents: true }, _) => $"{shares} are cured, with no event of any kind",
            ({ HasCompetingEvents: true }, _) => $"{shares} have stayed without an event of any kind",
            ({ IsCure: true }, _) => $"{shares} are cured",
            (_, { } curve) => $"{fitted}{curve} levels off at {shares}",
            ({ IsExtrapolated: true }, _) => $"the fitted curve levels off at {shares}",
            _ => $"{shares} have stayed without an event",
        };
    }

    /// <summary>A sentence on the shares with the event of interest, but for its end.</summary>
    public string EventShares(string shares) =>
        $"{shares} have {EstimandWords.Interest}{words.Estimands.Reported.By(words.Options.TimeUnit)}";

    /// <summary>The opening of a sentence on the life-years, up to their number.</summary>
    public string LifeYears()
    {
        var estimand = words.Estimands.LifeYears;
        var discount = estimand.Discount > 0 ? $", discounted at {Words.Level(estimand.Discount)} a year" : "";
        var verb = estimand.IsExtrapolated ? "is extrapolated to be" : "is";
        return $"Mean survival to {words.Moment(estimand.Horizon ?? 0)}{discount}{(discount == "" ? "" : ",")} {verb}";
    }

    /// <summary>Such as " That is 13.6 and 11.2 life-years.", where the times are in a shorter unit.</summary>
    public string InYears(params IEnumerable<double?> times) =>
        TimeUnits.PerYear(words.Options.TimeUnit) is > 1 and var year
        ? $" That is {ReportWords.Series(times.Select(time => FormattableString.Invariant($"{time / year:F2}")))} "
            + "life-years."
        : "";

    /// <summary>Why the input keeps every figure from meaning what it seems to, if it does.</summary>
    public string? Objection() => words.Estimands switch
    {
        { HasWrongBackground: true } =>
            "The background hazard is far too high for these data, probably by its unit, so these figures are wrong.",
        { Reported.CensorsOtherEvents: true } =>
            "Other kinds of event were counted as censorings, so these figures are of net survival, as if nobody could "
                + "have those. Fewer are truly without an event.",
        _ => null,
    };

    /// <summary>A sentence on the broken assumptions that may bias the figures, if any are warned of.</summary>
    public string[] Bias()
    {
        var reasons = words.Result.Warnings.Select(warning => warning.Code switch
        {
            "late_entry" or "small_risk_set" => "too few subjects were seen from the start",
            "unequal_visits" => "the groups were examined at different intervals",
            "no_life_table" => "the cured are taken never to die",
            "poor_fit" => "the model does not fit",
            "nonlinear_covariate" or "dependent_censoring" or "poor_overlap" or "imbalance" =>
                "the groups are not fully adjusted for their covariates",
            "unequal_allocation" => "the strata confound the groups",
            _ => null,
        });
        return ReportWords.Series(reasons.OfType<string>().Distinct()) is [_, ..] because
            ? [$"The figures may be biased, as {because}: see the warnings."]
            : [];
    }

    /// <summary>The opening of a sentence on the mean time, up to its number.</summary>
    public string Means(Estimand estimand)
    {
        var anEvent = estimand.IsRelative() ? "an excess event" : "an event";
        var who = estimand switch
        {
            { HasCompetingEvents: true } => $"Those with {EstimandWords.Interest}{estimand.By(words.Options.TimeUnit)}",
            { Horizon: { } horizon } => $"Those with {anEvent} by {words.Moment(horizon)}",
            { IsCure: true } => estimand.IsRelative() ? "By relative survival, the uncured" : "The uncured",
            { IsExtrapolated: true } => $"As the model extrapolates beyond the follow-up, those with {anEvent}",
            _ => $"Those with {anEvent}",
        };
        return estimand.Landmark is { } landmark
            ? $"{who} who outlast {words.Moment(landmark)} have a mean time left of"
            : $"{who} last on average";
    }

    /// <summary>What the figures are, where no cure is seen.</summary>
    public static string WithoutCure(Estimand estimand) => estimand.IsExtrapolated
        ? "the model extrapolates beyond the follow-up, and its figures are not those of the cured and the uncured"
        : "these figures describe the follow-up so far, not the cured and the uncured";

    /// <summary>
    /// Whether the data can support a group's mean time: an extrapolated one must end within its follow-up.
    /// </summary>
    public static bool Supports(GroupSummary group, Estimand estimand, double? mean, bool isInfinite) =>
        !estimand.IsExtrapolated || !(isInfinite || (estimand.Landmark ?? 0) + mean > Estimands.EndOf(group));
}
