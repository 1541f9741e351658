using static MstInterop.Tests.Warnings.Rows;
using static MstInterop.Tests.Warnings.Run;

namespace MstInterop.Tests.Warnings;

/// <summary>The warnings that one group's events give.</summary>
internal static class GroupCases
{
    public static IEnumerable<WarningCase> All =>
    [
        // After events at 1 to 4, one at 2.5 + d moves the mean by d / 5, which is over its error if d is over 5.
        new(
            "tail_sensitive",
            "the last event moves the MST by over its standard error",
            Compare("", UsualA, Group("B", "1..4 7.6 40+*8")),
            Compare("", UsualA, Group("B", "1..4 7.4 40+*8")),
            Moves("B", ", at 7.6", "MST", "3.52 to 2.5")),
        new(
            "tail_sensitive",
            "the last event is at the horizon",
            Compare("--horizon 7.6", UsualA, Group("B", "1..4 7.6 40+*8")),
            Compare("--horizon 7.5", UsualA, Group("B", "1..4 7.6 40+*8")),
            Moves("B", ", at 7.6", "MST", "3.52 to 2.5")),
        new(
            "tail_sensitive",
            "later events are beyond the horizon",
            Compare("--horizon 20", UsualA, Group("B", "1..4 7.6 21 40+*8")),
            Compare("--horizon 20", UsualA, Group("B", "1..4 7.4 21 40+*8")),
            Moves("B", " before the horizon", "MST", "3.52 to 2.5")),
        new(
            "tail_sensitive",
            "it moves the mean time left",
            Compare("--landmark 0.5", UsualA, Group("B", "0.2 1..4 7.6 40+*8")),
            Compare("--landmark 0.5", UsualA, Group("B", "0.2 1..4 7.4 40+*8")),
            Moves("B", ", at 7.6", "mean time left", "3.02 to 2")),

        // With complete follow-up an exponential MST is the mean of the events, and its error that over √5.
        new(
            "tail_sensitive",
            "it moves a model's MST at a profile",
            Fit("--model exponential --incidence x --at x=1", "1..4 60 5000+*8", row => row % 2),
            Fit("--model exponential --incidence x --at x=1", "1..4 7.6 5000+*8", row => row % 2),
            Moves("all", ", at 60", "MST at x = 1", "14 to 2.5")),
        new(
            "tail_sensitive",
            "there is one event",
            Compare("", Group("A", "5 40+*8"), UsualB),
            Compare("", Group("A", "5 5 40+*8"), UsualB),
            "Group 'A' has only one event, and there is no estimate without it. Do not rely on its MST."),
        new(
            "tail_sensitive",
            "there is one event after the landmark",
            Compare("--landmark 11", UsualA, Group("B", "1..20 40+*8")),
            Compare("--landmark 8", UsualA, Group("B", "1..20 40+*8")),
            "Group 'A' depends on its last event, and there is no estimate without it. Do not rely on its mean time "
                + "left."),
        new(
            "few_events",
            "a group has under 10",
            Compare("", UsualA, Group("B", "1..9 40+*8")),
            Compare("", UsualA, Group("B", "1..10 40+*8")),
            Few("B", "9 events")),
        new(
            "zero_variance",
            "all events are at one time",
            Compare("", UsualA, Group("B", "5*12 40+*8")),
            Compare("", UsualA, Group("B", "5*11 5.1 40+*8")),
            "Group 'B' has all its events at one time, so its MST has a variance of 0 and no interval. Comparisons "
                + "ignore its uncertainty. Check that the times are not rounded away."),
        new(
            "zero_variance",
            "the only subject at risk has the first event",
            Compare("--entry x", UsualA, Group("B", Usual, row => row == 0 ? 0 : 1.5)),
            Compare("--entry x", UsualA, Group("B", Usual, row => row < 2 ? 0 : 1.5)),
            "Group 'B' has a curve that falls to 0 at 1, where everyone at risk has the event, and its later events "
                + "count for nothing. So its MST has a variance of 0 and no interval. Comparisons ignore its "
                + "uncertainty. Start at a time when more are at risk."),
        new(
            "subgroup_failed",
            "a subgroup has no events in a group",
            Compare("--by x", Group("A", Usual, row => row < 12 ? 0 : 1), Group("B", Usual, row => row % 2)),
            Compare("--by x", Group("A", Usual, row => row < 11 ? 0 : 1), Group("B", Usual, row => row % 2)),
            "There is no result for x = '1'. Group 'A' has no events, so nothing can be said of its uncured. Check the "
                + "event coding."),
    ];

    public static string Few(string group, string events) =>
        $"Group '{group}' has only {events}, so intervals may be too narrow. Prefer the small-sample interval "
        + "(--small-sample), without covariates.";

    private static string Moves(string group, string when, string mean, string values) =>
        $"Group '{group}' depends on its last event{when}. Without that event its {mean} moves from {values}, more "
        + "than one standard error. Check that record, and report both values.";
}
