using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MstInterop.Tables;
using static MstInterop.Tests.Storage.StoredJson;

namespace MstInterop.Tests.Storage;

/// <summary>
/// Every number of a result is scaled at once, and those that verify names are the ones that it should.
/// </summary>
public class ToleranceMapTests
{
    private const string Fitted =
        @"^(coefficients|predictions|models|proportional_hazards|contrasts|global_tests|break_even|sensitivity)\W"
        + @"|^covariate_curves\W|\.(tail_estimate|tail_without_last_event|remaining_uncured)$";

    private const string OfRefits =
        @"\.(std_error|statistic|p_value|p_adjusted|conf_low|conf_high|share|events|covariance\[.*)$";

    [Theory]
    [InlineData("compare --groups A,B --covariates age,sex --variance sandwich --utility 9,1 --sensitivity --curves")]
    [InlineData("compare --latency age --variance sandwich")]
    [InlineData("models --where group=A")]
    public void A_change_of_a_hundred_millionth_passes_in_every_fitted_value_and_in_no_other(string command)
    {
        var stored = Of(command);
        var all = Moved(stored, 0.01);
        var formulas = all.Where(path => !Regex.IsMatch(path, Fitted) || path.Contains(".at."));
        Assert.Equal(formulas, Moved(stored, 1e-8));
        Assert.Empty(Moved(stored, 3e-10));
    }

    /// <summary>So few subjects that some refits are at a boundary, though neither fit is.</summary>
    [Fact]
    public void Refits_at_a_boundary_loosen_only_what_they_determine()
    {
        var stored =
            Of("compare --control A --groups A,B,C --incidence sex --where age>58 --bootstrap 40 --sensitivity");
        Assert.All(stored["models"]!.AsArray(), model => Assert.False((bool)model!["at_boundary"]!));
        var (loose, tight) = (Moved(stored, 5e-5), Moved(stored, 0.01));
        Assert.DoesNotContain(loose, path => Regex.IsMatch(path, $@"^(contrasts|sensitivity).*{OfRefits}"));
        Assert.All(tight.Except(loose), path => Assert.Matches($"{OfRefits}|remaining_uncured", path));
    }

    [Fact]
    public void A_likelihood_is_held_tightly_at_a_boundary()
    {
        static bool IsOfLikelihood(string path) => Regex.IsMatch(path, @"\.(log_likelihood|aic|bic)$");
        var stored = Of("models --incidence site --where group=B");
        Assert.Equal(Moved(stored, 0.01).Where(IsOfLikelihood), Moved(stored, 1e-5).Where(IsOfLikelihood));
    }

    [Fact]
    public void A_small_entry_is_held_to_the_precision_of_the_largest_beside_it()
    {
        var stored = Of("fit --covariates age,sex --variance sandwich --curves");
        var data = Data(stored);
        var rows = Values(stored).Select(value => value.Parent).OfType<JsonArray>().Distinct()
            .Where(row => Regex.IsMatch(row.GetPath(), @"covariance|\.residual$"));
        Assert.NotEmpty(rows);
        foreach (var row in rows.ToList())
        {
            var largest = row.Max(value => Math.Abs((double)value!));
            var smallest = row.MinBy(value => Math.Abs((double)value!))!;
            smallest.ReplaceWith((double)smallest + (5e-7 * largest));
        }

        Assert.Empty(Mst.Verify(AnalysisResult.FromJson($"{stored}"), data).Moved);
    }

    [Theory]
    [InlineData("compare --groups A,B --covariates age --standardize --variance sandwich",
        "contrasts[mst_ratio, asymptotic, standardized].estimate")]
    [InlineData("compare --groups A,B --covariates age --variance sandwich", "coefficients[B, latency, age].estimate")]
    [InlineData("compare --permutations 0", "contrasts[B, C, mst_ratio, asymptotic].estimate")]
    [InlineData("models --where group=A", "models[A, weibull without cure].aic")]
    public void A_row_is_named_by_what_it_is_about(string command, string path) =>
        Assert.Contains(path, Moved(Of(command), 0.01));

    [Fact]
    public void Subgroups_count_their_results_values_and_themselves()
    {
        var stored = Subgroups.FromJson($"{Of("compare --groups A,B --permutations 0 --by sex")}");
        var results = stored.Items.Select(item => item.Result!).ToList();
        var counts = results.ConvertAll(result => Mst.Verify(result, Data(result.ToJsonObject())).Compared);
        var data = SurvivalTable.Read(TrialFile, new() { Covariates = ["sex"], Groups = ("A", "B") });
        Assert.InRange(counts[0], Values(results[0].ToJsonObject()["contrasts"]).Count(), int.MaxValue);
        Assert.InRange(Mst.VerifySubgroups(stored, data).Compared, counts.Sum() - 20, counts.Sum() + 20);
    }

    private static SurvivalData Data(JsonNode stored) =>
        SurvivalTable.Read(TrialFile, TableOptions.Of(AnalysisResult.FromJson($"{stored}")));

    /// <summary>The numbers that are not counts.</summary>
    private static IEnumerable<JsonValue> Values(JsonNode? node) => node switch
    {
        JsonObject fields => fields.Where(field => field.Key != "settings").SelectMany(field => Values(field.Value)),
        JsonArray rows => rows.SelectMany(Values),
        _ => node is JsonValue value && value.TryGetValue<double>(out var x) && !double.IsInteger(x) ? [value] : [],
    };

    private static string[] Moved(JsonNode stored, double change)
    {
        var scaled = stored.Edited(root => Values(root).ToList().ForEach(x => x.ReplaceWith((double)x * (1 + change))));
        return [.. Mst.Verify(AnalysisResult.FromJson($"{scaled}"), Data(stored)).Moved.Select(value => value.Path)];
    }
}
