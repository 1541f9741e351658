using MstInterop.Analysis;
using MstInterop.Core.Lanes;
using MstInterop.Core.LogisticCox;
using MstInterop.Core.Resampling;
using MstInterop.Core.Samples;
using MstInterop.Reports;

namespace MstInterop.Tests.Core;

public class LogisticCoxTests
{
    private static readonly ModelTerms Both = new(["z1", "z2"], [0, 1], [0, 1]);

    [Property(MaxTest = 30)]
    public void Newton_equals_its_EM_twin(int seed, bool tied, bool incidence, bool latency)
    {
        var (sample, terms) = (SampleOf(seed, tied), new ModelTerms(["z1", "z2"], incidence ? [0, 1] : [], latency ? [1, 0] : []));
        var (fit, (coefficients, logLikelihood)) = (Fit(sample, terms), new ExpectationMaximization(sample, terms).Fit(2000, 1e-13));
        Close.To(logLikelihood, fit.Solver.LogLikelihood, 1e-11);
        Assert.All(coefficients.Zip(fit.Values), pair => Close.To(pair.First, pair.Second, 1e-5, 1));
    }

    [Property(MaxTest = 50)]
    public void The_score_is_zero_at_the_fit(int seed, bool tied)
    {
        var fit = Fit(SampleOf(seed, tied), Both);
        var (rows, subjects) = (fit.Solver.Rows, fit.Subjects);
        double Sum(Func<int, double> term) => Enumerable.Range(0, rows.Count).Sum(i => rows.Weights[i] * term(i));
        for (var c = 0; c < Both.Count; c++)
        {
            var score = Sum(i => rows.Columns[c][i] * (c < Both.FirstLatency ? subjects[i].Uncured - subjects[i].Incidence : rows.Events[i] - (subjects[i].Uncured * subjects[i].Hazard)));
            Close.To(0, score, 1e-8, 1);
        }

        for (var k = 0; k < rows.TimeCount; k++)
        {
            Close.To(rows.EventCounts[k], fit.Solver.Point.Jumps[k] * Sum(i => rows.TimeIndex[i] >= k ? subjects[i].Uncured * subjects[i].Risk : 0), 1e-9);
        }
    }

    [Property(MaxTest = 50)]
    public void Counts_as_weights_equal_repeated_rows(int seed, bool tied)
    {
        var (sample, random) = (SampleOf(seed, tied), new Random(seed));
        int[] rows = [.. Enumerable.Range(0, sample.Count).Select(_ => random.Next(sample.Count)).Order()];
        var (design, repeated) = (CureDesign.Of(sample, Both).Value!, Fit(sample.Rows(rows), Both));
        var solver = new NewtonSolver(design, Processor.Widest, default);
        solver.Rows.Load([.. Enumerable.Range(0, sample.Count).Select(row => rows.Count(drawn => drawn == row))]);
        var values = new double[repeated.Values.Length];
        new FitQuantities(solver, design, repeated.Targets).Read(solver.FitAfresh(), values);
        Close.To(repeated.Solver.LogLikelihood, solver.LogLikelihood);
        Assert.All(repeated.Values.Zip(values), pair => Close.To(pair.First, pair.Second, 1e-8, 1));
    }

    [Property(MaxTest = 10)]
    public void A_bootstrap_equals_fresh_fits_to_the_same_resamples(int seed, bool tied)
    {
        var sample = SampleOf(seed, tied);
        var means = Enumerable.Range(0, 30).Select(index =>
        {
            var stream = Seed.Of(seed).Stream(index);
            return Fit(sample.Rows([.. Enumerable.Range(0, sample.Count).Select(_ => stream.Below(sample.Count)).Order()]), Both).Values[^1];
        }).ToList();
        var estimates = Fit(sample, Both).Estimate(new(VarianceMethod.Bootstrap, 30, BootstrapScheme.Plain, Seed.Of(seed)), Execution.Serial);
        Close.To(MathNet.Numerics.Statistics.Statistics.Variance(means), estimates.Profiles[0].Whole.Mst.Variance, 1e-6);
    }

    [Property(MaxTest = 20)]
    public void Neither_the_covariates_scale_nor_the_time_unit_matters(int seed, VarianceMethod variance)
    {
        var (generated, options) = (Generated.Of(seed), Generated.Options(variance));
        var expected = Mst.Compare(generated.Data, options with { At = [Profile.Typical.With("z1", 1).With("z2", 0.5)] }).Contrasts[0];
        var moved = generated.With(subject => subject with { Time = 365.25e3 * subject.Time, Covariates = [subject.Covariates[0] + 2000, subject.Covariates[1] * 1e6] });
        var actual = Mst.Compare(moved.Data, options with { At = [Profile.Typical.With("z1", 2001).With("z2", 0.5e6)] }).Contrasts[0];
        Close.To(365.25e3 * expected.First, actual.First, 1e-9);
        Close.To(365.25e3 * expected.Second, actual.Second, 1e-9);
        Close.To(365.25e3 * expected.StandardError, actual.StandardError, 1e-6);
    }

    [Property(MaxTest = 6)]
    public void Threads_row_order_and_vector_width_change_nothing(int seed, VarianceMethod variance, BootstrapScheme scheme)
    {
        var (generated, options) = (Generated.Of(seed, 60, 0.25), Generated.Options(variance) with { Permutations = 19, BootstrapScheme = scheme, Landmark = 0.5 });
        var reversed = generated with { Subjects = [.. generated.Subjects[..60].Reverse(), .. generated.Subjects[60..].Reverse()] };
        var expected = Mst.Compare(generated.Data, options with { Threads = 1 }).ToJson();
        Assert.All(Enum.GetValues<VectorWidth>(), width => Assert.Equal(expected, Analyses.Compare(reversed.Data, options, new(3) { Width = width }).ToJson()));
    }

    [Fact]
    public void Swapping_the_groups_mirrors_a_nested_bootstrap()
    {
        var (data, options) = (Generated.Of(1).Data, Generated.Options(VarianceMethod.Bootstrap) with { Permutations = 59 });
        var (expected, actual) = (Mst.Compare(data, options).Contrasts[1], Mst.Compare(data, options with { Groups = ("B", "A") }).Contrasts[1]);
        Assert.Equal((-expected.Upper, -expected.Lower, expected.PValue), (actual.Lower, actual.Upper, actual.PValue));
        Assert.NotNull(actual.Lower);
    }

    [Fact]
    public void Without_early_censoring_the_incidence_is_a_binomial_logit()
    {
        // Three of five are uncured, and the Nelson-Aalen jumps among them are 1/3, 1/2 and 1.
        var model = Mst.Fit(SurvivalData.Create([1, 2, 4, 9, 9], [true, true, true, false, false]), new() { Variance = VarianceMethod.Information, Landmark = 1.5 }).Fit;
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
        var data = SurvivalData.Create([1, 2, 3, 4, 5, 6, 9, 9, 9], [true, true, true, true, true, true, false, false, false]).WithCovariate("x", [1, 0, 1, 0, 1, 0, 0, 0, 0]);
        var model = Mst.Fit(data, new() { Incidence = ["x"], Variance = VarianceMethod.Information, At = [Profile.Typical.With("x", 0), Profile.Typical.With("x", 1)] });
        Assert.Contains("incidence term 'x'", Assert.Single(model.Warnings, warning => warning.Code == "boundary_fit").Message);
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
        var result = Mst.Compare(Generated.Of(1).With(subject => subject with { IsEvent = true }).Data, Generated.Options(variance));
        var cure = result.GetContrast(Quantity.CureDifference);
        Assert.Equal((0, 0, null), (cure.First, cure.Second, cure.PValue));
        Assert.NotNull(result.GetContrast(Quantity.MstDifference).PValue);
    }

    [Fact]
    public void A_monotone_likelihood_is_named()
    {
        var data = SurvivalData.Create([1, 2, 3, 4, 5, 6, 9, 9], [true, true, true, true, true, true, false, false]).WithCovariate("x", [1, 1, 1, 0, 0, 0, 0, 1]);
        var model = Mst.Fit(data, new() { Latency = ["x"] });
        Assert.Contains("latency term 'x'", Assert.Single(model.Warnings, warning => warning.Code == "boundary_fit").Message);
        Assert.Contains("unbounded", model.ToText());
    }

    [Fact]
    public void A_fit_that_does_not_converge_is_refused_by_term()
    {
        // The covariate orders the events, with gaps too unequal for any finite β to approach the limit.
        var data = SurvivalData.Create([1, 2, 3, 4, 5, 9, 9], [true, true, true, true, true, false, false]).WithCovariate("x", [100, 2.001, 2, 1, -100, 0, 3]);
        var error = Assert.Throws<MstException>(() => Mst.Fit(data, new() { Latency = ["x"] }));
        Assert.Equal(FailureKind.NotConverged, error.Kind);
        Assert.Contains("latency term 'x'", error.Message);
    }

    private static Sample SampleOf(int seed, bool tied) => PreparedGroups.Of(Generated.Of(seed, 120, tied ? 0.5 : null).Data, Generated.Options()).Samples.First;

    private static CureFit Fit(Sample sample, ModelTerms terms) => CureFit.Of(sample, terms, new([[0.5, -0.5]]), Execution.Serial).Value!;
}
