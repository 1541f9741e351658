using MstInterop.Core;
using MstInterop.Tables;

namespace MstInterop.Tests.Facade;

/// <summary>Combinations of options under which the plain formulas give a wrong conclusion.</summary>
public class CorrectedMethodTests
{
    [Theory]
    [InlineData("strata-sparse --strata site", "39.0 percentage points (95% interval 11.4 to 57.3; p = 0.0054)")]
    [InlineData("gompertz-plateau --model gompertz --variance information", "37.4% in A and 43.4% in B are cured")]
    [InlineData("gompertz-plateau --model gompertz --variance information", "last on average 1.92 in A and 1.61")]
    [InlineData(
        "late-entry --entry entry --landmark 1", "Among those who outlast time 1, 54.4% in registry and 60.9% in "
            + "trial")]
    [InlineData("boundary-equal-laws --model weibull --variance information", "points (no interval; no test)")]
    [InlineData("boundary-equal-laws --model weibull --bootstrap 20", "points (no interval; no test)")]
    [InlineData("age-scale --entry age_in --time age_out --permutations 0", "the event at 42.91 has 1 subject at risk")]
    [InlineData("wrong-family --model lognormal --variance information", "poor_fit: In group 'A' the lognormal law")]
    [InlineData("wrong-family-horizon --model weibull --horizon 3 --variance sandwich", "as the model does not fit")]
    [InlineData(
        "horizon-model --model weibull --horizon auto --variance sandwich", "Leave out --model for Kaplan-Meier")]
    [InlineData("visits --permutations 0", "later by about 0.38")]
    [InlineData("ps-censoring --propensity x --variance sandwich", "dependent_censoring: In group 'A'")]
    [InlineData("ps-quadratic --propensity x --variance sandwich", "Add x^2 to --propensity.")]
    [InlineData("steady-trickle --permutations 0", "too short in both groups to call anyone cured")]
    [InlineData("bathtub --permutations 0", "Each group has a plateau that none of the parametric models fits")]
    public void A_known_trap_gives_the_right_result_or_says_why_not(string arguments, string words) =>
        Assert.Contains(words, Faults.Text(arguments));

    [Theory]
    [InlineData("compare")]
    [InlineData("fit")]
    public void A_background_in_the_wrong_unit_leads_the_summary_which_claims_no_cure(string command)
    {
        var text =
            Faults.Text("background-wrong-unit --model weibull --background-hazard rate --variance sandwich", command);
        Assert.Contains("rows).  The background hazard is far too high for these data", text);
        Assert.DoesNotMatch("are cured|Cured", text);
    }

    [Theory]
    [InlineData("", "net survival levels off at 45.6% in A")]
    [InlineData(" --horizon 5", "net survival at time 5 is")]
    public void Competing_events_lead_the_summary_which_calls_nobody_cured_or_event_free(string flags, string words)
    {
        var text = Faults.Text($"competing --event-value 1 --permutations 0{flags}");
        Assert.Matches($"rows\\).  Other kinds of event were counted as censorings.*(?i:{words})", text);
        Assert.DoesNotMatch("are cured|Cured|are event-free|Event-free", text.Split("Warnings")[0]);
    }

    [Theory]
    [InlineData("--propensity age,rare", 3)]
    [InlineData("--covariates age,rare", 2)]
    [InlineData("--incidence rare --model weibull", 2)]
    public void A_rare_first_level_is_named_and_not_the_common_one(string flags, int code) =>
        Faults.Run($"rare-level {flags}")
            .IsRefusal(code, "The level 'other' of 'rare' has 1 row, and none in group 'B'");

    [Fact]
    public void Strata_that_each_hold_one_group_are_refused()
    {
        var data = Trial.Of("1 2 3 9+", "2 4 5 9+").Data.WithCovariate("site", [1, 1, 2, 2, 3, 3, 3, 4]);
        var error = Assert.Throws<MstException>(() => Mst.Compare(data, new() { Strata = ["site"] }));
        Assert.StartsWith("No stratum holds both", error.Message);
    }

    /// <summary>
    /// The first group has 3 of 4 and 1 of 4, so ρ is (1/4)² / (1/4). A weight of 3 adds 2 × 3/4 and 2 × 1/4.
    /// </summary>
    [Theory]
    [InlineData(1, 0.25)]
    [InlineData(3, (4.0 / 5.5) - (2.0 / 4.5))]
    public void Strata_carry_over_the_first_groups_expected_share_of_the_weight(double weight, double carried)
    {
        var data = Trial.Of("1 2 3 9+", "2 4 5 9+").Data
            .WithCovariate("site", [1, 1, 1, 2, 1, 2, 2, 2])
            .WithCovariate("weight", [weight, 1, 1, 1, 1, 1, 1, 1]);
        var options = new CompareOptions { Strata = ["site"], Weights = "weight", Permutations = 9 };
        Close.To(carried, CarryOver.Of(Mst.Prepare(data, options).Samples));
    }

    [Theory]
    [InlineData(-1e-6, false)]
    [InlineData(1e-6, true)]
    public void Within_strata_the_test_rejects_exactly_the_null_values_outside_the_interval(double beyond, bool rejects)
    {
        var options = new CompareOptions { Strata = ["site"], Permutations = 199 };
        var data = SurvivalTable.Read(Faults.Path("strata-sparse"), new TableOptions().For(options));
        var upper = Mst.Compare(data, options).GetPrimary(Quantity.MstDifference).Upper!.Value;
        var test = Mst.Compare(data, options with { NullValue = upper + beyond }).GetPrimary(Quantity.MstDifference);
        Assert.Equal(rejects, test.PValue <= 0.05);
    }

    /// <summary>Those who outlast 2 have the events 3, 4 and 4, 6, and two and one of them are cured.</summary>
    [Fact]
    public void Under_delayed_entry_every_estimate_is_among_those_who_outlast_the_landmark()
    {
        var data = Trial.Of("1 2 3 4 9+ 9+", "4 6 9+").Data.WithCovariate("entry", [0, 0, 0, 0, 0, 0, 2, 1.5, 2]);
        var options = new CompareOptions { Entry = "entry", Landmark = 2, RmstHorizon = 5, Utility = new(0, 1) };
        var result = Mst.Compare(data, options);
        (Quantity Quantity, double First, double Second)[] expected =
        [
            (Quantity.CureDifference, 0.5, 1.0 / 3), (Quantity.MstDifference, 1.5, 3),
            (Quantity.RmstDifference, 17.0 / 4, 14.0 / 3), (Quantity.UtilityDifference, 7.0 / 4, 10.0 / 3),
        ];
        Assert.All(expected, each =>
        {
            var row = result.GetPrimary(each.Quantity);
            Close.To(each.First, row.First);
            Close.To(each.Second, row.Second);
            Assert.Equal(2, row.Estimand.Outlasting);
        });
        Assert.Equal([4, 3], result.Groups.Select(group => group.Count));
        Assert.DoesNotContain(result.Warnings, warning => warning.Code == "late_entry");
        Assert.Equal(2, (double)result.ToJsonObject()["contrasts"]![2]!["estimand"]!["landmark"]!);
    }

    [Fact]
    public void A_restricted_mean_that_ends_before_such_a_landmark_is_refused() => Assert.Contains(
        "must end after the landmark",
        Assert.Throws<MstException>(new CompareOptions { Entry = "entry", Landmark = 2, RmstHorizon = 2 }.Validate)
            .Message);

    [Fact]
    public void A_Gompertz_law_without_cure_has_its_own_plateau_in_a_survey()
    {
        var survey = Mst.SurveyModels(SurvivalTable.Read(Faults.Path("gompertz-plateau")));
        var fit = survey.Models.Single(model => model is { Group: "B", Model: "gompertz", HasCure: false });
        var (logRate, shape) = (fit.Coefficients[0].Estimate.Value!.Value, fit.Coefficients[1].Estimate.Value!.Value);
        Close.To(Math.Exp(Math.Exp(logRate) / shape), fit.Predictions[0].Cure.Value);
        Assert.Equal(0.434, fit.Predictions[0].Cure.Value!.Value, 3);
        Assert.Equal(1.61, fit.Predictions[0].Mst.Value!.Value, 2);
    }

    [Fact]
    public void Under_Coxs_model_too_a_cure_of_0_at_the_boundary_has_no_test()
    {
        var data = Trial.Of("1 2 3+ 4+ 5+ 6", "1 2 3+ 4+ 5+ 6+").Data;
        var options = new CompareOptions { Model = LatencyModel.Cox, Variance = VarianceMethod.Information };
        var row = Mst.Compare(data, options).GetPrimary(Quantity.CureDifference);
        Assert.Equal((0, null, null), (row.First, row.Lower, row.PValue));
    }
}
