using MstInterop.Reports;

namespace MstInterop.Tests.R;

/// <summary>
/// The cross-check of one model, a survey, subgroups and the verdicts. Each test plants several wrong numbers at once,
/// and requires those checks to fail and all others to pass.
/// </summary>
public sealed class FitCrosscheckTests(SharedR r) : IClassFixture<SharedR>
{
    private static readonly SurvivalData Data = Mixtures.Of(1, size: 50);

    private static readonly SurvivalData Ungrouped = SurvivalData.Create(Data.Times.AsSpan(), Data.Events.AsSpan());

    private static readonly FitOptions Cox =
        new() { Covariates = ["z1", "z2"], Variance = VarianceMethod.Sandwich, Landmark = 0.3 };

    private static readonly FitOptions Weibull =
        new() { Model = LatencyModel.Weibull, Variance = VarianceMethod.Information };

    [SkippableFact]
    public void A_models_check_is_complete_and_survives_storage()
    {
        var result = Crosscheck.Run(Data, Cox, r.Session);
        Assert.Empty(result.Differences);
        Assert.All(result.NotChecked, check => Assert.StartsWith("smcure", check.Quantity));
        Assert.Equal(Mst.Fit(Data, Cox), result.Analysis);
        Assert.Equal(result, CrosscheckResult.FromJson(result.ToJson()));
        Assert.Contains("<svg", Presentation.Of(result).ToHtml());
        Assert.Empty(Failures(Data, CureModel.FromJson(result.Analysis!.ToJson())));
    }

    [SkippableFact]
    public void Each_wrong_number_of_a_Cox_model_fails_its_own_check()
    {
        var model = Mst.Fit(Data, Cox);
        var (term, at, test) = (model.Fit.Coefficients[1], model.Fit.Predictions[0], model.Fit.HazardsChecks[0]);
        var fit = model.Fit with
        {
            Coefficients = model.Fit.Coefficients.SetItem(
                1,
                term with { Statistic = term.Statistic + 0.001, PValue = term.PValue + 0.001 }),
            Predictions =
            [
                at with
                {
                    Cure = at.Cure with { Lower = at.Cure.Lower + 0.001 },
                    MeanResidual = at.MeanResidual! with { Upper = at.MeanResidual.Upper * 1.001 },
                    Curve = at.Curve.SetItem(5, at.Curve[5] with { Survival = at.Curve[4].Survival }),
                },
            ],
            HazardsChecks = model.Fit.HazardsChecks.SetItem(
                0,
                test with
                {
                    AdjustedPValue = test.AdjustedPValue - 0.001,
                    Residuals = test.Residuals.SetItem(3, test.Residuals[4]),
                }),
        };
        var changed = WithDiagnostics(model with { Models = [fit] }, old => old with
        {
            Tail = old.Tail! with { WithoutLastEvent = old.Tail.WithoutLastEvent * 1.001 },
            IsTailSensitive = !old.IsTailSensitive,
        });
        string[] expected =
        [
            "coefficient[all, incidence: z1].statistic", "coefficient[all, incidence: z1].p_value",
            "cure[all, profile 1].conf_low", "mean_residual[all, profile 1].conf_high", "predicted[all, profile 1]",
            "proportional_hazards[all, z1].residuals", "proportional_hazards[all, z1].p_adjusted",
            "tail[all].without_last_event", "tail[all].is_sensitive",
        ];
        Assert.Equal(expected, Failures(Data, changed));
    }

    [SkippableFact]
    public void Each_wrong_number_of_a_bootstrap_fails_its_own_check()
    {
        var options = Weibull with { Variance = VarianceMethod.Bootstrap, Bootstrap = 2, BackgroundHazard = "b" };
        var model = Mst.Fit(Data, options);
        var at = model.Fit.Predictions[0];
        var fit = model.Fit with
        {
            Predictions = [at with { Mst = at.Mst with { StandardError = at.Mst.StandardError * 1.000001 } }],
            BootstrapResamples = 3,
            BootstrapAtBoundary = 1,
        };
        string[] expected = ["mst[all, profile 1].std_error", "bootstrap[all].resamples", "bootstrap[all].at_boundary"];
        Assert.Equal(expected, Failures(Data, model with { Models = [fit] }));
    }

    [SkippableFact]
    public void A_proper_maximum_that_is_called_a_boundary_fails()
    {
        var model = Mst.Fit(Data, Weibull);
        var changed = model with { Models = [model.Fit with { IsAtBoundary = true }] };
        Assert.Equal(["at_boundary[all]"], Failures(Data, changed));
    }

    [SkippableFact]
    public void Where_nobody_is_cured_a_wrong_MST_fails_against_the_law_without_cure()
    {
        var data = Mixtures.Of(1, size: 30, cured: 0);
        var model = Mst.Fit(data, Weibull);
        var at = model.Fit.Predictions[0];
        var fit = model.Fit with { Predictions = [at with { Mst = at.Mst with { Value = at.Mst.Value * 1.001 } }] };
        Assert.True(fit.IsAtBoundary);
        Assert.Equal(["mst[all, profile 1]"], Failures(data, model with { Models = [fit] }));
    }

    [SkippableFact]
    public void In_a_survey_a_wrong_ranking_a_wrong_BIC_and_a_missing_fit_fail()
    {
        var survey = Mst.SurveyModels(Ungrouped);
        ModelFit? Changed(ModelFit fit) => fit.Name switch
        {
            "exponential without cure" => fit with { LogLikelihood = fit.LogLikelihood - 100 },
            "lognormal without cure" => fit with { Bic = fit.Bic + 0.001 },
            "gamma" => null,
            _ => fit,
        };
        string[] expected =
        [
            "log_likelihood[all, exponential without cure]", "aic[all, exponential without cure]",
            "bic[all, lognormal without cure]", "ranking[all]", "aic_above_best[all, exponential without cure]",
            "log_likelihood[all, gamma]",
        ];
        var changed = survey with { Models = [.. survey.Models.Select(Changed).OfType<ModelFit>()] };
        Assert.Equal(expected, Failures(Ungrouped, changed));
    }

    [SkippableFact]
    public void Each_wrong_number_of_a_group_fails_its_own_check()
    {
        var comparison = Mst.Compare(Data, new() { SmallSample = true, Permutations = 0 });
        var (group, other) = (comparison.Groups[0], comparison.Groups[1]);
        group = group with
        {
            Mst = group.Mst with { Lower = group.Mst.Lower * 1.000001 },
            SmallSampleMst = group.SmallSampleMst! with { Upper = group.Mst.Upper },
            Curve = group.Curve.SetItem(9, group.Curve[9] with { AtRisk = 50, Lower = 0.5 }),
        };
        other = other with { SmallSampleMst = other.SmallSampleMst! with { Lower = 0 } };
        var changed = WithDiagnostics(comparison with { Groups = [group, other] }, old => old with
        {
            PlateauLength = old.PlateauLength + 0.001,
            CensoredShare = old.CensoredShare + 0.02,
            IsTailSensitive = !old.IsTailSensitive,
            FollowUp = FollowUpSupport.NoCureSeen,
            FollowUpModel = old.FollowUpModel == "weibull" ? "gompertz" : "weibull",
            RemainingUncured = old.RemainingUncured + 1e-5,
        });
        string[] expected =
        [
            "plateau_length[A]", "censored_share[A]", "curve[A].conf_low", "curve[A].at_risk", "mst[A].conf_low",
            "tail_sensitive[A]", "follow_up[A]", "follow_up_model[A]", "remaining_uncured[A]",
            "mst_small_sample[A].conf_high", "mst_small_sample[B].conf_low",
        ];
        Assert.Equal(expected, Failures(Data, changed));
    }

    [SkippableFact]
    public void The_verdict_agrees_on_grouped_times_with_weights_and_entries()
    {
        var data = Mixtures.Of(2, size: 1001, share => -3 * Math.Log(1 - share));
        data = data.WithCovariate("e", [.. data.Times.Select((time, row) => row % 3 * Math.Min(time, 1) / 3)]);
        var options = new FitOptions { Model = LatencyModel.Exponential, Variance = VarianceMethod.Sandwich };
        var result = Crosscheck.Run(data, options with { Weights = "z1", Entry = "e" }, r.Session);
        Assert.All(result.Checks, check => Assert.True(check.Passed, $"{check}"));
        Assert.InRange(result.Checks.Single(check => check.Quantity == "remaining_uncured[all]").R ?? 0, 0.01, 1);
    }

    [SkippableFact]
    public void A_verdict_that_rests_on_a_law_without_a_maximum_is_not_checked()
    {
        var data = Trial.Of("1 1 1 2+ 3+", "1 2 3 4+ 5+").Data;
        var result = Crosscheck.Run(data, new() { Permutations = 0 }, r.Session);
        Assert.Empty(result.Differences);
        Assert.Contains("no proper maximum", result.NotChecked.Single(check => check.Quantity == "follow_up[A]").Note);
    }

    [SkippableFact]
    public void A_sandwich_error_that_is_0_but_for_rounding_is_not_checked()
    {
        var options = new FitOptions { Model = LatencyModel.Exponential, Variance = VarianceMethod.Sandwich };
        var result = Crosscheck.Run(Trial.Of("0.3 0.3 90+", "0.3 80+").Data, options, r.Session);
        Assert.Empty(result.Differences);
        Assert.Contains("rounding", result.NotChecked.Single(check => check.Quantity == "covariance[all]").Note);
    }

    [SkippableFact]
    public void A_verdict_at_its_threshold_is_not_checked()
    {
        SurvivalData EndingAt(double end) => SurvivalData.Create(
            [.. Data.Times.Select(time => Math.Min(time, end))],
            [.. Data.Times.Zip(Data.Events, (time, isEvent) => isEvent && time < end)]);
        var (early, late) = (2.0, 10.0);
        while (late - early > 1e-7)
        {
            var middle = (early + late) / 2;
            var isSupported = Mst.Diagnose(EndingAt(middle))[0].Diagnostics.HasSufficientFollowUp;
            (early, late) = isSupported ? (early, middle) : (middle, late);
        }

        var result = Crosscheck.Run(EndingAt(late), Weibull, r.Session);
        Assert.Empty(result.Differences);
        Assert.Contains("near a tie", result.NotChecked.Single(check => check.Quantity == "follow_up[all]").Note);
    }

    [SkippableFact]
    public void A_wrong_number_in_one_subgroup_fails_there_alone()
    {
        var subgroups = Mst.By(Data, "z2", part => Mst.Fit(part, Weibull));
        var second = subgroups.Items[1];
        var wrong = WithDiagnostics(second.Result!, old => old with { Plateau = old.Plateau + 1 });
        var changed = subgroups with { Items = [subgroups.Items[0], second with { Result = wrong }] };
        var result = Crosscheck.Prepare(Data, changed).Run(r.Session);
        var difference = Assert.Single(result.Differences);
        Assert.Equal(("z2 = 1: plateau[all]", "1"), (difference.Quantity, difference.Subgroup));
        Assert.Equal(result, CrosscheckResult.FromJson(result.ToJson()));
    }

    [Fact]
    public void Data_with_other_subgroups_or_groups_are_refused()
    {
        var subgroups = Mst.By(Data, "z2", part => Mst.Fit(part, Weibull));
        var fewer = subgroups with { Items = [subgroups.Items[0]] };
        Assert.Contains("subgroups", Assert.Throws<MstException>(() => Crosscheck.Prepare(Data, fewer)).Message);
        var survey = Mst.SurveyModels(Ungrouped);
        Assert.Contains("groups 'all'", Assert.Throws<MstException>(() => Crosscheck.Prepare(Data, survey)).Message);
    }

    [SkippableFact]
    public void Null_options_still_mean_a_comparison() =>
        Assert.Equal(Mst.Compare(Data), Crosscheck.Run(Data, null, r.Session).Comparison);

    private static AnalysisResult WithDiagnostics(AnalysisResult result, Func<Diagnostics, Diagnostics> change)
    {
        var group = result.Groups[0] with { Diagnostics = change(result.Groups[0].Diagnostics) };
        return result with { Groups = result.Groups.SetItem(0, group) };
    }

    private string[] Failures(SurvivalData data, AnalysisResult result) =>
        [.. Crosscheck.Prepare(data, result).Run(r.Session).Differences.Select(check => check.Quantity)];
}
