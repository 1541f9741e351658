using System.Text.Json;
using System.Text.RegularExpressions;
using MstInterop.Reports;
using MstInterop.Studies;
using MstInterop.Tables;
using MstInterop.Tests.Storage;

namespace MstInterop.Tests.Reports;

/// <summary>Each number stands under words that say what it is.</summary>
public class EstimandTests : Scratch
{
    private const string Relative = "--model weibull --background-hazard bh --variance information";

    /// <summary>
    /// The fields are horizon, landmark, survival, adjusted, population, weighted, modelled and extrapolated.
    /// </summary>
    [Theory]
    [InlineData("", "mst_difference", ",,all_cause,false,group,false,false,false")]
    [InlineData("--horizon 30 --landmark 2", "mst_ratio", "30,2,all_cause,false,group,false,false,false")]
    [InlineData("--horizon 30 --landmark 2", "cure_difference", "30,,all_cause,false,group,false,false,false")]
    [InlineData("--landmark 2 --utility 1,1", "utility_difference", ",,all_cause,false,group,false,false,false")]
    [InlineData("--weights weight", "cure_difference", ",,all_cause,false,group,true,false,false")]
    [InlineData("--propensity age --rmst 20", "rmst_difference", "20,,all_cause,true,everyone,false,false,false")]
    [InlineData("--propensity age --target first", "mst_ratio", ",,all_cause,true,first_group,false,false,false")]
    [InlineData("--covariates age", "mst_difference", ",,all_cause,true,profile,false,true,false")]
    [InlineData("--covariates age --standardize", "mst_difference", ",,all_cause,true,everyone,false,true,false")]
    [InlineData(
        "--latency age --standardize --rmst 20", "rmst_difference", "20,,all_cause,false,group,false,false,false")]
    [InlineData(
        "--model weibull --background-hazard hazard", "mst_difference", ",,relative,false,group,false,true,true")]
    [InlineData("--model weibull --horizon 30", "mst_difference", "30,,all_cause,false,group,false,true,false")]
    [InlineData("--model weibull --horizon 300", "mst_difference", "300,,all_cause,false,group,false,true,true")]
    public void A_contrast_has_its_estimand_in_JSON_and_in_CSV(string flags, string quantity, string expected)
    {
        string[] command = ["compare", StoredJson.TrialFile, "--groups=A,B", "--permutations=0", "--variance=sandwich",
            .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        var row = Ran.Mst([.. command, "--format=json"]).Json["contrasts"]!.AsArray()
            .First(row => $"{row!["quantity"]}" == quantity)!;
        Assert.Equal(expected, string.Join(',', row["estimand"]!.AsObject().Take(8).Select(field => field.Value)));
        var csv = Ran.Mst([.. command, "--format=csv"]).Output.Split('\n');
        Assert.EndsWith(
            ",horizon,landmark,survival,adjusted,population,weighted,modelled,extrapolated,is_cure,conditional,net,"
                + "competing,discount",
            csv[0]);
        Assert.Matches(
            $",{expected},(true|false),false,false,false,0$",
            csv.First(line => line.StartsWith(quantity, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("compare --permutations 0")]
    [InlineData("fit --variance sandwich --by sex")]
    [InlineData("models --where group=Obs")]
    public void Every_row_of_a_CSV_shows_an_automatic_horizon(string command)
    {
        var csv =
            Ran.Mst([.. command.Split(' '), Colon, "--horizon=auto", "--format=csv"]).Output.TrimEnd().Split('\n');
        Assert.All(csv[1..], row => Assert.InRange(double.Parse(row.Split(',')[^13], null), 2000, 2600));
    }

    [Fact]
    public void Relative_survival_is_never_called_event_free_and_Kaplan_Meier_beside_it_is()
    {
        var text = Text("background", $"compare {Relative} --horizon 5 --details");
        Assert.Contains("By the Weibull model, relative survival at time 5 is 52.1% in A", text);
        Assert.Matches(@"by Kaplan-Meier, all-cause [^.]* Event-free at 5 \(%\) A 46\.7", text);
        Assert.Single(Regex.Matches(text, "[Ee]vent-free"));
        Assert.All(
            ["compare", "fit", "models"],
            (string command) => Assert.Matches(
                @"(?i)\(SHA-256.*?\. .*relative survival.*\d%|% are cured, by relative survival",
                Text("background", $"{command} {Relative}".Replace("models --model weibull", "models"))[..900]));
    }

    [Fact]
    public void A_survey_keeps_all_cause_estimates_out_of_the_columns_of_relative_ones()
    {
        var text = Text("background", "models --background-hazard bh --horizon 5");
        Assert.Contains(
            " Kaplan-Meier, all-cause: Event-free at 5 (%) 46.7; Mean time of the events by 5 1.46. B: ", text);
        Assert.Single(Regex.Matches(text, @"46\.7"));
    }

    [Fact]
    public void A_models_check_of_the_tail_is_not_put_down_to_Kaplan_Meier()
    {
        var csv = Ran.Mst("fit", Colon, "--model=weibull", "--variance=sandwich", "--format=csv").Output;
        Assert.Matches(@"\ntail_estimate,logistic_weibull,all,.*,group,false,true,true,.*\n", csv);
        Assert.Matches(@"\nmst_without_last_event,kaplan_meier,all,.*,group,false,false,false,.*\n", csv);
    }

    [Fact]
    public void The_times_of_a_models_survival_table_can_be_chosen_without_a_warning()
    {
        var text = Ran.Mst("fit", Colon, "--variance=sandwich", "--time-end=900", "--time-step=300").Output;
        Assert.Matches(@"Profile, by time +300 +600 +900\n", text);
        Assert.DoesNotContain("option_ignored", text);
    }

    [Fact]
    public void Only_adjusted_rows_are_called_causal()
    {
        string Claim(string flags) => string.Concat(
            Regex.Matches(Text("standardize-rmst", $"compare {flags} --rmst 8 --variance sandwich --details"),
                "The differences? in ([^.]*) can be read as causal").Select(match => match.Groups[1].Value).Distinct());
        Assert.Matches("^(cure|the share without an event)$", Claim("--covariates x --standardize"));
        Assert.EndsWith(" and restricted mean", Claim("--propensity x"));
        Assert.Empty(Claim("--covariates x"));
    }

    [Fact]
    public void A_mean_beyond_the_follow_up_is_no_headline_and_the_model_is_said_to_extrapolate()
    {
        var text = Text("boundary-equal-laws", "compare --model weibull --variance information");
        Assert.Contains(": the model extrapolates beyond the follow-up", text);
        Assert.Contains("The data cannot support a mean time", text);
        Assert.All(["so far, not", "last on average"], (string words) => Assert.DoesNotContain(words, text));
    }

    [Theory]
    [InlineData("compare --model weibull --variance information")]
    [InlineData("compare --permutations 0")]
    [InlineData("fit --covariates age --variance information")]
    [InlineData("models")]
    public void Under_doubted_follow_up_neither_the_headline_nor_NET_claims_a_cure(string command)
    {
        var json = Ran.Mst([.. command.Split(' '), Colon, "--format=json"]).Output;
        var result = AnalysisResult.FromJson(json) with { Warnings = [] };
        Assert.DoesNotMatch("are cured|never have|Cured", result.ToText());
        Assert.DoesNotMatch(@"(?i)\bcured|cure (fraction|probability|difference)", $"{result}");
        Assert.Contains("Plateau", $"{result}");
    }

    [Fact]
    public void NET_says_cured_where_the_follow_up_supports_it()
    {
        var result = Mst.Compare(Trial.Of("1 2 2 3 4 40+ 40+ 40+ 40+ 40+", "1 2 3 3 5 40+ 40+ 40+ 40+ 40+").Data);
        Assert.StartsWith("A: n 10, events 5, Cured 0.5 (", $"{result.Groups[0]}");
        Assert.StartsWith("Cured, permutation difference: ", $"{result.GetPrimary(Quantity.CureDifference)}");
    }

    [Fact]
    public void The_primary_row_is_the_one_that_the_report_leads_with()
    {
        var result = Mst.Compare(SurvivalTable.Read(Colon), new() { SmallSample = true, Permutations = 99 });
        Assert.Equal(InferenceMethod.SmallSample, result.GetPrimary(Quantity.MstDifference).Method);
        Assert.Equal(InferenceMethod.Permutation, result.GetPrimary(Quantity.CureDifference).Method);
    }

    [Fact]
    public void System_Text_Json_keeps_a_result_of_the_base_type_whole_and_refuses_the_stored_form()
    {
        var options = new CompareOptions { Permutations = 9, Strata = ["node4"] };
        var data = SurvivalTable.Read(Colon, new TableOptions { Covariates = ["sex"] }.For(options));
        var subgroups = Mst.By(data, "sex", part => Mst.Compare(part, options));
        var one = subgroups.Items[0].Result!;
        foreach (var style in new[] { JsonSerializerOptions.Default, JsonSerializerOptions.Web })
        {
            T Again<T>(T value) => JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value, style), style)!;
            void IsRefused<T>(string json) => Assert.EndsWith(
                ".FromJson.",
                Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<T>(json, style)).Message);
            Assert.Equal((subgroups, one, one.Settings), (Again(subgroups), Again(one), Again(one.Settings)));
            IsRefused<Comparison>(one.ToJson());
            IsRefused<Subgroups>(subgroups.ToJson());
            IsRefused<StudyResult>(new StudyResult().ToJson());
        }
    }

    private static string Text(string file, string command) =>
        Regex.Replace(Ran.Mst([.. command.Split(' '), Fixture($"faults/{file}.csv")]).Output, @"\s+", " ");
}
