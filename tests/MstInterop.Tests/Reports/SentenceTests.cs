using MstInterop.Reports;
using MstInterop.Tests.Approved;
using static MstInterop.Tests.Approved.Case;

namespace MstInterop.Tests.Reports;

/// <summary>The branches of sentences that no approved case takes, mostly on results edited to take them.</summary>
public class SentenceTests
{
    private static readonly CompareOptions Quick = new() { Permutations = 0 };

    private static readonly CompareOptions BySex = Quick with
    {
        Model = LatencyModel.Weibull,
        Latency = ["sex"],
        At = [Profile.Typical.With("sex", "F"), Profile.Typical.With("sex", "M")],
        Variance = VarianceMethod.Information,
    };

    private static Comparison Two => Mst.Compare(Read("trial.csv"), Quick);

    private static Comparison Three => Mst.Compare(Read("trial.csv", "dose"), Quick with { Control = "None" });

    [Theory]
    [InlineData(FollowUpSupport.NoCureSeen, "High Low None", "No cure is seen in any group: ")]
    [InlineData(FollowUpSupport.NoCureSeen, "High None", "No cure is seen in High and None: ")]
    [InlineData(FollowUpSupport.Doubtful, "Low", "Follow-up may be too short in Low to call anyone cured. ")]
    public void The_caveat_names_the_groups_that_it_is_about(FollowUpSupport verdict, string groups, string caveat)
    {
        var result = Three;
        GroupSummary Judged(GroupSummary group) => groups.Contains(group.Label)
            ? group with { Diagnostics = group.Diagnostics with { FollowUp = verdict } }
            : group;
        Assert.Contains(caveat, Text(result with { Groups = [.. result.Groups.Select(Judged)] }));
    }

    [Fact]
    public void A_difference_without_limits_has_no_interval_and_no_test()
    {
        var result = Changed(Two, row => row with { Lower = null, Upper = null, PValue = null });
        Assert.Contains("a difference of 35.3 percentage points (no interval; no test).", Text(result));
        Assert.Contains("Cured (%) 56.7 21.4 35.3 n/a n/a n/a", Text(result));
    }

    [Fact]
    public void The_late_events_of_the_headline_are_the_fewest_at_the_first_profile()
    {
        var result = Mst.Compare(Read("trial.csv", "group", "sex"), BySex);
        TippingPoint Point(int profile, double? events) =>
            new() { Quantity = Quantity.MstDifference, Group = "Drug", At = BySex.At[profile], Events = events };
        result = result with { Sensitivity = [Point(0, null), Point(0, 9), Point(0, 4.1), Point(1, 2)] };
        Assert.Contains(
            "as a cure. The difference in the mean times would become significant if 5 more subjects in Drug had a "
                + "late event. ",
            Text(result));
    }

    [Fact]
    public void A_profile_that_is_asked_for_twice_has_two_tables()
    {
        var result = Mst.Compare(Read("trial.csv", "group", "sex"), BySex with { At = [BySex.At[1], BySex.At[1]] });
        Assert.Equal(3, Text(result).Split("Drug minus Placebo, at sex = M, by the Weibull model").Length);
    }

    [Fact]
    public void An_infinite_MST_is_blamed_only_at_its_profile_and_in_its_pairs()
    {
        var options = BySex with { GroupList = ["High", "Low", "None"] };
        var result = Mst.Compare(Read("trial.csv", "dose", "sex"), options);
        Prediction Endless(Prediction row) => row with { Mst = new() { IsInfinite = true } };
        ModelFit AmongMen(ModelFit fit) => fit.Group == "Low"
            ? fit
            : fit with { Predictions = [fit.Predictions[0], Endless(fit.Predictions[1])] };
        result = result with { Models = [.. result.Models.Select(AmongMen)] };
        result = Changed(result, row => row with { Estimate = null });
        var notes = result.ToCsv().Split('\n').Where(row => row.Contains("_difference,") && row.Contains(" minus "))
            .Select(row => row.Split(',')[16]);
        string[] Pair(string pair, string groups) => [pair, pair, $"{pair}: the MST is infinite in {groups}", pair];
        Assert.Equal(
            [
                .. Pair("High minus Low", "High"),
                .. Pair("High minus None", "High and None"),
                .. Pair("Low minus None", "None"),
            ],
            notes);
    }

    /// <summary>With 999 resamples, one tail gives at least 0.001.</summary>
    [Theory]
    [InlineData(InferenceMethod.Permutation, TwoSidedRule.Tails, 0.002, "p ≤ 0.002)")]
    [InlineData(InferenceMethod.Permutation, TwoSidedRule.Tails, 0.004, "p = 0.0040)")]
    [InlineData(InferenceMethod.Permutation, TwoSidedRule.Absolute, 0.001, "p ≤ 0.001)")]
    [InlineData(InferenceMethod.Permutation, TwoSidedRule.Absolute, 0.002, "p = 0.0020)")]
    [InlineData(InferenceMethod.SmallSample, TwoSidedRule.Absolute, 0.002, "p ≤ 0.002)")]
    public void Only_a_rules_least_p_is_a_bound(InferenceMethod method, TwoSidedRule rule, double p, string shown)
    {
        var options = new CompareOptions { Permutations = 999, TwoSided = rule };
        options = options with { SmallSample = method == InferenceMethod.SmallSample };
        var result = Mst.Compare(Read("trial.csv"), options);
        var draws = result.GetContrast(Quantity.MstDifference, InferenceMethod.Permutation).Resampling;
        result = Changed(result, row => row with { PValue = p, Resampling = draws });
        Assert.Contains($"{shown}. The follow-up", Text(result));
    }

    [Fact]
    public void One_resample_beyond_a_one_sided_or_a_global_test_makes_its_p_no_bound()
    {
        var options = new CompareOptions { Control = "None", Permutations = 99, Alternative = Alternative.Greater };
        var result = Changed(Mst.Compare(Read("trial.csv", "dose"), options), row => row with { PValue = 0.02 });
        result = result with { GlobalTests = [.. result.GlobalTests.Select(test => test with { PValue = 0.02 })] };
        Assert.DoesNotContain("≤", Text(result));
    }

    [Fact]
    public void A_one_sided_test_is_not_of_the_absolute_statistic()
    {
        var options = new CompareOptions { TwoSided = TwoSidedRule.Absolute, Alternative = Alternative.Less };
        Assert.Contains("permutation tests and their", Text(Mst.Compare(Read("ten.csv"), options), details: true));
    }

    [Fact]
    public void Data_in_memory_have_subjects_and_no_command()
    {
        var text = Text(Mst.Compare(Trial.Of("1 2 9+", "3 4 9+ 9+").Data, Quick), details: true);
        Assert.Matches(@"Data in memory; 7 subjects; mst \S+ seed 1\. (No cure|\d)", text);
        Assert.Matches(@"Data in memory Filters none Rows used 7 subjects Software MstInterop \S+ Seed 1$", text);
    }

    [Fact]
    public void The_record_has_the_rules_of_reading_and_the_call_of_a_program()
    {
        var result = Two;
        result = result with { Source = result.Source! with { Rules = [new("comments", "Comments were skipped.")] } };
        var text = Prose.Flat(Presentation.Of(result, new() { Details = true, Command = "f(x)" }).ToText());
        Assert.Contains("Reading Comments were skipped. Software", text);
        Assert.EndsWith("the same result: f(x)", text);
    }

    [Fact]
    public void A_ratio_too_large_for_a_number_is_missing()
    {
        var options = new FitOptions { Latency = ["age"], Variance = VarianceMethod.Information };
        var result = Mst.Fit(Read("trial.csv", null, "age"), options);
        var wide = new Estimate { Value = 0, StandardError = 400, Lower = -1, Upper = 800 };
        var fit = result.Fit with { Coefficients = [result.Fit.Coefficients[1] with { Estimate = wide }] };
        Assert.Contains("age 0 400 1.00 0.37 n/a", Text(result with { Models = [fit] }));
    }

    [Fact]
    public void A_fit_at_its_boundary_is_marked_in_the_CSV()
    {
        var options = new FitOptions { Model = LatencyModel.Weibull, Variance = VarianceMethod.Information };
        var rows = Mst.Fit(Read("deaths.csv", null), options).ToCsv().Split('\n').Select(row => row.Split(','));
        var marked = rows.Where(row => row.Contains("at_boundary")).Select(row => row[0]);
        Assert.Equal(["log_likelihood", "aic", "bic"], marked);
    }

    [Fact]
    public void A_mean_without_limits_stands_alone()
    {
        var result = Three;
        var bare = result.Groups[0] with { Mst = new() { Value = 10 } };
        Assert.Contains("on average 10 in High, ", Text(result with { Groups = result.Groups.SetItem(0, bare) }));
    }

    [Fact]
    public void A_label_keeps_its_case_in_a_note()
    {
        var data = Trial.Of("1 2 9+", "3 4 9+").Data.WithGroups(["pH", "pH", "pH", "pO", "pO", "pO"]);
        Assert.Contains("Differences are pH minus pO. The two-sided tests", Text(Mst.Compare(data, Quick)));
    }

    [Fact]
    public void The_break_even_is_not_repeated_under_the_restricted_mean()
    {
        var options = BySex with { Latency = [], At = [], RmstHorizon = 30, Utility = new(40, 1) };
        Assert.Equal(2, Text(Mst.Compare(Read("trial.csv"), options)).Split("The utility prefers").Length);
    }

    [Fact]
    public void One_subgroup_of_three_groups_gives_the_CSV_their_columns()
    {
        var subgroups = new Subgroups { Column = "site", Items = [new("a", Two, null), new("b", Three, null)] };
        Assert.Contains(",group1,group2,p_adjusted,df,", Presentation.Of(subgroups).ToCsv());
    }

    private static Comparison Changed(Comparison result, Func<Contrast, Contrast> change) =>
        result with { Contrasts = [.. result.Contrasts.Select(change)] };

    private static string Text(AnalysisResult result, bool details = false) =>
        Prose.Flat(Presentation.Of(result, new() { Details = details }).ToText());
}
