using static MstInterop.Tests.Warnings.Rows;
using static MstInterop.Tests.Warnings.Run;

namespace MstInterop.Tests.Warnings;

/// <summary>The warnings of a propensity, of standardizing and of mean profiles.</summary>
internal static class AdjustmentCases
{
    private const string Propensity = "--propensity x --variance sandwich";
    private const string Restrict = "Compare only subjects who could have been in either group (--where).";

    /// <summary>A resample of 40 misses both of two events with a chance of 13%. No field holds the count.</summary>
    private const string Dropped =
        "9 of 100 bootstrap resamples gave no adjusted estimate, and were left out. If that is many, use fewer "
        + "covariates or --variance sandwich.";

    public static IEnumerable<WarningCase> All =>
    [
        // The model is saturated, so where x is 1 the chance of B is 1 / 21 against 1 / 19.
        new(
            "poor_overlap",
            "a propensity is outside 0.05 to 0.95",
            Lopsided(ofA: 20, sizeOfA: 60, sizeOfB: 60),
            Lopsided(ofA: 18, sizeOfA: 60, sizeOfB: 60),
            Unlikely("17.5%")),
        new(
            "poor_overlap",
            "over 5% have such a propensity",
            Lopsided(ofA: 20, sizeOfA: 210, sizeOfB: 209),
            Lopsided(ofA: 20, sizeOfA: 210, sizeOfB: 210),
            Unlikely("5.0%")),

        // Two of 39 against two of 40.
        new(
            "poor_overlap",
            "over 5% are above a group's range",
            Standardized(Cycle, row => row < 2 ? 5 : Cycle(row), plateau: 7),
            Standardized(Cycle, row => row < 2 ? 5 : Cycle(row), plateau: 8),
            Outside("A")),
        new(
            "poor_overlap",
            "over 5% are below a group's range",
            Standardized(row => row is 3 or 14 ? -1 : Cycle(row), Cycle, plateau: 7),
            Standardized(row => row is 3 or 14 ? 0 : Cycle(row), Cycle, plateau: 7),
            Outside("B")),
        new(
            "poor_overlap",
            "the models are averaged over subjects outside in two terms",
            Twice("--standardize"),
            Twice(""),
            Outside("A")),
        Imbalance("A,B", threshold: 0.1),
        Imbalance("B,A", threshold: -0.1),
        new(
            "resamples_dropped",
            "a resample of a propensity has no events",
            Resampled("--propensity x", "3 5 40+*18"),
            Resampled("--propensity x", Usual),
            Dropped),
        new(
            "resamples_dropped",
            "a resample of averaged models has no events",
            Resampled("--standardize --model exponential --incidence x", "3 5 40+*18"),
            Resampled("--standardize --model exponential --incidence x", "1..20 40+*20"),
            json => [ModelCases.Dropped("A", json), Dropped]),
        new(
            "mean_profile",
            "a 0/1 column is at its mean",
            Profiled("", Binary, Binary),
            Profiled("--at x=0 --at x=1", Binary, Binary),
            Nobody("0.25")),
        new(
            "mean_profile",
            "a later profile is between 0 and 1",
            Profiled("--at x=0 --at x=1 --at x=0.9", Binary, Binary),
            Profiled("--at x=1 --at x=0.9", Binary, row => row == 0 ? 2 : Binary(row)),
            Nobody("0.9")),
        new(
            "mean_profile",
            "the models are not averaged",
            Profiled("--at x=0.5", Binary, Binary),
            Profiled("--at x=0.5 --standardize", Binary, Binary),
            Nobody("0.5")),
        new(
            "mean_profile",
            "there are three groups",
            Profiled("--groups A,B,C", Binary, Binary, Binary),
            Profiled("--groups A,B,C --at x=1", Binary, Binary, Binary),
            Nobody("0.25", "Choose")),
    ];

    private static Func<int, object> Cycle => row => row % 4;

    private static Func<int, object> Binary => row => row % 4 == 0 ? 1 : 0;

    /// <summary>One of B, and so many of A, have x = 1.</summary>
    private static Run Lopsided(int ofA, int sizeOfA, int sizeOfB) => Compare(
        Propensity,
        Group("A", $"1..30 90+*{sizeOfA - 30}", row => row < ofA ? 1 : 0),
        Group("B", $"1..30 90+*{sizeOfB - 30}", row => row < 1 ? 1 : 0));

    private static Run Standardized(Func<int, object> ofA, Func<int, object> ofB, int plateau) => Compare(
        "--standardize --covariates x --variance sandwich",
        Group("A", Usual, ofA),
        Group("B", $"1..12 40+*{plateau}", ofB));

    private static Run Twice(string flags) => new(
        $"compare - --incidence x,y --variance sandwich {flags}",
        "time,status,group,x,y\n"
            + Group("A", Usual, row => $"{row % 4},{row % 3}")
            + Group("B", "1..12 40+*7", row => row is 2 or 13 ? "5,5" : $"{row % 4},{row % 3}"));

    private static Run Profiled(string flags, params Func<int, object>[] groups) => Compare(
        $"--covariates x --variance information {flags}",
        [.. groups.Select((x, place) => Group($"{"ABC"[place]}", Usual, x))]);

    private static WarningCase Imbalance(string groups, double threshold)
    {
        Run Skewed(double outlier) => Compare(
            $"{Propensity} --groups {groups}",
            Group("A", Usual, row => row == 0 ? outlier : row % 4),
            Group("B", Usual, row => (row % 4) + 2));
        return new(
            "imbalance",
            $"a term differs by over 0.1 between {groups}",
            Skewed(outlier: 27),
            Skewed(outlier: 27.5),
            json =>
            [
                "After weighting, the groups still differ by over 0.1 standard deviations in 'x' "
                    + $"({json.Rounded("balance.0.after")}). Add squares or products of the covariates to "
                    + "--propensity, or make them --covariates instead and use --standardize.",
            ])
        {
            Across = (json => json.At("balance.0.after"), threshold),
        };
    }

    private static Run Resampled(string flags, string times) =>
        Compare($"{flags} --bootstrap 100", Group("A", times, row => row % 2), Group("B", Usual, row => row % 3));

    private static string Unlikely(string share) =>
        $"{share} of the subjects had under 5% chance of being in one of the groups. Few in that group can stand in "
        + $"for them, so the estimates may be biased. {Restrict.Replace("--where", "--target overlap")}";

    private static string Outside(string group) =>
        $"5.1% of the subjects have covariates outside the range of group '{group}', whose model is extrapolated to "
        + $"them. {Restrict}";

    private static string Nobody(string mean, string opening = "Average over everyone (--standardize), or choose") =>
        $"The contrasts are for a subject with x = {mean}, which nobody has. {opening} profiles (--at).";
}
