using MstInterop.Core;
using MstInterop.Core.Lanes;
using MstInterop.Reports;

namespace MstInterop.Tests.Core;

public class LogisticCoxTests
{
    private static readonly ModelTerms Both = ModelTerms.Both("z1", "z2");
    private static readonly Targets OneProfile = new() { Profiles = [[0.5, -0.5]], Landmark = 0.5 };

    [Property(MaxTest = 30)]
    public void Newton_equals_its_EM_twin(int seed, bool tied, bool incidence, bool latency)
    {
        var sample = SampleOf(seed, tied);
        var terms = new ModelTerms(["z1", "z2"], incidence ? [0, 1] : [], latency ? [1, 0] : []);
        var fit = LogisticCox.Fit(sample, terms).Value;
        var (coefficients, logLikelihood) = new ExpectationMaximization(sample, terms).Fit(2000, 1e-13);
        var estimates = fit.Estimate(OneProfile).Value;
        Close.To(logLikelihood, fit.LogLikelihood, 1e-11);
        Assert.All(coefficients.Zip(estimates.Coefficients), pair => Close.To(pair.First, pair.Second, 1e-5, 1));
    }

    [Property(MaxTest = 50)]
    public void The_score_is_zero_at_the_fit(int seed, bool tied)
    {
        var fit = (LogisticCoxFit)Fit(SampleOf(seed, tied));
        var rows = fit.Rows;
        var subjects = fit.Subjects;
        double Sum(Func<int, double> term) => Enumerable.Range(0, rows.Count).Sum(i => rows.Weights[i] * term(i));
        double ByIncidence(int i) => subjects[i].Uncured - subjects[i].Incidence;
        double ByLatency(int i) => rows.Events[i] - (subjects[i].Uncured * subjects[i].Hazard);
        for (var c = 0; c < Both.Count; c++)
        {
            double Value(int i) => c == 0 ? 1 : fit.Sample.Covariates[Both.Columns[c]][rows.Source[i]];
            Close.To(0, Sum(i => Value(i) * (c < Both.FirstLatency ? ByIncidence(i) : ByLatency(i))), 1e-8, 1);
        }

        for (var k = 0; k < rows.TimeCount; k++)
        {
            var exposure = Sum(i => rows.TimeIndex[i] >= k ? subjects[i].Uncured * subjects[i].Risk : 0);
            Close.To(rows.EventCounts[k], fit.Solution.Point.Jumps[k] * exposure, 1e-9);
        }
    }

    [Property(MaxTest = 50)]
    public void Counts_as_weights_equal_repeated_rows(int seed, bool tied)
    {
        var sample = SampleOf(seed, tied);
        var draws = new BootstrapDraws(sample, BootstrapScheme.Plain, Seed.Of(seed));
        var repeated = Fit(draws.Resample(0));
        var layout = new QuantityLayout(repeated, OneProfile);
        var expected = new double[layout.Slots.Length];
        repeated.ReadValues(layout, expected);

        var whole = (LogisticCoxFit)Fit(sample);
        var solver = new NewtonSolver(whole.Design, Execution.Serial);
        solver.Rows.Load(draws.Counts(0));
        var actual = new double[expected.Length];
        whole.NewReader(OneProfile).Read(solver.FitAfresh()!.Value, layout.Slots, actual);
        Close.To(repeated.LogLikelihood, solver.LogLikelihood);
        Assert.All(expected.Zip(actual), pair => Close.To(pair.First, pair.Second, 1e-8, 1));
    }

    [Property(MaxTest = 10)]
    public void A_bootstrap_equals_fresh_fits_to_the_same_resamples(int seed, bool tied)
    {
        var sample = SampleOf(seed, tied);
        var plan = new BootstrapPlan(30, Seed.Of(seed));
        double VarianceOf(Func<Estimates, double> statistic)
        {
            double Refitted(Sample resample) => statistic(Fit(resample).Estimate(OneProfile).Value);
            return Math.Pow(Bootstrap.OneSample(sample, Refitted, plan).Value.StandardError!.Value, 2);
        }

        var estimates = Fit(sample).Estimate(OneProfile, VariancePlan.Bootstrap(plan)).Value;
        var matrix = estimates.Covariance;
        Close.To(VarianceOf(each => each.Profiles[0].Whole.Mst.Value), estimates.Profiles[0].Whole.Mst.Variance, 1e-6);
        Close.To(
            VarianceOf(each => each.Coefficients[1] + each.Coefficients[3]),
            matrix[1][1] + matrix[3][3] + (2 * matrix[1][3]),
            1e-6);
    }

    [Theory]
    [InlineData(120, false)]
    [InlineData(22, true)]
    public void Kept_refits_give_the_same_estimates_at_any_profile(int size, bool someAtBoundary)
    {
        var fit = Fit(Generated.Of(2, size).Samples.First);
        var plan = new BootstrapPlan(200, Seed.Of(1));
        var kept = fit.KeepingRefits(plan, new(2)).Value;
        var expected = fit.Estimate(OneProfile, VariancePlan.Bootstrap(plan)).Value;
        Assert.True(kept.KeepsRefits);
        Assert.Equal(someAtBoundary, expected.Bootstrap!.AtBoundary > 0);
        Assert.Equal(expected, kept.Estimate(OneProfile, VariancePlan.Bootstrap(plan)).Value);

        var other = VariancePlan.Bootstrap(plan with { Seed = Seed.Of(2) });
        Assert.Equal(fit.Estimate(OneProfile, other), kept.Estimate(OneProfile, other));
    }

    [Fact]
    public void Refits_that_would_fill_the_memory_are_not_kept() =>
        Assert.False(Fit(SampleOf(1, false)).KeepingRefits(new(1_000_000, Seed.Of(1))).Value.KeepsRefits);

    [Theory]
    [InlineData(VarianceMethod.Information)]
    [InlineData(VarianceMethod.Sandwich)]
    public void A_saturated_incidence_has_the_covariance_of_two_binomial_logits(VarianceMethod variance)
    {
        // Of those with x = 0, 3 of 5 are uncured, and of the others 2 of 6. The slope is the difference of the logits.
        bool[] events = [true, true, true, true, true, .. new bool[6]];
        var data = SurvivalData.Create([1, 2, 3, 4, 5, 9, 9, 9, 9, 9, 9], events)
            .WithCovariate("x", [0, 1, 0, 1, 0, 0, 0, 1, 1, 1, 1]);
        var matrix = Mst.Fit(data, new() { Incidence = ["x"], Variance = variance }).Fit.Covariance;
        const double First = (1 / 3.0) + (1 / 2.0);
        const double Second = (1 / 2.0) + (1 / 4.0);
        double[] expected = [First, -First, -First, First + Second];
        Assert.All(expected.Zip(matrix.SelectMany(row => row)), pair => Close.To(pair.First, pair.Second, 1e-9));
    }

    [Property(MaxTest = 20)]
    public void Neither_the_covariates_scale_nor_the_time_unit_matters(int seed, VarianceMethod variance)
    {
        var generated = Generated.Of(seed);
        var options = Generated.Options(variance);
        var expected = Mst.Compare(
            generated.Data,
            options with
            {
                At = [Profile.Typical.With("z1", 1).With("z2", 0.5)],
            }).Contrasts[0];
        var moved = generated.With(subject =>
            subject with
            {
                Time = 365.25e3 * subject.Time,
                Covariates = [subject.Covariates[0] + 2000, subject.Covariates[1] * 1e6],
            });
        var actual = Mst.Compare(
            moved.Data,
            options with
            {
                At = [Profile.Typical.With("z1", 2001).With("z2", 0.5e6)],
            }).Contrasts[0];
        Close.To(365.25e3 * expected.First, actual.First, 1e-9);
        Close.To(365.25e3 * expected.Second, actual.Second, 1e-9);
        Close.To(365.25e3 * expected.StandardError, actual.StandardError, 1e-6);
    }

    [Property(MaxTest = 6)]
    public void Threads_row_order_and_vector_width_change_nothing(
        int seed,
        VarianceMethod variance,
        BootstrapScheme scheme)
    {
        var generated = Generated.Of(seed, 60, 0.25);
        var options = Generated.Options(variance) with { Permutations = 19, BootstrapScheme = scheme, Landmark = 0.5 };
        var reversed = generated with
        {
            Subjects = [.. generated.Subjects[..60].Reverse(), .. generated.Subjects[60..].Reverse()],
        };
        static ContrastSet Compare(PreparedComparison prepared, Execution execution) =>
            Contrasts.Compare(prepared.Samples, prepared.Estimator, prepared.Plan, execution).Value;

        var expected = Compare(Mst.Prepare(generated.Data, options), Execution.Serial);
        foreach (var width in Enum.GetValues<VectorWidth>())
        {
            var actual = Compare(Mst.Prepare(reversed.Data, options), new(3) { Width = width });
            Assert.Equal(expected, actual);
            Assert.Equal(expected.First.Fit.TestHazards(), actual.First.Fit.TestHazards().AsEnumerable());
        }

        Assert.Equal(Mst.Compare(generated.Data, options).ToJson(), Mst.Compare(reversed.Data, options).ToJson());
    }

    [Fact]
    public void Swapping_the_groups_mirrors_a_nested_bootstrap()
    {
        var data = Generated.Of(1).Data;
        var options = Generated.Options(VarianceMethod.Bootstrap) with { Permutations = 59 };
        var expected = Mst.Compare(data, options).Contrasts[1];
        var actual = Mst.Compare(data, options with { Groups = ("B", "A") }).Contrasts[1];
        Assert.Equal((-expected.Upper, -expected.Lower, expected.PValue), (actual.Lower, actual.Upper, actual.PValue));
        Assert.NotNull(actual.Lower);
    }

    [Fact]
    public void Without_early_censoring_the_incidence_is_a_binomial_logit()
    {
        // Three of five are uncured, and the Nelson-Aalen jumps among them are 1/3, 1/2 and 1.
        var model = Mst.Fit(
            SurvivalData.Create([1, 2, 4, 9, 9], [true, true, true, false, false]),
            new() { Variance = VarianceMethod.Information, Landmark = 1.5 }).Fit;
        Close.To(Math.Log(3 / 2.0), model.Coefficients[0].Estimate.Value, 1e-10);
        Close.To(Math.Sqrt((1 / 3.0) + (1 / 2.0)), model.Coefficients[0].Estimate.StandardError, 1e-9);
        Close.To(1 + Math.Exp(-1 / 3.0) + (2 * Math.Exp(-5 / 6.0)), model.Predictions[0].Mst.Value, 1e-10);
        Close.To(0.5 + (2 * Math.Exp(-0.5)), model.Predictions[0].MeanResidual!.Value, 1e-10);
        Close.To(0.4 + (0.6 * Math.Exp(-1 / 3.0)), model.Predictions[0].SurvivalAt(1.5)?.Survival, 1e-10);
    }

    [Fact]
    public void Separation_is_named_and_the_predictions_are_its_limits()
    {
        // Nobody with x = 1 is cured, and half of the others are.
        var data = SurvivalData
            .Create([1, 2, 3, 4, 5, 6, 9, 9, 9], [true, true, true, true, true, true, false, false, false])
            .WithCovariate("x", [1, 0, 1, 0, 1, 0, 0, 0, 0]);
        var model = Mst.Fit(
            data,
            new()
            {
                Incidence = ["x"],
                Variance = VarianceMethod.Information,
                At = [Profile.Typical.With("x", 0), Profile.Typical.With("x", 1)],
            });
        Assert.Contains(
            "incidence term 'x'",
            Assert.Single(model.Warnings, warning => warning.Code == "boundary_fit").Message);
        Assert.Null(model.Fit.Coefficients[1].Estimate.Value);
        Close.To(0.5, model.Fit.Predictions[0].Cure.Value, 1e-6);
        Close.To(0, model.Fit.Predictions[1].Cure.Value, 1e-6, 1);
    }

    [Theory]
    [InlineData(VarianceMethod.Bootstrap)]
    [InlineData(VarianceMethod.Information)]
    [InlineData(VarianceMethod.Sandwich)]
    public void Where_nobody_is_cured_the_cure_probabilities_are_0_and_have_no_test(VarianceMethod variance)
    {
        var result = Mst.Compare(
            Generated.Of(1).With(subject => subject with { IsEvent = true }).Data,
            Generated.Options(variance));
        var cure = result.GetContrast(Quantity.CureDifference);
        Assert.Equal((0, 0, null), (cure.First, cure.Second, cure.PValue));
        Assert.NotNull(result.GetContrast(Quantity.MstDifference).PValue);
    }

    [Fact]
    public void A_monotone_likelihood_is_named()
    {
        var data = SurvivalData
            .Create([1, 2, 3, 4, 5, 6, 9, 9], [true, true, true, true, true, true, false, false])
            .WithCovariate("x", [1, 1, 1, 0, 0, 0, 0, 1]);
        var model = Mst.Fit(data, new() { Latency = ["x"] });
        Assert.Contains(
            "latency term 'x'",
            Assert.Single(model.Warnings, warning => warning.Code == "boundary_fit").Message);
        Assert.Contains("unbounded", model.ToText());
    }

    [Fact]
    public void A_fit_that_does_not_converge_is_refused_by_term()
    {
        // The covariate orders the events, with gaps too unequal for any finite β to approach the limit.
        var data = SurvivalData
            .Create([1, 2, 3, 4, 5, 9, 9], [true, true, true, true, true, false, false])
            .WithCovariate("x", [100, 2.001, 2, 1, -100, 0, 3]);
        var error = Assert.Throws<MstException>(() => Mst.Fit(data, new() { Latency = ["x"] }));
        Assert.Equal(FailureKind.NotConverged, error.Kind);
        Assert.Contains("latency term 'x'", error.Message);
    }

    private static Sample SampleOf(int seed, bool tied) => Generated.Of(seed, 120, tied ? 0.5 : null).Samples.First;

    private static Fit Fit(Sample sample) => LogisticCox.Fit(sample, Both).Value;
}
