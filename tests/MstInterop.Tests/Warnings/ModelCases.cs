using System.Text.Json.Nodes;
using static MstInterop.Tests.Warnings.Rows;
using static MstInterop.Tests.Warnings.Run;

namespace MstInterop.Tests.Warnings;

/// <summary>The warnings of any model.</summary>
internal static class ModelCases
{
    private const string Twenty = "1..20 40+*14";
    private const string Forty = "1..40 90+*10";
    private const string Latency = "--latency x --variance information";
    private const string AtBoundary = "models.0.resamples_at_boundary";
    private const string Monotone = "a covariate puts the events in order";
    private const string Edge = "one has no events or the law has a hard edge";
    private const string Firth = "Add Firth's penalty (--firth), leave the term out, or merge levels.";
    private const string Simpler = "Use a simpler family (--model), leave the term out, or merge levels.";

    public static IEnumerable<WarningCase> All =>
    [
        new(
            "by_status_bootstrap",
            "a model is resampled by status",
            Fit("--bootstrap 5 --bootstrap-scheme by-status", Usual),
            Fit("--bootstrap-scheme by-status --variance sandwich", Usual),
            "Resampling by status fixes the number of events, so intervals for cure probabilities are too narrow. Use "
                + "it only to reproduce smcure."),
        Studentizer("there are permutations", near: "--model cox --variance information --permutations 0"),
        Studentizer("the variance is the information's", near: "--model cox --variance sandwich --permutations 1"),
        Studentizer("there is a model", near: "--variance information --permutations 1"),
        new(
            "boundary_fit",
            "a level has nobody cured",
            Fit("--incidence x --at x=0", Usual, row => row < 3 ? 1 : 0),
            Fit("--incidence x --at x=0", Usual, row => row is < 3 or 19 ? 1 : 0),
            Boundary("incidence term 'x'.", Monotone, Firth)),
        new(
            "boundary_fit",
            "a level has all the first events",
            Fit("--latency x --at x=0", Usual, row => row < 3 ? 1 : 0),
            Fit("--latency x --at x=0", Usual, row => row is < 2 or 3 ? 1 : 0),
            Boundary("latency term 'x'.", Monotone, "Leave the term out or merge levels.")),
        new(
            "boundary_fit",
            "a level runs off in both parts",
            Fit("--covariates x --at x=0", Usual, row => row < 3 ? 1 : 0),
            Fit("--covariates x --at x=0", Usual, row => row is < 2 or 3 or 19 ? 1 : 0),
            Boundary("incidence term 'x', latency term 'x'.", Monotone, Firth)),
        new(
            "boundary_fit",
            "a level has no events under a parametric law",
            Fit("--model weibull --latency x --at x=0", Usual, row => row > 16 ? 1 : 0),
            Fit("--model weibull --latency x --at x=0", Usual, row => row is 5 or > 16 ? 1 : 0),
            Boundary("latency term 'x'.", Edge, Simpler)),
        new(
            "boundary_fit",
            "a parametric fit has nobody cured",
            Fit("--model weibull", "1..12"),
            Fit("--model weibull", "1..12 40+"),
            Boundary("incidence term '(Intercept)'. The fit has nobody cured.", Edge, Firth)),
        new(
            "boundary_fit",
            "a parametric fit has nobody cured at one profile of two",
            Fit("--model weibull --incidence x --at x=0 --at x=1", Usual, row => row < 3 ? 1 : 0),
            Fit("--model weibull --incidence x --at x=0 --at x=1 --firth", Usual, row => row < 3 ? 1 : 0),
            Boundary("incidence term 'x'.", Edge, Firth)),
        new(
            "boundary_fit",
            "a factor's first level has nobody cured",
            Fit("--incidence x --at x=b", Usual, row => row < 3 ? "a" : "b"),
            Fit("--incidence x --at x=b", Usual, row => row is < 3 or 19 ? "a" : "b"),
            Boundary(
                "incidence term '(Intercept)', incidence term 'x=b'. The cause may be 'x=a', the level that the others "
                    + "are compared with.",
                Monotone,
                Firth)),
        new(
            "boundary_fit",
            "a Gompertz law's own plateau holds all the cured",
            new Run($"fit {Faults.Path("gompertz-plateau")} --model gompertz --variance information --where group=B"),
            new Run($"fit {Faults.Path("gompertz-plateau")} --model gompertz --variance information --where group=A"),
            "In group 'all' there is no finite estimate of incidence term '(Intercept)'. The law's hazard falls, and "
                + "its own plateau holds the cured. The cure probability and the MST stand. Do not read the "
                + "incidence's coefficients."),
        new(
            "few_events",
            "there are under 5 for each term",
            Fit("--incidence x", "1..14 40+*8", FourLevels),
            Fit("--incidence x", "1..15 40+*8", FourLevels),
            Overfitted(14)),
        new(
            "few_events",
            "the group itself has enough",
            Fit("--latency x", "1..10 40+*8", FourLevels),
            Fit("--latency x", "1..9 40+*8", FourLevels),
            Overfitted(10))
        {
            Instead = ["Group 'all' has only 9 events, so intervals may be too narrow. Read its intervals with care."],
        },
        new(
            "resamples_dropped",
            "a resample has no value at the profile",
            Fit("--latency x --at x=1 --bootstrap 100", Twenty, Rare),
            Fit("--latency x --at x=0 --bootstrap 100", Twenty, Rare),
            json => [Dropped("all", json)]),

        // These seeds put three resamples at the boundary, and two.
        new(
            "boundary_resamples",
            "over 2% of the resamples are at a boundary",
            Fit("--incidence x --at x=0 --bootstrap 100 --seed 1", Twenty, FourCured),
            Fit("--incidence x --at x=0 --bootstrap 100 --seed 4", Twenty, FourCured),
            Runaway(3, "They count for the MST and the cure probability, but not for that coefficient."))
        {
            Across = (json => json.At(AtBoundary), 2),
        },
        new(
            "boundary_resamples",
            "the fit itself is not at a boundary",
            Fit("--latency x --at x=1 --bootstrap 100", Twenty, Rare),
            Fit("--latency x --at x=0 --bootstrap 100", Twenty, row => row < 3 ? 1 : 0),
            json =>
            [
                Runaway(
                    json.At(AtBoundary),
                    "They are left out for that coefficient, and also where they give no limit for a profile."),
            ]),
        new(
            "non_proportional_hazards",
            "p is below 0.05",
            Fit("--latency x", Forty, Crossing(30)),
            Fit("--latency x", Forty, Crossing(28)),
            json => [Changes("all", json.Rounded("proportional_hazards.0.p_value", "F4"))])
        {
            Across = (json => json.At("proportional_hazards.0.p_value"), 0.05),
        },
        new(
            "non_proportional_hazards",
            "p is below 0.05 after Holm's adjustment",
            Compare(Latency, Group("A", Forty, row => row % 2), Group("B", Forty, Crossing(32))),
            Compare(Latency, Group("A", Forty, row => row % 2), Group("B", Forty, Crossing(30))),
            json => [Changes("B", FormattableString.Invariant($"{2 * json.At("proportional_hazards.1.p_value"):F4}"))]),
        new(
            "few_nearby",
            "a local estimate has under 10 events in effect",
            Matched("1..9 40+*12"),
            Matched("1..10 40+*11"),
            Nearby(21, 9)),
        new(
            "few_nearby",
            "a local estimate has under 20 subjects in effect",
            Matched("1..12 40+*7"),
            Matched("1..12 40+*8"),
            Nearby(19, 12)),
        new(
            "no_test",
            "there is one event time for the test of hazards",
            Fit("--latency x", "5*12 40+*8", row => row % 2),
            Fit("--latency x", "5*6 6*6 40+*8", row => row % 2),
            "In group 'all' there are too few event times to test proportional hazards. Judge that assumption from "
                + "what is known of the disease."),
        new(
            "extrapolation",
            "profiles are outside a group's range",
            Ranged("--at x=0.9 --at x=2 --at x=4.1 --at x=0.9"),
            Ranged("--at x=1 --at x=2 --at x=4"),
            "A profile sets 'x' to 0.9, 4.1, but group 'B' has values from 1 to 4 only. There a 95% interval may cover "
                + "as little as 70%. Choose a profile inside the range."),
    ];

    public static string Dropped(string group, JsonNode json) =>
        $"In group '{group}', {json.At("models.0.dropped")} of 100 bootstrap resamples gave no fit, or no finite value "
        + "at some profile, and were left out there. If that is many, use fewer covariates or --variance information.";

    private static string FourLevels(int row) => $"{"abcd"[row % 4]}";

    private static object Rare(int row) => row is 3 or 12 or 25 ? 1 : 0;

    private static object FourCured(int row) => row is < 8 or (>= 20 and < 24) ? 1 : 0;

    /// <summary>The first seven events have x = 1, and fewer of the last do as the given row is later.</summary>
    private static Func<int, object> Crossing(int late) =>
        row => row is < 7 or >= 45 || row % 4 == 0 || (row >= late && row < 40 && row % 2 == 1) ? 1 : 0;

    private static Run Ranged(string profiles) =>
        Compare($"{Latency} {profiles}", Group("A", Usual, row => row % 6), Group("B", Usual, row => 1 + (row % 4)));

    private static WarningCase Studentizer(string when, string near) => new(
        "information_studentizer",
        when,
        Compare("--model cox --variance information --permutations 1", UsualA, UsualB),
        Compare(near, UsualA, UsualB),
        "Permuted samples need not follow the model, which the information variance assumes. Prefer --variance "
            + "sandwich or the bootstrap for a permutation test.");

    private static string Boundary(string terms, string inLatency, string remedy) =>
        $"In group 'all' there is no finite estimate of {terms} That happens where a subgroup has all or none cured, "
        + $"or where {inLatency}. MSTs and cure probabilities are limits, or missing where they have none. Those that "
        + $"rest on the limit have no interval or test. {remedy}";

    private static string Overfitted(int events) =>
        $"In group 'all' there are {events} events for 3 terms, so the model may be overfitted. Use fewer covariates.";

    private static string Runaway(double count, string use) =>
        $"In group 'all' a coefficient ran to infinity in {count} of 100 bootstrap resamples. {use} Do not rely on the "
        + "coefficients' standard errors.";

    private static string Changes(string group, string p) =>
        $"In group '{group}' the effect of 'x' on the hazard of the uncured changes over time (p = {p}, adjusted for "
        + "all terms and groups). Let the covariates stretch time instead (--model aft), in place of --variance. With "
        + "at most two numeric covariates, --model local assumes no model at all.";

    /// <summary>The times are those where x is 1.</summary>
    private static Run Matched(string times) =>
        new("fit - --model local --covariates x --at x=1", Rows.Of(UsualA, Group("A", times, _ => 1)));

    private static string Nearby(int subjects, int events) =>
        $"Group 'all' has {subjects} subjects and {events} events in effect near x = 1, so intervals there may be too "
        + "narrow. Choose a commoner profile (--at), fewer covariates, or a wider --bandwidth.";
}
