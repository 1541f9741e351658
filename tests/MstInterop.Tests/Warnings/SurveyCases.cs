using System.Text.Json.Nodes;
using static MstInterop.Tests.Warnings.Rows;
using static MstInterop.Tests.Warnings.Run;

namespace MstInterop.Tests.Warnings;

/// <summary>The warnings of a survey of families.</summary>
internal static class SurveyCases
{
    private const string ByGamma = "not clearly different by gamma against gamma";
    private const string Undecided = "The data do not settle this: report the range, not the best fit alone.";

    public static IEnumerable<WarningCase> All =>
    [
        new(
            "models_disagree",
            "a fit without cure is within 4 of the best",
            Models(Group("A", Weibull(2, 100, 12, end: 25))),
            Models(Group("A", Weibull(2, 100, 13, end: 25))),
            json =>
            [
                OnCure("weibull", "loglogistic without cure"),
                OnMst(json, "A", "weibull", "loglogistic without cure"),
            ])
        {
            Across = (json => FitOf(json, "A", "loglogistic without cure").At("aic_above_best"), 4),
        },
        new(
            "models_disagree",
            "there is no horizon",
            Models(Group("A", Weibull(2, 100, 12, end: 25))),
            Models(Group("A", Weibull(2, 100, 12, end: 25))) with { Command = "models - --horizon 25" },
            json =>
            [
                OnCure("weibull", "loglogistic without cure"),
                OnMst(json, "A", "weibull", "loglogistic without cure"),
            ]),
        new(
            "models_disagree",
            "an MST is above the best fit's interval",
            Models(Group("A", Weibull(2, 30, 30, end: 25))),
            Models(Group("A", Weibull(2, 25, 25, end: 25))),
            json => [OnMst(json, "A", "weibull", "loglogistic")])
        {
            Across = (json => FitOf(json, "A", "loglogistic").At("mst.estimate") / Upper(json), 1),
        },
        new(
            "models_disagree",
            "a rival's MST is infinite",
            Models(Group("A", Weibull(2, 20, 20, end: 25))),
            Models(Group("A", Weibull(2, 20, 20, end: 40))),
            json => [OnCure("weibull", "gengamma without cure"), OnMst(json, "A", "weibull", "gengamma without cure")]),
        new(
            "models_disagree",
            "the best fit is a Gompertz law that levels off",
            Models(Group("A", Weibull(0.8, 40, 20, end: 30))),
            Models(Group("A", Weibull(2, 40, 20, end: 60))),
            json =>
            [
                OnCure("gompertz without cure", "lognormal without cure"),
                OnMst(json, "A", "gompertz without cure", "lognormal without cure"),
            ]),
        new(
            "models_disagree",
            "the first group's MST is clearly higher by one family only",
            Scaled(12.2),
            Scaled(12.5),
            OnDifference("MST", "higher in 'A' by weibull against weibull", ByGamma)),
        new(
            "models_disagree",
            "the second group's MST is clearly higher by one family only",
            Scaled(8.2),
            Scaled(8.4),
            OnDifference("MST", "higher in 'B' by weibull against weibull", ByGamma)),
        new(
            "models_disagree",
            "the families disagree on the difference in cure",
            Models(Group("A", Weibull(2, 60, 21, end: 22)), Group("B", Weibull(2, 60, 40, end: 22))),
            Models(Group("A", Weibull(2, 60, 21, end: 60)), Group("B", Weibull(2, 60, 40, end: 60))),
            json =>
            [
                OnCure("weibull", "lognormal without cure"),
                OnMst(json, "A", "weibull", "loglogistic"),
                OnMst(json, "B", "weibull", "loglogistic"),
                OnDifference(
                    "MST",
                    "not clearly different by weibull against weibull",
                    "higher in 'A' by lognormal without cure against weibull"),
                OnDifference(
                    "cure fraction",
                    "higher in 'B' by weibull against weibull",
                    "not clearly different by weibull against gamma"),
            ]),
        new(
            "no_fit",
            "all events are at one time",
            Models(UsualA, Group("B", "5*12 40+*8")),
            Models(UsualA, Group("B", "5*11 6 40+*8")),
            "In group 'B' the likelihood has no maximum for: weibull, gamma, lognormal, loglogistic, gengamma. Use the "
                + "other families."),
        new(
            "infinite_mst",
            "some families have no mean",
            Models(Group("A", Weibull(2, 40, 0, end: 60)), Group("B", Weibull(2, 40, 40, end: 60))),
            Models(Group("A", Weibull(2, 40, 0, end: 60)), Group("B", Weibull(2, 40, 1, end: 20))),
            json =>
            [
                $"In group 'B' the MST is infinite under: {Infinite(json, "B")}. "
                    + "Do not use these to compare MSTs.",
            ]),
        new(
            "boundary_fit",
            "the families with cure have nobody cured",
            Models(Group("A", Weibull(2, 40, 40, end: 60)), Group("B", Weibull(2, 40, 0, end: 60))),
            Models(Group("A", Weibull(2, 40, 40, end: 60)), Group("B", Weibull(2, 40, 1, end: 60))),
            "In group 'B' a parameter is at its limit, as when nobody is cured, under: exponential, weibull, gamma, "
                + "lognormal, loglogistic, gompertz, gengamma. Do not rely on their intervals."),
    ];

    private static Run Scaled(double scale) =>
        Models(Group("A", Weibull(2, 60, 40, end: 60, scale)), Group("B", Weibull(2, 60, 40, end: 60)));

    private static IEnumerable<JsonNode> Fits(JsonNode json, string group) =>
        json["models"]!.AsArray().OfType<JsonNode>().Where(fit => $"{fit["group"]}" == group);

    private static string Name(JsonNode fit) => $"{fit["model"]}{((bool)fit["has_cure"]! ? "" : " without cure")}";

    private static JsonNode FitOf(JsonNode json, string group, string name) =>
        Fits(json, group).Single(fit => Name(fit) == name);

    private static double Upper(JsonNode json) => FitOf(json, "A", "weibull").At("mst.conf_high");

    private static bool IsInfinite(JsonNode fit) => fit["mst"]!["infinite"] is not null;

    private static string Infinite(JsonNode json, string group) =>
        string.Join(", ", Fits(json, group).Where(IsInfinite).Select(Name));

    private static string OnCure(string with, string without) =>
        $"In group 'A', within 4 of the best AIC, {with} levels off, but {without} has nobody cured. {Undecided}";

    private static string OnMst(JsonNode json, string group, string best, string rival)
    {
        string Under(string name) => FitOf(json, group, name) is var fit && IsInfinite(fit)
            ? $"infinite under {name}"
            : $"{fit.Rounded("mst.estimate")} ({fit.Rounded("mst.conf_low")} to {fit.Rounded("mst.conf_high")}) "
                + $"under {name}";
        return $"In group '{group}', within 4 of the best AIC, the MST is {Under(best)}, but {Under(rival)}. "
            + Undecided;
    }

    private static string OnDifference(string quantity, string first, string second) =>
        $"Within 4 of the best AIC, the {quantity} is {first}, but {second}. {Undecided}";
}
