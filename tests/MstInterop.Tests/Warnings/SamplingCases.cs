using static MstInterop.Tests.Warnings.Rows;
using static MstInterop.Tests.Warnings.Run;

namespace MstInterop.Tests.Warnings;

/// <summary>The warnings of weights, entry times and strata, which are in the column x.</summary>
internal static class SamplingCases
{
    public static IEnumerable<WarningCase> All =>
    [
        // (15 + 5 w)² / (15 + 5 w²) is 10 at w = 6.46.
        new(
            "extreme_weights",
            "under half the group is left in effect",
            Weighted(Usual, heavy: 5, weight: 6.5),
            Weighted(Usual, heavy: 5, weight: 6.4),
            Extreme("20 subjects worth 9.972", "13.7%")),

        // w / (19 + w) is 5 / 20 at w = 6.33.
        new(
            "extreme_weights",
            "one subject has over five times the mean",
            Weighted(Usual, heavy: 1, weight: 6.4),
            Weighted(Usual, heavy: 1, weight: 6.3),
            Extreme("20 subjects worth 10.76", "25.2%")),

        // w / (199 + w) is 5% at w = 10.47.
        new(
            "extreme_weights",
            "one subject of a large group has over 5%",
            Weighted("1..100 400+*100", heavy: 1, weight: 10.5),
            Weighted("1..100 400+*100", heavy: 1, weight: 10.4),
            Extreme("200 subjects worth 141.9", "5.0%")),
        new(
            "rows_dropped",
            "a weight is 0",
            Weighted(Usual, heavy: 2, weight: 0),
            Weighted(Usual, heavy: 2, weight: 0.001),
            "Left out, as they add nothing: 2 rows with a weight of 0 in 'x'."),
        new(
            "rows_dropped",
            "a subject leaves as it enters",
            Entering(Usual, row => row == 4 ? 5 : 0),
            Entering(Usual, row => row == 4 ? 4.999 : 0),
            "Left out, as they add nothing: 1 row with an entry in 'x' at the time of leaving."),

        // A quarter of the events are before 4.
        new(
            "late_entry",
            "the first entry is after a tenth of the events' lower quartile",
            Entering(Usual, row => row == 7 ? 0.41 : 0.5),
            Entering(Usual, row => row == 7 ? 0.39 : 0.5),
            LateEntry("0.41")),
        new(
            "late_entry",
            "the landmark is before the first entry",
            Compare("--entry x --landmark 0.1", UsualA, Group("B", Usual, _ => 0.5)),
            Compare("--entry x --landmark 0.5", UsualA, Group("B", Usual, _ => 0.5)),
            LateEntry("0.5")),
        new(
            "small_risk_set",
            "under 10 are at risk at an event",
            Entering("1..12 40+*17", row => row < 9 ? 0 : 1.5),
            Entering("1..12 40+*17", row => row < 10 ? 0 : 1.5),
            Thin("the event at 1 has 9 subjects at risk", waiting: 20)),
        new(
            "small_risk_set",
            "more have yet to enter than are at risk",
            Entering("1..8 40+*3", row => row < 5 ? 0 : 1.5),
            Entering("1..8 40+*2", row => row < 5 ? 0 : 1.5),
            Thin("the event at 1 has 5 subjects at risk", waiting: 6)),
        new(
            "small_risk_set",
            "nobody is at risk for a time",
            Entering("1+ 3..14 40+*8", row => row == 0 ? 0 : 1.1),
            Entering("1+ 3..14 40+*8", row => row == 0 ? 0 : 1),
            Thin("nobody is at risk after 1", waiting: 20)),

        // χ² is 2 n (14 / n)²: 6.644 with n = 59 in each group, and 6.533 with 60. Its 99% quantile is 6.635.
        new(
            "unequal_allocation",
            "Pearson's p is below 0.01",
            Stratified(size: 59, first: 36, second: 22),
            Stratified(size: 60, first: 37, second: 23),
            Unequal("0.0099")),

        // V is 42 / 400 against 38 / 400, and χ² is 800 V².
        new(
            "unequal_allocation",
            "Cramér's V is over 0.1",
            Stratified(size: 400, first: 221, second: 179),
            Stratified(size: 400, first: 219, second: 181),
            Unequal("0.0030")),

        // With two strata of one size ρ is V²: (10 / 20)² against (8 / 20)².
        new(
            "small_strata",
            "the strata carry over a fifth of a difference",
            Stratified(size: 20, first: 15, second: 5),
            Stratified(size: 20, first: 14, second: 6),
            "The strata are so small or so one-sided that 25.0% of the information lies between them. The permutation "
                + "intervals use the rest, so they are wider, and need not be centred on the estimates. Merge small "
                + "strata."),
    ];

    private static Run Weighted(string times, int heavy, double weight) =>
        Compare("--weights x", Group("A", Usual, _ => 1), Group("B", times, row => row < heavy ? weight : 1));

    private static Run Entering(string times, Func<int, object> entry) =>
        Compare("--entry x", UsualA, Group("B", times, entry));

    /// <summary>Two groups of one size, with so many of each in the first stratum.</summary>
    private static Run Stratified(int size, int first, int second) => Compare(
        "--strata x --permutations 39",
        Group("A", $"1..12 40+*{size - 12}", row => row < first ? 1 : 2),
        Group("B", $"1..12 40+*{size - 12}", row => row < second ? 1 : 2));

    private static string Extreme(string size, string share) =>
        $"In group 'B' the weights make {size}, and one has {share} of the weight. Intervals may "
        + "be too narrow. Check the largest weights, or compare only subjects who could have been in either group.";

    private static string Thin(string seen, int waiting) =>
        $"In group 'B' {seen}, while {waiting} have yet to enter. That can ruin the whole Kaplan-Meier curve, with its "
        + "cure fraction and MST. Start later (--landmark), or use a parametric --model.";

    private static string LateEntry(string first) =>
        $"Group 'B' has nobody at risk before {first}, so its curve, cure fraction and MST are those of subjects who "
        + "outlast that time. A parametric model extrapolates back to 0. Start all groups at one time (--landmark).";

    private static string Unequal(string p) =>
        $"The groups' shares differ between strata (p = {p}), so the strata may confound the estimates. The "
        + "permutation tests and intervals compare within strata, but the estimates do not. Adjust for the strata with "
        + "--propensity, in place of --strata and --permutations.";
}
