using System.Text.Json.Nodes;
using static MstInterop.Tests.Warnings.Rows;
using static MstInterop.Tests.Warnings.Run;

namespace MstInterop.Tests.Warnings;

/// <summary>The warnings of a survey of families.</summary>
internal static class SurveyCases
{
    private const string Undecided = "The data do not settle this: report the range, not the best fit alone.";

    private const string OnCure =
        "In group 'A', within 4 of the best AIC, weibull levels off at 50.0%, but gengamma without "
        + $"cure has nobody cured. {Undecided}";

    public static IEnumerable<WarningCase> All =>
    [
        new(
            "models_disagree",
            "a fit without cure is within 4 of the best",
            Models(Group("A", Weibull(2, 10, 10, end: 36))),
            Models(Group("A", Weibull(2, 10, 10, end: 40))),
            OnCure)
        {
            Across = (json => FitOf(json, "A", "gengamma without cure").At("aic_above_best"), 4),
        },
        new(
            "models_disagree",
            "there is no horizon",
            Models(Group("A", Weibull(2, 10, 10, end: 36))),
            Models(Group("A", Weibull(2, 10, 10, end: 36))) with { Command = "models - --horizon 25" },
            OnCure),
        new(
            "models_disagree",
            "the follow-up is not warned of already",
            Models(Group("A", Weibull(2, 10, 10, end: 28))),
            Models(Group("A", Weibull(2, 10, 10, end: 22))),
            OnCure),
        new(
            "models_disagree",
            "two MSTs are outside each other's intervals",
            Models(Group("A", Between(0.5))),
            Models(Group("A", Weibull(1, 30, 30, end: 60))),
            json => [OnMst(json)]),
        new(
            "models_disagree",
            "the first group's MST is clearly higher by one pair of families only",
            Pair(cured: 60, scale: 10, end: 15),
            Pair(cured: 60, scale: 10, end: 17),
            OnDifference(
                "MST",
                "not clearly different by lognormal without cure against lognormal without cure",
                "higher in 'A' by loglogistic without cure against weibull without cure")),
        new(
            "models_disagree",
            "the estimates of the difference are over a standard error apart",
            Pair(cured: 40, scale: 7, end: 16),
            Pair(cured: 40, scale: 8.2, end: 60),
            OnDifference("MST", "higher in 'B' by weibull against weibull",
                "not clearly different by weibull against loglogistic")),
        new(
            "models_disagree",
            "the families disagree on the difference in cure",
            Pair(cured: 25, scale: 10, end: 20),
            Pair(cured: 25, scale: 10, end: 60),
            OnDifference("cure fraction", "not clearly different by weibull against weibull",
                "higher in 'B' by loglogistic against weibull")),
        new(
            "no_fit",
            "all events are at one time",
            Models(UsualA, Group("B", "5*12 40+*8")),
            Models(UsualA, Group("B", "5*11 6 40+*8")),
            "In group 'B' the likelihood has no maximum for weibull, gamma, lognormal, loglogistic, gengamma. Use the "
                + "other families."),
        new(
            "infinite_mst",
            "the best family has no mean",
            Models(Group("A", LogLogistic(0.9, 60, 30, 2000))),
            Models(Group("A", LogLogistic(1.1, 60, 30, 2000))),
            NoMean),
        new(
            "infinite_mst",
            "a mixture without a mean is within 2 of the best",
            Models(Group("A", Weibull(0.7, 40, 40, end: 120))),
            Models(Group("A", Weibull(0.7, 40, 40, end: 400))),
            NoMean),
        new(
            "boundary_fit",
            "a leading family has a hard edge, and is not just a law without cure again",
            Models(Group("A", Weibull(2, 10, 10, end: 60))),
            Models(Group("A", Weibull(2, 40, 0, end: 60))),
            "In group 'A', within 2 of the best AIC, a parameter is at its limit, as when nobody is cured, under "
                + "gengamma. Do not rely on their intervals."),
    ];

    private static string NoMean =>
        "In group 'A', within 2 of the best AIC, the MST is infinite under loglogistic. Do not use these to compare "
            + "MSTs.";

    /// <summary>Times between an exponential law's and a log-logistic one's, which both fit.</summary>
    private static string Between(double share) => Quantiles(
        p => 10 * Math.Pow(-Math.Log(1 - p), 1 - share) * Math.Pow(p / (1 - p), share / 1.5), 200, 130, end: 300);

    private static Run Pair(int cured, double scale, double end) =>
        Models(Group("A", Weibull(2, 60, cured, end, scale)), Group("B", Weibull(2, 60, 40, end)));

    private static IEnumerable<JsonNode> Fits(JsonNode json, string group) =>
        json["models"]!.AsArray().OfType<JsonNode>().Where(fit => $"{fit["group"]}" == group);

    private static string Name(JsonNode fit) => $"{fit["model"]}{((bool)fit["has_cure"]! ? "" : " without cure")}";

    private static JsonNode FitOf(JsonNode json, string group, string name) =>
        Fits(json, group).Single(fit => Name(fit) == name);

    private static string OnMst(JsonNode json)
    {
        static string Under(JsonNode fit) =>
            $"{fit.Rounded("mst.estimate")} ({fit.Rounded("mst.conf_low")} to {fit.Rounded("mst.conf_high")}) under "
                + $"{Name(fit)}";
        var best = Fits(json, "A").MinBy(fit => fit.At("aic"))!;
        return $"In group 'A', within 4 of the best AIC, the MST is {Under(best)}, but "
            + $"{Under(FitOf(json, "A", "loglogistic"))}. {Undecided}";
    }

    private static string OnDifference(string quantity, string first, string second) =>
        $"Within 4 of the best AIC, the {quantity} is {first}, but {second}. {Undecided}";
}
