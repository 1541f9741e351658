using static MstInterop.Tests.Warnings.Rows;
using static MstInterop.Tests.Warnings.Run;

namespace MstInterop.Tests.Warnings;

/// <summary>The warnings that only a parametric model gives.</summary>
internal static class ParametricCases
{
    private const string OtherFamilies = "See how other families differ (--model).";

    public static IEnumerable<WarningCase> All =>
    [
        new(
            "infinite_mst",
            "a log-logistic shape is under 1",
            Fit("--model loglogistic", LogLogistic(0.98, 60, 30, 2000)),
            Fit("--model loglogistic", LogLogistic(1.02, 60, 30, 2000)),
            "In group 'all' the MST is infinite under the fitted loglogistic law: its tail is too heavy to have a "
                + "mean. It has no contrast. Try another family (--model), or a --horizon."),
        new(
            "extrapolation",
            "the horizon is beyond the follow-up",
            Fit("--model weibull --horizon 40.01", Usual),
            Fit("--model weibull --horizon 40", Usual),
            "In group 'all' follow-up ends at 40. From there to the horizon the curve is the weibull law's. "
                + OtherFamilies),
        new(
            "beyond_follow_up",
            "over 5% of the uncured are placed there",
            Fit("--model exponential", Weibull(1, 100, 50, end: 29)),
            Fit("--model exponential", Weibull(1, 100, 50, end: 30)),
            json => [Beyond(Math.Exp(-29 / json.At("predictions.0.mst.estimate")))])
        {
            Across = (json => json.At("predictions.0.uncured_beyond_follow_up"), 0.05),
        },
        new(
            "beyond_follow_up",
            "there is no horizon",
            Fit("--model exponential", Weibull(1, 100, 50, end: 20)),
            Fit("--model exponential --horizon 20", Weibull(1, 100, 50, end: 20)),
            json => [Beyond(Math.Exp(-20 / json.At("predictions.0.mst.estimate")))]),
        new(
            "beyond_follow_up",
            "one profile of two is slow",
            Fit("--model exponential --latency x --at x=0 --at x=1", "1..6 10..15 30+*8", row => row < 6 ? 0 : 1),
            Fit("--model exponential --latency x --at x=0", "1..6 10..15 30+*8", row => row < 6 ? 0 : 1),
            json => [Beyond(Math.Exp(-30 / json.At("predictions.1.mst.estimate")))]),

        // Where x is 1 the times are twice as long. So at x = 2 they are 4, 8 and 12.
        new(
            "beyond_follow_up",
            "an accelerated failure time curve has a step there",
            Stretched(end: 11.9),
            Stretched(end: 12.1),
            "In group 'all' the curve at x = 2 reaches beyond the end of follow-up, with 33.3% of the uncured. That "
                + "part of its MST rests on the time ratios alone. Choose a profile with earlier events (--at), or a "
                + "horizon within the follow-up."),
        new(
            "event_at_zero",
            "a fit has events at 0",
            Fit("--model weibull", "0 0 0+ 3..12 40+*8"),
            Fit("--model weibull", "0.01 0.01 0+ 3..12 40+*8"),
            AtZero("all", "2 events", "1.5")),
        new(
            "event_at_zero",
            "a survey has an event at 0",
            Models(UsualA, Group("B", $"0 {Usual}")),
            Models(UsualA, Group("B", $"0+ {Usual}")),
            AtZero("B", "1 event", "0.5")),
    ];

    private static string Beyond(double share) =>
        FormattableString.Invariant($"In group 'all' the exponential model places {100 * share:F1}% of the uncured ")
        + $"beyond the end of follow-up, so the MST and the cure fraction rest on the family. {OtherFamilies}";

    private static string AtZero(string group, string events, string time) =>
        $"Group '{group}' has {events} at time 0, where most families have no density. The fit places them at {time}, "
        + "half the first time above 0. If they are many, or the times are coarse, give them times of your own.";

    private static Run Stretched(double end) => Fit(
        "--model aft --latency x --at x=2 --bootstrap 5",
        FormattableString.Invariant($"1*8 2*8 3*8 2*8 4*8 6*8 {end}+*8"),
        row => row < 48 ? row / 24 : row % 2);
}
