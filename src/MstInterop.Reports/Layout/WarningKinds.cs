namespace MstInterop.Reports.Layout;

/// <summary>
/// Declares each kind of warning. Reports keep to this order, and the manual's table is made from it.
/// </summary>
internal static class WarningKinds
{
    /// <summary>
    /// First come those that void the input, then those that bias the estimates or the intervals, and last those that
    /// only say what was done. A meaning names settings as a remedy does.
    /// </summary>
    public static ImmutableArray<(string Code, string Meaning)> GravestFirst { get; } =
    [
        ("background_too_high",
            "Late in the follow-up there are under a third of the deaths that the background hazard alone "
                + "expects, with Poisson's p below 0.001. The hazard is probably in the wrong unit."),
        ("event_coding", "Events and censorings may be swapped, or an unknown status was counted as censored."),
        ("competing_events",
            "Two or more codes were taken as censorings, and one of them may be another kind of event. The "
                + "figures are then of net survival. Name that code with {competing_value}."),
        ("layout", "The rows look like start-stop intervals, counts or comments, and so may not be one subject each."),
        ("repeated_subjects", "A value repeats in a column that is named like an identifier."),
        ("dropped_not_by_chance",
            "The rows that were left out bias the cure fraction. Three or more lack a time and are all censored, "
                + "or their share of events is over 3 standard errors from that of the others (2 if they are all "
                + "alike)."),
        ("small_risk_set",
            "Under delayed entry, fewer than 10 are at risk at an event while more than that have yet to enter, "
                + "or nobody is at risk for a time."),
        ("late_entry",
            "A group's first entry comes after time 0, or after the landmark, by over a tenth of the time to a "
                + "quarter of its events."),
        ("unequal_follow_up",
            "One group was followed over 1.2 times as long, and cutting it short moves its MST by over half the "
                + "difference's standard error. In a scenario, the shorter follow-up misses over 1% of the uncured."),
        ("unequal_visits",
            "One group's events are found at regular visits, which makes its MST late by over half the "
                + "difference's standard error. Nothing is corrected."),
        ("no_life_table", "The life-years run beyond the follow-up, and take the cured never to die."),
        ("short_follow_up",
            "The follow-up does not support reading a plateau as a cure. In a scenario, over 2.5% of the uncured "
                + "outlast the time at which one subject is expected to be left."),
        ("no_plateau", "Nobody in a group is followed beyond its last event."),
        ("poor_fit",
            "A parametric model expects other numbers of events than were seen, with p below 0.04 over all "
                + "groups. In a group of up to 5,000, it is also enough that the Weibull or log-normal model has an "
                + "AIC lower by over 6."),
        ("nonlinear_covariate",
            "A square or a product of the covariates tells the groups apart, with p below 0.01 over all squares "
                + "or 0.005 over all products. Add the term that the warning names."),
        ("dependent_censoring",
            "Under a propensity, a group's censoring depends on the covariates, by Cox's score test with p below "
                + "0.005."),
        ("poor_overlap",
            "Over 5% of the subjects have a propensity outside 0.05 to 0.95, or under standardizing, covariates "
                + "outside a group's range. With {target=first} only the first group's high propensities count."),
        ("unequal_allocation",
            "The groups' shares differ between strata: Pearson's p is below 0.01, and Cramér's V is over 0.1."),
        ("imbalance", "After weighting, the groups still differ in a term by over 0.1 standard deviations."),
        ("models_disagree",
            "Families within 4 of the best AIC give different conclusions. Where follow-up is supported, it is "
                + "also enough that one has over 10% cured and another nobody, or that two MSTs lie outside each "
                + "other's intervals."),
        ("boundary_fit",
            "A coefficient runs to infinity, and has no estimate. Predictions that rest on that limit have no "
                + "interval or test."),
        ("infinite_mst",
            "A fitted law has so heavy a tail that it has no mean. Among many families, only the best fit and the "
                + "mixtures within 2 of its AIC are named."),
        ("beyond_follow_up",
            "A parametric model places over 5% of the uncured beyond the follow-up, or an accelerated failure "
                + "time model places any there."),
        ("extrapolation",
            "A profile is outside the range of the data, or a time that was asked for is beyond the follow-up."),
        ("non_proportional_hazards",
            "A covariate's effect on the hazard of the uncured changes over time, with Holm's adjusted p below "
                + "0.05."),
        ("zero_variance", "All of a group's events are at one time, or its curve falls to 0 at the first event."),
        ("few_clusters", "There are under 20 clusters, or a group's clusters are worth under 5 of equal size."),
        ("few_nearby", "A local estimate rests in effect on under 20 subjects or under 10 events."),
        ("few_events",
            "There are under 10 events in a group or after the landmark, or under 5 for each term of a model."),
        ("extreme_weights",
            "The weights make a group worth under half its size, or one subject has over 5% of them and five "
                + "times the mean."),
        ("tail_sensitive", "Censoring a group's last event moves its mean time by more than one standard error."),
        ("crosscheck_failed", "R disagreed with at least one value."),
        ("boundary_resamples", "A coefficient runs to infinity in over 2% of the bootstrap's resamples."),
        ("undetermined",
            "Some new rows have no prediction, because the fit is at a boundary or has no events near them."),
        ("no_fit", "A family's likelihood has no maximum."),
        ("subgroup_failed", "One subgroup of {by} has no result."),
        ("by_status_bootstrap", "Resampling by status makes the intervals for cure probabilities too narrow."),
        ("information_studentizer",
            "The information variance assumes the model, which permuted samples need not follow."),
        ("mean_profile", "A profile holds the mean of a column of 0 and 1, and so describes nobody."),
        ("event_at_zero", "A parametric model placed an event at time 0 at half the first time above 0."),
        ("unbounded_interval", "There are too few resamples for the confidence level, so an interval lacks a limit."),
        ("low_level", "The confidence level is under 50%."),
        ("similar_labels", "Two labels are so alike that one may be misspelt."),
        ("value_not_found", "A value that an option names is in no row."),
        ("encoding_guessed", "A text file is not Unicode, so its encoding was guessed, and a label may be garbled."),
        ("labelled_numbers", "A column was read as amounts, although some of its numbers have labels."),
        ("text_as_numbers", "A column that the file declares to be text was read as numbers."),
        ("mixed_dates", "Dates mix text with converted dates, in which day and month may be swapped."),
        ("hidden_data", "A sheet or rows that the workbook hides were read."),
        ("declared_type", "A Parquet file declares a type or a schema that is not understood."),
        ("time_zone", "A Parquet column has a time zone that is not known."),
        ("replicates_failed", "Some simulated trials gave no test."),
        ("power_not_reached", "Even the largest size that was tried does not have the power."),
        ("pilot", "The power takes a pilot's uncertain differences as true."),
        ("corrected_since", "The merged shards studied a method that has since been corrected."),
        ("r_warning", "R gave a warning during a cross-check."),
        ("too_many_resamples", "A cross-check could not hand every resampled value to R."),
        ("misleading_name", "An output file's extension contradicts its format. This goes to standard error only."),
        ("no_checkpoint", "A study cannot save its progress. This goes to standard error only."),
        ("checkpoint_left", "A study's checkpoint could not be deleted. This goes to standard error only."),
        ("small_strata",
            "The strata carry over a fifth of a difference into every permutation, which widens the intervals."),
        ("no_test", "A test does not exist for these data."),
        ("resamples_dropped", "Some permutations or bootstrap resamples gave no value, and were left out."),
        ("rows_dropped", "Rows with a missing value, a weight of 0 or no time at risk were left out."),
        ("time_unit",
            "The times are durations in a unit that the file declares, or {life_years} looks like years while the "
                + "times are in a shorter unit."),
        ("one_sided", "The alternative is one-sided, so each interval has one limit only."),
        ("option_ignored", "An option has no effect beside the others."),
    ];

    /// <summary>A code that is not declared, as from a later release, ranks with the least of the doubts.</summary>
    public static int RankOf(string code)
    {
        var codes = GravestFirst.Select(kind => kind.Code).ToList();
        return codes.IndexOf(codes.Contains(code) ? code : "checkpoint_left");
    }
}
