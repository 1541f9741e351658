using static MstInterop.Tests.Warnings.Rows;
using static MstInterop.Tests.Warnings.Run;

namespace MstInterop.Tests.Warnings;

/// <summary>The warnings of tests and intervals between groups.</summary>
internal static class ContrastCases
{
    private const string Permuted = "--model loglogistic --variance sandwich --permutations 39";
    private const string OfMst = "the difference in MST (permutation)";

    private const string Needed =
        "A test needs a standard error above 0 and usable resamples. The test of cure also needs both cure fractions "
            + "above 0, and that of a ratio both means.";

    private const string AfterLandmark =
        "One group has only 9 events after the landmark, so intervals may be too narrow. Choose an earlier landmark.";

    public static IEnumerable<WarningCase> All =>
    [
        OneSided("greater", "upper"),
        OneSided("less", "lower"),
        new(
            "no_test",
            "a curve ends at 0",
            Compare("", UsualA, Group("B", "1..12")),
            Compare("", UsualA, Group("B", "1..12 13+")),
            $"There is no test of the difference in cure (asymptotic). {Needed} Use the other rows."),
        new(
            "no_test",
            "an MST is infinite at two profiles",
            Tailed(shape: 0.9),
            Tailed(shape: 1.1),
            $"There is no test of the difference in MST (asymptotic), the ratio of the MSTs (asymptotic). {Needed} An "
                + "infinite MST has no test. An estimate that rests on a fit's boundary has no test. Use the other "
                + "rows."),
        new(
            "no_test",
            "one of three groups has no standard error",
            Compare("--groups A,B,C --permutations 39", UsualA, UsualB, Group("C", "5*12 40+*8")),
            Compare("--groups A,B,C --permutations 39", UsualA, UsualB, Group("C", "5*11 6 40+*8")),
            "There is no test over all groups of the difference in MST. Such a test needs a finite estimate and a "
                + "standard error above 0 in every group. Use the comparisons of two groups."),

        // The least p is 1 / (B + 1) in each tail. A ratio is bounded below by 0.
        Unbounded("two-sided", level: 95, least: 39, $"{OfMst}, the ratio of the MSTs (permutation)"),
        Unbounded("greater", level: 90, least: 9, OfMst),
        Unbounded("less", level: 95, least: 19, $"{OfMst}, the ratio of the MSTs (permutation)"),

        // Of the 210 ways to choose B, one takes the four who are censored.
        new(
            "resamples_dropped",
            "a permuted group has no events",
            Compare("--permutations 999", Group("A", "2 4 9 20+ 22+ 25+"), Group("B", "1 3 5 24+")),
            Compare("--permutations 999", Group("A", "2 4 9 10 22+ 25+"), Group("B", "1 3 5 24+")),
            Dropped("1 of 210", "")),
        new(
            "resamples_dropped",
            "a permuted group has an infinite MST",
            Compare(Permuted, Group("A", LogLogistic(1.2, 20, 10, 2000)), Group("B", LogLogistic(1.1, 20, 10, 2000))),
            Compare(Permuted, Group("A", LogLogistic(2.2, 20, 10, 2000)), Group("B", LogLogistic(2.1, 20, 10, 2000))),
            json => [Dropped($"{json.At("contrasts.1.dropped")} of 39", "an infinite MST, ")]),

        // An MST needs two events for an error. Of the 9! / 3!³ assignments, 3! 6! / 2!³ = 540 give each group two.
        new(
            "resamples_dropped",
            "a permutation of three groups has no global statistic",
            Compare(
                "--groups A,B,C --permutations 1999",
                Group("A", "1 2 9+"),
                Group("B", "3 4 9+"),
                Group("C", "5 6 9+")),
            Compare("--groups A,B,C --permutations 39", UsualA, UsualB, Group("C", Usual)),
            "Up to 1,140 of 1,680 permutations gave no global statistic, and were left out. The test stays exact for "
                + "exchangeable groups."),
        new(
            "extrapolation",
            "the restricted mean outruns one group's follow-up",
            Compare("--rmst 40.1", Group("A", "1..12 50+*8"), UsualB),
            Compare("--rmst 40", Group("A", "1..12 50+*8"), UsualB),
            Flat(until: "40.1")),
        new(
            "extrapolation",
            "the shorter curve has not reached 0",
            Compare("--rmst 45", Group("A", "1..12 40+"), Group("B", "1..12 50+*8")),
            Compare("--rmst 45", Group("A", "1..12 40"), Group("B", "1..12 50+*8")),
            Flat(until: "45")),
        new(
            "few_events",
            "a group has under 10 after the landmark",
            Compare("--landmark 3", Group("A", "1..20 40+*8"), UsualB),
            Compare("--landmark 2.9", Group("A", "1..20 40+*8"), UsualB),
            AfterLandmark),
        new(
            "few_events",
            "one pair of three has under 10 after the landmark",
            Compare("--control C --landmark 3", UsualA, Group("B", "1..20 40+*8"), Group("C", "1..13 40+*8")),
            Compare("--control C --landmark 2", UsualA, Group("B", "1..20 40+*8"), Group("C", "1..13 40+*8")),
            $"'A' against 'C': {AfterLandmark}"),
    ];

    private static Run Tailed(double shape) => Compare(
        "--model loglogistic --variance information --incidence x --at x=0 --at x=1",
        Group("A", Usual, row => row % 2),
        Group("B", LogLogistic(shape, 60, 30, 2000), row => row % 2));

    private static WarningCase OneSided(string alternative, string side) => new(
        "one_sided",
        $"the alternative is {alternative}",
        Compare($"--alternative {alternative}", UsualA, UsualB),
        Compare("--alternative two-sided", UsualA, UsualB),
        $"The alternative is one-sided, so the intervals have no {side} limit but the quantity's own. Use two-sided "
            + "for both limits.");

    private static WarningCase Unbounded(string alternative, int level, int least, string rows)
    {
        var flags = $"--alternative {alternative} --level 0.{level} --permutations";
        return new(
            "unbounded_interval",
            $"a {alternative} test has under {least} permutations",
            Compare($"{flags} {least - 1}", UsualA, UsualB),
            Compare($"{flags} {least}", UsualA, UsualB),
            $"There are too few usable resamples to reject anything at the {level}% level, so these intervals are "
                + $"unbounded: {rows}. Use more permutations, more subjects or a lower level.");
    }

    private static string Dropped(string count, string cause) =>
        $"Up to {count} permutations gave no statistic (a group without events or a fit, {cause}or a standard error of "
        + "0) and were left out. The test stays exact for exchangeable groups. If many were dropped, read the interval "
        + "with care.";

    private static string Flat(string until) =>
        $"The restricted mean runs to {until}, but one group's follow-up ends at 40; its curve is taken as flat from "
        + "there. Choose an earlier horizon.";
}
