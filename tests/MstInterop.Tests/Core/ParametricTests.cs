using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MstInterop.Core;
using MstInterop.Tables;

namespace MstInterop.Tests.Core;

public class ParametricTests : Scratch
{
    public static TheoryData<LatencyModel> Families => [.. ParametricModel.Families];

    private static Sample Observation => Mst.Prepare(SurvivalTable.Read(Colon)).Samples.Second;

    /// <summary>Its estimates hold to about 1e-5. Its errors are from a numerical Hessian.</summary>
    [SkippableTheory]
    [InlineData("colon")]
    [InlineData("breast")]
    public void Fits_agree_with_flexsurvcure(string source)
    {
        var data = SurvivalTable.Read(source == "colon" ? Colon : Needs.PaperData("wang2005_breast.csv"));
        var prepared = Mst.Prepare(data);
        var rows = File.ReadLines(Fixture("flexsurvcure.csv")).Select(line => line.Replace("\"", "").Split(','));
        foreach (var (index, row) in rows.Where(row => row[0].StartsWith(source, StringComparison.Ordinal)).Index())
        {
            double Cell(int column) => row[column] == "Inf" ? double.PositiveInfinity : double.Parse(row[column], null);
            var group =
                row[0].Split(' ')[1] == prepared.Labels.First ? prepared.Samples.First : prepared.Samples.Second;
            var sample = Rescaled(group, source == "colon" ? 1 / 365.25 : 1);
            var model = new ParametricModel(ParametricModel.Families[index % 7]);
            var fit = model.Maximise(sample).Value;
            var at = fit.At().Value;

            Assert.InRange(fit.LogLikelihood!.Value - Cell(2), -1e-6, 1e-5);
            Assert.True((model with { HasCure = false }).Maximise(sample).Value.Aic <= Cell(4) + 2e-6, row[1]);

            // Under a falling Gompertz hazard, flexsurvcure's cure leaves out the law's own plateau.
            var coefficients = fit.Estimate(new()).Value.Coefficients;
            if (model.Family == LatencyModel.Gompertz && coefficients is [_, var logRate, < 0 and var shape])
            {
                Close.To(Cell(5) + ((1 - Cell(5)) * Math.Exp(Math.Exp(logRate) / shape)), at.Cure.Value, 1e-4);
                continue;
            }

            Close.To(Cell(5), at.Cure.Value, 1e-4);
            Close.To(Cell(6), at.Cure.StandardError / (at.Cure.Value * (1 - at.Cure.Value)), 1e-3);
            Close.To(Cell(10), at.Mst.Value, 1e-4);
            Close.To(row[11] == "NA" ? null : Cell(11), at.Mst.IsTestable ? at.Mst.StandardError : null, 1e-3);
        }
    }

    [SkippableFact]
    public void Covariates_reach_the_maximum_that_flexsurvcures_starts_miss()
    {
        var options = new CompareOptions { Model = LatencyModel.Weibull, Covariates = ["age", "stage"] };
        var model = Mst.Compare(CentredBreast(), options with { Variance = VarianceMethod.Information }).Models[0];

        Assert.Equal(-469.177207, model.LogLikelihood, 6);
        double[] expected = [-0.544185, -0.016696, 0.254647, 3.834296, 0.008586, -0.217748, 0.621775];
        Assert.All(expected.Zip(model.Coefficients), pair => Close.To(pair.First, pair.Second.Estimate.Value, 1e-6, 1));
    }

    [SkippableFact]
    public void A_background_hazard_gives_cure_relative_to_the_population()
    {
        Needs.R();
        using var session = Needs.OpenR();
        var columns = (MstInterop.R.RList)session.Evaluate("""
            d <- subset(survival::colon, etype == 2 & rx == "Obs")
            years <- d$time / 365.25
            rates <- unclass(survival::survexp.us)[, , "1990"]
            list(years = years, status = d$status, b = 365.25 * rates[cbind(floor(d$age + years) + 1, 2 - d$sex)])
            """).Value;
        double[] Column(string name) => [.. columns.Vector<double?>(name).Select(value => value!.Value)];
        var data = SurvivalData.Create(Column("years"), [.. Column("status").Select(status => status == 1)])
            .WithCovariate("b", Column("b"));
        var options = new FitOptions { Model = LatencyModel.Weibull, Variance = VarianceMethod.Information };
        var relative = Mst.Fit(data, options with { BackgroundHazard = "b" }).Fit;

        Assert.Equal(-480.174056, relative.LogLikelihood, 6);
        Assert.Equal(0.512274, relative.Predictions[0].Cure.Value!.Value, 6);
        Assert.Equal(0.424209, Mst.Fit(data, options).Fit.Predictions[0].Cure.Value!.Value, 6);
    }

    [Theory]
    [InlineData(0, 0.3)]
    [InlineData(1e-9, 0)]
    [InlineData(0.5, 0.1)]
    [InlineData(0.5, 0.2)]
    [InlineData(3, 2)]
    [InlineData(800, 0)]
    public void The_Gompertz_mean_is_the_area_under_its_curve(double slope, double location)
    {
        var law = new GompertzLaw(slope);
        Assert.Equal(1, law.Mean(location) / law.AreaBefore(100, location), 1e-10);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void The_derivatives_are_those_of_the_likelihood(LatencyModel family)
    {
        const double Step = 1e-5;
        var random = new Random(1);
        var source = Observation;
        ImmutableArray<double> Column(double most) => [.. source.Times.Select(_ => most * random.NextDouble())];
        var sample = Sample.Create(source.Times.AsSpan(), source.Events.AsSpan(), [Column(1), Column(1e-4)]).Value;
        foreach (var (link, skew) in Enum.GetValues<IncidenceLink>().Zip([0, -0.2, 1.7]))
        {
            var model = new ParametricModel(family, ModelTerms.Both("x"))
            {
                Link = link,
                Firth = true,
                HasBackground = true,
            };
            var rows = ParametricRows.Of(model, sample).Value;
            Evaluation At(int moved, double by)
            {
                var at = new Evaluation(rows.Size);
                new[] { 0.3, 0.4, -0.2, skew, 0.2, -0.1 }.CopyTo(at.Point, 0);
                at.Point[moved] += by;
                ParametricLikelihood.For(rows, Execution.Serial.Width).Evaluate(at);
                return at;
            }

            var centre = At(0, 0);
            var free = Enumerable.Range(0, rows.Size).Where(rows.IsFree).ToList();
            foreach (var j in free)
            {
                var up = At(j, Step);
                var down = At(j, -Step);
                Close.To((up.Objective - down.Objective) / (2 * Step), centre.Gradient[j], 1e-7, 100);
                foreach (var k in free.Where(k => k <= j))
                {
                    var bend = (down.Gradient[k] - up.Gradient[k]) / (2 * Step);
                    Close.To(bend, centre.Information[(j * rows.Size) + k], 1e-7, 100);
                }
            }
        }
    }

    [Theory]
    [InlineData(-4)]
    [InlineData(-1)]
    [InlineData(-0.26)]
    [InlineData(-0.1)]
    [InlineData(0)]
    [InlineData(0.1)]
    [InlineData(0.24)]
    [InlineData(0.5)]
    [InlineData(3)]
    public void The_generalised_gammas_tail_is_the_incomplete_gamma_function(double q)
    {
        var k = 1 / (q * q);
        for (var z = -4.0; z <= 1.5 + (q < 1 ? 4 : 0); z += 0.25)
        {
            var x = k * Math.Exp(q * z);
            var expected = q switch
            {
                0 => Normal.CDF(0, 1, -z),
                > 0 => SpecialFunctions.GammaUpperRegularized(k, x),
                _ => SpecialFunctions.GammaLowerRegularized(k, x),
            };
            Close.To(expected, Math.Exp(new LogGamma(q).LogSurvival(z).ByZ.Value), 1e-11, 1e-4);
        }
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void No_result_depends_on_the_units(LatencyModel family)
    {
        var read = SurvivalTable.Read(Colon, new() { Covariates = ["age"], Conditions = ["group=Lev+5FU"] });
        Prediction At(double time, double scale, double shift)
        {
            var data = SurvivalData.Create([.. read.Times.Select(t => t * time)], read.Events.AsSpan())
                .WithCovariate("age", [.. read.Covariates[0].Numbers.Select(age => (age * scale) + shift)]);
            var options = new FitOptions
            {
                Model = family,
                Covariates = ["age"],
                Landmark = 700 * time,
                Bootstrap = 5,
            };
            return Mst.Fit(
                data,
                options with
                {
                    At = [Profile.Typical.With("age", (70 * scale) + shift)],
                }).Fit.Predictions[0];
        }

        var plain = At(1, 1, 0);
        var scaled = At(1e-7, 1e6, 2e9);
        Close.To(plain.Cure.Value, scaled.Cure.Value, 1e-9);
        Close.To(plain.Mst.StandardError * 1e-7, scaled.Mst.StandardError, 1e-7);
        Close.To(plain.MeanResidual!.Value * 1e-7, scaled.MeanResidual!.Value, 1e-9);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(4)]
    [InlineData(30)]
    public void Mean_residual_times_are_those_of_algebra(double time)
    {
        Close.To(2, LatencyLaw.Of(LatencyModel.Exponential, 0, 0).Residual(time, Math.Log(2)), 1e-10);

        // A gamma law of shape 2 and rate 1, and a log-logistic one of shape 2 and scale 1.
        var gamma = LatencyLaw.Of(LatencyModel.Gamma, -0.5 * Math.Log(2), 0);
        Close.To((2 + time) / (1 + time), gamma.Residual(time, Math.Log(2)), 1e-10);
        var logistic = LatencyLaw.Of(LatencyModel.Loglogistic, -Math.Log(2), 0);
        Close.To((1 + (time * time)) * ((Math.PI / 2) - Math.Atan(time)), logistic.Residual(time, 0), 1e-10);
    }

    [Fact]
    public void A_sharp_Gompertz_law_has_its_mean()
    {
        // With a rate of e^−40 and a slope of 40, the mean is (40 + log 40 − γ) / 40 to many digits.
        Close.To((40 + Math.Log(40) - Constants.EulerMascheroni) / 40, new GompertzLaw(40).Mean(0), 1e-11);
    }

    [Fact]
    public void Without_a_plateau_nobody_is_cured_and_the_exponential_mean_is_exposure_over_events()
    {
        var sample = Sample.Create([1, 2, 3, 4, 10], [true, false, true, true, true]).Value;
        var fit = new ParametricModel(LatencyModel.Exponential).Maximise(sample).Value;
        Assert.True(fit.IsAtBoundary);
        Assert.Equal(0, fit.At().Value.Cure.Value);
        Close.To(20.0 / 4, fit.At().Value.Mst.Value, 1e-8);
    }

    /// <summary>
    /// The fit leaves e^−2 of the uncured beyond the follow-up, against e^−3.25 with three early events.
    /// </summary>
    [Fact]
    public void With_nobody_cured_the_cure_has_no_error_and_the_mean_has_one_only_if_it_is_hardly_extrapolated()
    {
        static CureEstimates Fit(double[] times) => new ParametricModel(LatencyModel.Exponential)
            .Maximise(Sample.Create(times, [true, false, true, true, true]).Value).Value.At().Value;
        var (far, near) = (Fit([1, 2, 3, 4, 10]), Fit([0.25, 0.5, 0.75, 1.5, 13]));
        Assert.All([far.Cure, far.Mst, near.Cure], moment => Assert.Equal(double.NaN, moment.Variance));
        Close.To(16.0 / 4 / Math.Sqrt(4), near.Mst.StandardError, 1e-7);
    }

    [Theory]
    [InlineData(-0.5, 0.0)]
    [InlineData(-3, -1.0)]
    [InlineData(-0.025, 0.01)]
    [InlineData(-0.025, 0.05)]
    [InlineData(-1e-7, 0.3)]
    [InlineData(-2, 9.0)]
    public void A_falling_Gompertz_hazard_has_a_plateau_and_the_mean_of_its_finite_times(double slope, double location)
    {
        var rate = Math.Exp(-slope - location);
        double Survival(double time) => Math.Exp(-rate * double.ExpM1(slope * time) / slope);
        double Density(double time) => rate * Math.Exp(slope * time) * Survival(time);
        double MeanAfter(double from) =>
            Integrate.GaussLegendre(time => (time - from) * Density(time), from, 90, 256)
            / Integrate.GaussLegendre(Density, from, 90, 256);
        var law = new GompertzLaw(slope);
        Close.To(Math.Exp(rate / slope), law.Lasting(location));
        Close.To(MeanAfter(0), law.Mean(location), 1e-8);
        Close.To(MeanAfter(1.5), law.Residual(1.5, location), 1e-8);
    }

    [Fact]
    public void An_event_at_time_0_is_placed_at_half_the_first_time()
    {
        CureModel Fit(double first) => Mst.Fit(
            SurvivalData.Create([first, 2, 3, 7, 30, 31, 0], [true, true, true, true, false, false, false]),
            new() { Model = LatencyModel.Lognormal, Variance = VarianceMethod.Information });
        Close.To(Fit(1).Fit.LogLikelihood, Fit(0).Fit.LogLikelihood);
        Assert.Contains(Fit(0).Warnings, warning => warning.Code == "event_at_zero");
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Events_at_one_time_have_no_maximum_but_for_the_exponential(LatencyModel family)
    {
        var outcome = new ParametricModel(family).Maximise(
            Sample.Create([2, 2, 2, 9], [true, true, true, false]).Value);
        Assert.Equal(family == LatencyModel.Exponential ? null : FailureKind.NotConverged, outcome.Failure?.Kind);
    }

    [Fact]
    public void A_bootstrap_refit_is_a_fresh_fit_of_the_resample()
    {
        var model = new ParametricModel(LatencyModel.Loglogistic);
        var plan = new BootstrapPlan(3, Seed.Of(1));
        var refits = model.Maximise(Observation).Value.Resamples(new(), plan).Value;
        var fresh = model.Maximise(new BootstrapDraws(Observation, plan.Scheme, plan.Seed).Resample(2)).Value;
        Close.To(fresh.At().Value.Mst.Value, refits[2].Profiles[0].Whole.Mst.Value, 1e-8);
    }

    /// <summary>The breast data, with age centred and stage as 0 or 1.</summary>
    internal static SurvivalData CentredBreast()
    {
        var path = Needs.PaperData("wang2005_breast.csv");
        var read = SurvivalTable.Read(path, new() { Covariates = ["age", "tumor_stage"] });
        var ages = read.Covariates[0].Numbers;
        return SurvivalData.FromColumns(read.Times, read.Events, read.Groups)
            .WithCovariate("age", [.. ages.Select(age => age - ages.Average())])
            .WithCovariate("stage", [.. read.Covariates[1].Numbers.Select(stage => stage - 1)]);
    }

    private static Sample Rescaled(Sample sample, double factor) =>
        Sample.Create([.. sample.Times.Select(time => time * factor)], sample.Events.AsSpan()).Value;
}
