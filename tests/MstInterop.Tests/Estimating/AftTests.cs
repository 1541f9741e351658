using MathNet.Numerics.Distributions;
using MstInterop.Core;
using MstInterop.Tables;

namespace MstInterop.Tests.Estimating;

public class AftTests
{
    private static readonly FitOptions Aft = new() { Model = LatencyModel.Aft, Covariates = ["x"], Bootstrap = 5 };

    /// <summary>
    /// Where x is 0, six have the event at 1 to 6, and four are cured. Where it is 1, the times are twice those, and
    /// two are cured. Nobody leaves early, so the model is saturated.
    /// </summary>
    private static readonly SurvivalData Doubled = SurvivalData.FromRecords(
        Enumerable.Range(0, 18).ToList(),
        row => row < 12 ? (1 + (row / 2)) * (1.0 + (row % 2)) : 1e6,
        row => row < 12,
        _ => "A",
        ("x", row => row < 16 ? row % 2 : 0));

    /// <summary>Expected values are from an independent implementation in R, at both groups' mean age.</summary>
    [SkippableFact]
    public void The_tabulated_answers()
    {
        ImmutableArray<string> names = ["age", "tumor_stage"];
        var (path, read) = (Needs.PaperData("wang2005_breast.csv"), new TableOptions { Covariates = names });
        var at = Profile.Typical.With("age", SurvivalTable.Read(path, read).Covariates[0].Numbers.Average());
        var data = SurvivalTable.Read(path, read with { Where = [("group", "ER+")] });
        var fit = Mst.Fit(data, Aft with { Covariates = names, At = [at.With("tumor_stage", 1)] }).Models[0];
        double[] slopes = [-0.015408128, 0.227570302, 0.012232508, -0.294383714];
        Assert.All(
            slopes.Zip(fit.Coefficients[1..]),
            both => Close.To(both.First, both.Second.Estimate.Value, 1e-9, 1));
        Close.To(0.62484218, fit.Predictions[0].Cure.Value, 1e-8);
        Close.To(43.5736040, fit.Predictions[0].Mst.Value, 1e-8);
        Assert.False(fit.HasLikelihood);
    }

    [Theory]
    [InlineData(0, null, null, 0.4, 3.5)]
    [InlineData(1, null, null, 0.25, 7)]
    [InlineData(0, 4.0, null, 0.6, 2.5)]
    [InlineData(1, 5.0, null, 0.75, 3)]
    [InlineData(0, null, 2.0, 0.4, 2.5)]
    [InlineData(1, 9.0, 3.0, 0.5, 3)]
    public void Doubled_times_by_hand(double x, double? horizon, double? landmark, double cure, double mean)
    {
        var options = Aft with { At = [Profile.Typical.With("x", x)], Horizon = horizon, Landmark = landmark };
        var fit = Mst.Fit(Doubled, options).Models[0];
        Close.To(Math.Log(2), fit.Coefficients[^1].Estimate.Value, 1e-9);
        Close.To(cure, fit.Predictions[0].Cure.Value, 1e-9);
        Close.To(mean, (fit.Predictions[0].MeanResidual ?? fit.Predictions[0].Mst).Value, 1e-9);
    }

    [Fact]
    public void A_stored_curve_keeps_its_steps_also_beyond_the_follow_up()
    {
        var model = Mst.Fit(Doubled, Aft with { At = [Profile.Typical.With("x", 0), Profile.Typical.With("x", 18)] });
        var rows = AnalysisResult.FromJson(model.ToJson()).Models[0].Predictions;
        Close.To(0.8, rows[0].SurvivalAt(2.9)?.Survival, 1e-9);
        Close.To(0.4, rows[0].SurvivalAt(1e9)?.Survival, 1e-9);

        // At x = 18 the times are 2^18 times as long, so that 4 to 6 are beyond a million.
        Close.To(0.5, rows[1].UncuredBeyondFollowUp, 1e-9);
        Close.To(1 / 6.0, rows[1].SurvivalAt(5.5 * (1 << 18))?.UncuredSurvival, 1e-9);
    }

    [Property(MaxTest = 50)]
    public void The_running_sums_are_those_over_all_pairs(Trial trial)
    {
        double[] residuals = [.. trial.Rows.Select(row => row.Time).Order()];
        double[] values = [.. residuals.Select((_, place) => Math.Sin(place))];
        var (kernel, above, around) = (new LaplaceSums(values.Length), values.ToArray(), values.ToArray());
        kernel.Load(residuals, 0.3);
        kernel.Above(values, above);
        kernel.Around(values, around);
        double Sum(double at, Func<double, double> of) => residuals.Zip(values, (r, v) => v * of((r - at) / 0.3)).Sum();
        Assert.All(residuals.Index(), each =>
        {
            Close.To(Sum(each.Item, gap => Laplace.CDF(0, 1, gap)), above[each.Index], 1e-12, 1);
            Close.To(Sum(each.Item, gap => Laplace.PDF(0, 1, gap)), around[each.Index], 1e-12, 1);
        });
    }

    [Property(MaxTest = 20)]
    public void A_refit_from_the_whole_samples_fit_is_a_fresh_fit_of_the_repeated_rows(int seed, bool tied)
    {
        var sample = Generated.Of(seed, 150, tied ? 0.1 : null).Samples.First;
        var model = new AcceleratedFailureTime(ModelTerms.Both("z1", "z2"));
        var plan = new BootstrapPlan(2, Seed.Of(seed), BootstrapScheme.Plain);
        var targets = new Targets { Profiles = [[0.5, -0.5]] };
        var refit = model.Fit(sample, Execution.Serial).Value.Resamples(targets, plan).Value[0];
        var fresh = model.Fit(new BootstrapDraws(sample, plan.Scheme, plan.Seed).Resample(0), Execution.Serial).Value;
        var expected = fresh.Estimate(targets).Value;
        Assert.All(expected.Coefficients.Zip(refit.Coefficients), pair => Close.To(pair.First, pair.Second, 1e-7, 1));
        Close.To(expected.Profiles[0].Whole.Mst.Value, refit.Profiles[0].Whole.Mst.Value, 1e-7);
    }

    [Theory]
    [InlineData("1 2 3 4 5 6", "did not converge")]
    [InlineData("1 9+ 2 9+ 3 9+", "a level has no event")]
    [InlineData("1 2 1 2 9+ 9+", "too few different event times")]
    public void What_has_no_fit_is_an_error_that_says_why(string rows, string cause)
    {
        var data = Trial.Of(rows, rows).Data.WithCovariate("x", [.. Enumerable.Range(0, 12).Select(row => row % 2.0)]);
        Assert.Contains(cause, Assert.Throws<MstException>(() => Mst.Fit(data, Aft)).Message);
    }

    [Fact]
    public void A_resample_without_a_fit_is_counted_as_dropped()
    {
        // A resample of 18 misses both of the cured where x is 1 with a chance of 12%.
        var model = Mst.Fit(Doubled, Aft with { Bootstrap = 400 });
        Assert.InRange(model.Models[0].BootstrapDropped, 30, 100);
        Assert.Contains(model.Warnings, warning => warning.Code == "resamples_dropped");
    }

    [Theory]
    [InlineData("--weights age", "no weights")]
    [InlineData("--entry sex", "no delayed entry")]
    [InlineData("--variance sandwich", "no sandwich variance")]
    [InlineData("--life-years 9", "no life-years")]
    public void What_it_lacks_is_refused_by_name(string flags, string cause) =>
        Ran.Mst(["compare", Needs.Example("colon.csv"), "--model=aft", .. flags.Split(' ')]).IsRefusal(2, cause);
}
