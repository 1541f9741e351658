namespace MstInterop.Tests.R;

/// <summary>The cross-check of parametric models: what it compares, what it catches, and what it declines.</summary>
public sealed class ParametricCrosscheckTests(SharedR r) : IClassFixture<SharedR>
{
    private static readonly SurvivalData Data = Mixtures.Of(1, size: 80);

    private static readonly CompareOptions Weibull =
        new() { Model = LatencyModel.Weibull, Variance = VarianceMethod.Information, Permutations = 0 };

    [SkippableFact]
    public void Everything_is_checked_and_nothing_of_Coxs()
    {
        var result = Check(Data, Mst.Compare(Data, Weibull with { Latency = ["z2"], Landmark = 3.2 }));
        Assert.Empty(result.Differences);
        Assert.Empty(result.NotChecked);
        HashSet<string> expected =
        [
            "log_likelihood[A].gain", "aic[A]", "bic[B]", "uncured_beyond_follow_up[A, profile 1]",
            "mean_residual[B, profile 1].conf_high", "survreg[A].std_errors",
        ];
        Assert.Superset(expected, result.Checks.Select(check => check.Quantity).ToHashSet());
        Assert.DoesNotContain(result.Checks, check => check.Quantity.Contains("smcure"));
        Assert.DoesNotContain(result.Checks, check => check.Quantity.Contains("proportional_hazards"));
    }

    [SkippableFact]
    public void A_fit_that_stopped_short_of_the_maximum_fails()
    {
        static ModelFit Short(ModelFit model)
        {
            var shape = model.Coefficients[^1];
            var moved = shape with { Estimate = shape.Estimate with { Value = shape.Estimate.Value + 1e-3 } };
            return model with { Coefficients = model.Coefficients.Replace(shape, moved) };
        }

        Assert.Equal(["coefficient[A, latency: log(shape)]", "log_likelihood[A].gain"], Failures(Short));
    }

    [SkippableFact]
    public void A_boundary_that_is_below_Rs_maximum_fails()
    {
        var failures = Failures(model => model with { IsAtBoundary = true, LogLikelihood = model.LogLikelihood - 1 });
        Assert.Equal(["log_likelihood[A].gain"], failures);
    }

    [SkippableFact]
    public void A_true_boundary_is_checked_as_a_limit_and_its_contrasts_are_not()
    {
        var data = Mixtures.Of(1, size: 60, cured: 0);
        var comparison = Mst.Compare(data, Weibull);
        var group = comparison.Models.First(model => model.IsAtBoundary).Group;
        var result = Check(data, comparison);
        Assert.Empty(result.Differences);
        Assert.True(result.Checks.Single(check => check.Quantity == $"log_likelihood[{group}].gain").Passed);
        Assert.True(result.Checks.Single(check => check.Quantity == $"aic[{group}]").Passed);
        Assert.Contains("boundary", result.NotChecked.Single(check => check.Quantity == "mst_difference").Note);
    }

    [SkippableFact]
    public void Survreg_is_not_checked_under_a_background_hazard()
    {
        var result = Check(Data, Mst.Compare(Data, Weibull with { BackgroundHazard = "b" }));
        Assert.Empty(result.Differences);
        Assert.NotEmpty(result.NotChecked);
        Assert.All(result.NotChecked, check => Assert.Contains("a background hazard", check.Note));
    }

    [SkippableFact]
    public void A_model_too_large_for_R_is_not_checked()
    {
        var random = new Random(1);
        string[] names = [.. Enumerable.Range(1, 20).Select(number => $"x{number}")];
        var data = names.Aggregate(
            Mixtures.Of(1, size: 600),
            (rows, name) => rows.WithCovariate(name, [.. rows.Times.Select(_ => random.NextDouble())]));
        var result = Check(data, Mst.Compare(data, Weibull with { Covariates = [.. names] }));
        Assert.Empty(result.Differences);
        Assert.Contains("too large", result.NotChecked.Single(check => check.Quantity == "aic[A]").Note);
    }

    private string[] Failures(Func<ModelFit, ModelFit> change)
    {
        var comparison = Mst.Compare(Data, Weibull);
        var changed = comparison with { Models = comparison.Models.SetItem(0, change(comparison.Models[0])) };
        return [.. Check(Data, changed).Differences.Select(check => check.Quantity)];
    }

    private CrosscheckResult Check(SurvivalData data, Comparison comparison) =>
        Crosscheck.Prepare(data, comparison).Run(r.Session);
}
