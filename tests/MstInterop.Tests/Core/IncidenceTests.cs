using MstInterop.Core;
using MstInterop.Tables;

namespace MstInterop.Tests.Core;

/// <summary>The links and Firth's penalty, with Cox's latency.</summary>
public class IncidenceTests : Scratch
{
    public static TheoryData<IncidenceLink> Links => [.. Enum.GetValues<IncidenceLink>()];

    /// <summary>
    /// The values are from an independent EM that stopped up to 2e-8 short. The cross-check's EM agrees with us to
    /// 1e-14.
    /// </summary>
    [SkippableTheory]
    [InlineData(IncidenceLink.Probit, false, -0.351042152, -0.010953273, 0.166393857, -0.013567818, 0.482195517)]
    [InlineData(IncidenceLink.Cloglog, false, -0.806249284, -0.014390684, 0.220617450, -0.013564885, 0.481926636)]
    [InlineData(IncidenceLink.Logit, true, -0.558725064, -0.017371505, 0.269085312, -0.013576689, 0.482150265)]
    public void The_breast_data_give_the_known_coefficients(IncidenceLink link, bool firth, params double[] expected)
    {
        var options = new CompareOptions { Covariates = ["age", "stage"], Link = link, Firth = firth, Bootstrap = 2 };
        var model = Mst.Compare(ParametricTests.CentredBreast(), options).Models[0];
        Assert.All(expected.Zip(model.Coefficients), pair => Close.To(pair.First, pair.Second.Estimate.Value, 3e-8, 1));
    }

    /// <summary>With one binary covariate every link is the same model.</summary>
    [Theory]
    [MemberData(nameof(Links))]
    public void A_saturated_incidence_does_not_depend_on_the_link(IncidenceLink link)
    {
        var data = SurvivalTable.Read(Colon, new() { Covariates = ["node4"] });
        foreach (var variance in Enum.GetValues<VarianceMethod>())
        {
            var options = new FitOptions
            {
                Covariates = ["node4"],
                At = [Profile.Typical.With("node4", 1)],
                Bootstrap = 20,
            };
            var logistic = Mst.Fit(data, options with { Variance = variance }).Fit;
            var other = Mst.Fit(data, options with { Variance = variance, Link = link }).Fit;
            Close.To(logistic.LogLikelihood, other.LogLikelihood);
            Close.To(logistic.Predictions[0].Cure.StandardError, other.Predictions[0].Cure.StandardError, 1e-6);
            Close.To(logistic.Predictions[0].Mst.StandardError, other.Predictions[0].Mst.StandardError, 1e-6);
            Close.To(logistic.HazardsChecks[0].Statistic, other.HazardsChecks[0].Statistic, 1e-6);
        }
    }

    [Theory]
    [MemberData(nameof(Links))]
    public void Separation_advises_the_penalty_which_ends_it(IncidenceLink link)
    {
        // All four with x = 1 have the event, and three of the eight others.
        var data = SurvivalData
            .Create([1, 3, 5, 7, 2, 4, 6, 9, 9, 9, 9, 9], [.. Enumerable.Range(0, 12).Select(i => i < 7)])
            .WithCovariate("x", [.. Enumerable.Range(0, 12).Select(i => i < 4 ? 1.0 : 0)]);
        var options = new FitOptions
        {
            Incidence = ["x"],
            At = [Profile.Typical.With("x", 1)],
            Link = link,
            Bootstrap = 5,
        };
        var plain = Mst.Fit(data, options);
        Assert.Equal(0, plain.Fit.Predictions[0].Cure.Value);
        Assert.Contains("Firth", plain.Warnings.Single(warning => warning.Code == "boundary_fit").Message);

        // The penalty of a saturated logistic model adds half a subject to each cell.
        var penalised = Mst.Fit(data, options with { Firth = true }).Fit;
        Assert.False(penalised.IsAtBoundary);
        if (link == IncidenceLink.Logit)
        {
            Close.To(0.5 / 5, penalised.Predictions[0].Cure.Value, 1e-9);
        }
    }

    [Theory]
    [MemberData(nameof(Links))]
    public void A_penalised_refit_is_a_fresh_fit_of_the_resample(IncidenceLink link)
    {
        var prepared = Mst.Prepare(
            SurvivalTable.Read(Colon, new() { Covariates = ["age"] }),
            new() { Covariates = ["age"] });
        var estimator = LogisticCox.Estimator(prepared.Terms, new(link, Firth: true));
        var sample = prepared.Samples.First;
        var plan = new BootstrapPlan(2, Seed.Of(1));
        var refit = estimator
            .Fit(sample, Execution.Serial)
            .Value.Resamples(
                new()
                {
                    Profiles =
                    [
                        [70],
                    ],
                },
                plan)
            .Value[1];
        var fresh = estimator
            .Fit(new BootstrapDraws(sample, plan.Scheme, plan.Seed).Resample(1), Execution.Serial)
            .Value;
        Close.To(fresh.At(70).Value.Cure.Value, refit.Profiles[0].Whole.Cure.Value, 1e-7);
    }
}
