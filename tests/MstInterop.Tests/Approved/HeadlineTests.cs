using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace MstInterop.Tests.Approved;

/// <summary>Holds each headline to the JSON, so that a wrong number cannot be approved.</summary>
public class HeadlineTests
{
    /// <summary>The numbers that repeat a setting, and the count of late events at the end.</summary>
    private const string NoFinding =
        @"\d+% interval|\b(?!p )\w+ = [\d.]+|\b((?<!off )at|by|outlast|against|survival to) (time )?[\d.]+"
        + @"|That is [\d.]+ life-years|if \d+ more subjects?";

    private const string Number = @"(?<bound>[<≤] )?(?<![\w+])(?<value>-?\d+(\.(?<decimals>\d+))?)";

    [Theory]
    [MemberData(nameof(Cases.Analyses), MemberType = typeof(Cases))]
    public void The_headline_has_the_numbers_of_the_primary_rows_in_order(string name)
    {
        var run = Cases.Named(name);
        var json = run.Run("--format", "json").Json;
        var blocks = run.Run().Output.Split("\n\n").Select(Prose.Flat).ToList();
        var results = json["subgroups"]?.AsArray().Select(part => part!["result"]).OfType<JsonNode>() ?? [json];
        var headlines = json["subgroups"] is null
            ? [blocks[1]]
            : blocks.SelectMany(block => block.Split("over all subgroups.").Skip(1));

        var shown = headlines.SelectMany(text => Regex.Matches(Regex.Replace(text, NoFinding, ""), Number)).ToList();
        var expected = results.SelectMany(Findings).OfType<double>().ToList();
        Assert.True(
            expected.Count == shown.Count && expected.Zip(shown, IsShownAs).All(isRight => isRight),
            $"Expected {string.Join(", ", expected)} in: {string.Join(' ', headlines)}");
    }

    private static bool IsShownAs(double value, Match shown)
    {
        var rounded = double.Parse(shown.Groups["value"].Value, CultureInfo.InvariantCulture);
        return shown.Groups["bound"].Value switch
        {
            "< " => value < rounded,
            "≤ " => value <= rounded * 1.000001 && value > rounded * 0.9,
            _ => Math.Abs(value - rounded) <= 0.500001 * Math.Pow(10, -shown.Groups["decimals"].Length),
        };
    }

    private static IEnumerable<double?> Findings(JsonNode result) => $"{result["command"]}" switch
    {
        "fit" => [.. OfFit(Rows(result, "predictions")[0]), .. LifeYears(Rows(result, "models")[0])],
        "models" => [.. Best(result).SelectMany(best => OfBest(result, best)), .. Best(result).SelectMany(LifeYears)],
        _ when Rows(result, "groups").Count > 2 =>
            [.. OfSeveral(result, "cure", 100), .. MeanOr(result, OfSeveral(result, "mst", 1))],
        _ =>
        [
            .. OfPair(result, "cure_difference", 100), .. OfPair(result, "event_share_difference", 100),
            .. MeanOr(result, OfPair(result, "mst_difference", 1)), .. OfPair(result, "life_years_difference", 1),
        ],
    };

    private static double?[] LifeYears(JsonNode model) => model["life_years"] is { } years ? WithLimits(years, 1) : [];

    private static IEnumerable<JsonNode> Best(JsonNode result) =>
        Rows(result, "models").GroupBy(row => $"{row["group"]}", (_, fits) => fits.MinBy(row => (double)row["aic"]!)!);

    /// <summary>No mean time is shown if a model puts a group's at infinity, or after that group's last time.</summary>
    private static double?[] MeanOr(JsonNode result, double?[] numbers)
    {
        bool IsBeyond(JsonNode group) =>
            Rows(result, "predictions").Find(row => $"{row["group"]}" == $"{group["label"]}") is { } row
            && !((double?)row["mst"]!["estimate"]
                <= (double)group["last_event"]! + (double)group["diagnostics"]!["plateau_length"]!);
        return Rows(result, "groups").Any(IsBeyond) ? [] : numbers;
    }

    private static double?[] OfFit(JsonNode prediction) =>
        [.. WithLimits(prediction["cure"]!, 100), .. WithLimits(prediction["mean_residual"] ?? prediction["mst"]!, 1)];

    private static double?[] OfBest(JsonNode result, JsonNode best)
    {
        var hasShare = (bool)best["has_cure"]! || result["settings"]!["horizon"] is not null;
        return [.. hasShare ? WithLimits(best["cure"]!, 100) : [], .. WithLimits(best["mst"]!, 1)];
    }

    private static double?[] OfPair(JsonNode result, string quantity, double scale) =>
        Primary(result, quantity).FirstOrDefault() is not { } row ? [] :
        [
            scale * (double?)row["estimate1"],
            scale * (double?)row["estimate2"],
            .. WithLimits(row, scale),
            (double?)row["p_value"],
        ];

    /// <summary>After a landmark, the groups' mean times are those in the contrasts, and have no limits.</summary>
    private static double?[] OfSeveral(JsonNode result, string quantity, double scale)
    {
        var pairs = Primary(result, $"{quantity}_difference").ToList();
        double?[] Own(JsonNode group)
        {
            bool Is(JsonNode? label) => $"{label}" == $"{group["label"]}";
            var predicted = Rows(result, "predictions").Find(row => Is(row["group"]));
            var pair = pairs.First(row => Is(row["group1"]) || Is(row["group2"]));
            return quantity == "mst" && result["settings"]!["landmark"] is not null
                ? [(double?)pair[Is(pair["group1"]) ? "estimate1" : "estimate2"]]
                : WithLimits((predicted ?? group)[quantity]!, scale);
        }

        var test = Rows(result, "global_tests").First(row =>
            $"{row["quantity"]}" == $"{quantity}_difference" && $"{row["method"]}" == $"{pairs[0]["method"]}");
        return [.. Rows(result, "groups").SelectMany(Own), (double?)test["p_value"]];
    }

    private static IEnumerable<JsonNode> Primary(JsonNode result, string quantity) =>
        Rows(result, "contrasts").Where(row => $"{row["quantity"]}" == quantity && (bool)row["primary"]!);

    private static double?[] WithLimits(JsonNode row, double scale) =>
        [scale * (double?)row["estimate"], scale * (double?)row["conf_low"], scale * (double?)row["conf_high"]];

    private static List<JsonNode> Rows(JsonNode result, string table) =>
        [.. result[table]!.AsArray().OfType<JsonNode>()];
}
