using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MstInterop.SelfTesting;

namespace MstInterop.Tests.Designs;

/// <summary>Finds each number of a result among R's values, which have the cross-check's names.</summary>
internal static class NamesInR
{
    /// <summary>A resampled test repeats these fields of the asymptotic one.</summary>
    private static readonly string[] OfAllMethods = ["estimate", "std_error", "estimate1", "estimate2", "df"];

    /// <summary>The name of a vector in R, and the number's place in it.</summary>
    public static (string Name, int Place) Of(ResultNumber number)
    {
        var row = number.Row;
        var field = Regex.Replace(number.Field, @"^diagnostics\.|(^|\.)estimate$", "");
        var ending = field == "" ? "" : $".{field}";
        var pair = row["group1"] is null ? "" : $"{row["group1"]} against {row["group2"]}: ";
        var profile = $"profile {ProfileOf(row) + 1}";
        var isAveraged = row["at"] is null && (bool?)row.Root["settings"]!["standardize"] == true;
        var at = row["at"] is null ? "" : $"[{profile}]";
        var test = $"{row["quantity"]}{at}" + $"{row["method"]}" switch
        {
            "permutation" when field == "statistic" => ".studentized",
            var method when method == "asymptotic" || OfAllMethods.Contains(number.Field) => ending,
            var method => $".{method}{ending}",
        };

        // In a survey, a fit is named by its family too.
        var fit = row["has_cure"] is { } hasCure
            ? $"{row["group"]}, {ModelFit.NameOf($"{row["model"]}", (bool)hasCure)}"
            : $"{row["group"]}";

        // The tag of cure.std_error goes after its first word.
        string Tagged(string tag) => Regex.Replace(field, "^[a-z_]+", $"$0[{tag}]");
        return number.RowName.Split('[')[0] switch
        {
            "groups" => (Tagged($"{row["label"]}"), 0),
            "contrasts" when field == "p_adjusted" => (field, row.GetElementIndex()),
            "contrasts" => ($"{pair}{(row["standardized"] is null ? "" : "standardized.")}{test}", 0),
            "global_tests" => ($"global.{test}", 0),
            "coefficients" => ($"coefficient[{fit}, {row["part"]}: {row["term"]}]{ending}", 0),
            "predictions" => (Tagged($"{fit}, {profile}"), 0),
            "proportional_hazards" => ($"proportional_hazards[{fit}, {row["term"]}]{ending}", 0),
            "models" when field.Contains('[') => ($"covariance[{fit}]", PlaceInMatrix(field, row)),
            "models" => (Tagged(Regex.IsMatch(field, "^(cure|mst|uncured)") ? $"{fit}, {profile}" : fit), 0),
            "break_even" => ($"{pair}{(isAveraged ? "standardized." : "")}{field}{at}", 0),
            "sensitivity" => ($"{pair}tipping[{row["quantity"]}, {row["group"]}, {profile}]{ending}", 0),
            "balance" => ($"balance[{row["term"]}]{ending}", 0),
            _ => (number.Name, 0),
        };
    }

    private static int ProfileOf(JsonObject row) => row.Root["settings"]!["at"]!.AsArray()
        .FirstOrDefault(at => JsonNode.DeepEquals(at, row["at"]))?.GetElementIndex() ?? 0;

    private static int PlaceInMatrix(string field, JsonObject row) => Regex.Matches(field, @"\d+")
        .Aggregate(0, (place, index) => (place * row["covariance"]!.AsArray().Count) + int.Parse(index.Value, null));
}
