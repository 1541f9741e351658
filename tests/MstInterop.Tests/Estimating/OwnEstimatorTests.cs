using MstInterop.Core;

namespace MstInterop.Tests.Estimating;

/// <summary>An estimator that the product does not have gets contrasts, permutations and the bootstrap.</summary>
public class OwnEstimatorTests
{
    private static readonly TwoSamples Samples = Trial.Of("1 2 4 8 9+ 9+", "2 3 5 6 7 9+ 9+ 9+").Samples;

    [Fact]
    public void Without_early_censoring_counting_gives_Kaplan_Meiers_contrasts()
    {
        var plan = new ContrastPlan { Permutations = 9999 };
        var expected = Contrasts.Compare(Samples, KaplanMeier.Estimator, plan).Value.Rows;
        var actual = Contrasts.Compare(Samples, new Counting(), plan).Value.Rows;
        Assert.Equal(6, actual.Length);
        foreach (var (kaplanMeier, counted) in expected.Zip(actual))
        {
            Close.To(kaplanMeier.Inferred.Estimate, counted.Inferred.Estimate);
            Close.To(kaplanMeier.Inferred.StandardError, counted.Inferred.StandardError);
        }

        Assert.Equal(expected[1].Inferred.PValue, actual[1].Inferred.PValue);
    }

    [Fact]
    public void Its_bootstrap_gives_a_cure_fraction_the_binomial_variance()
    {
        var plan = new ContrastPlan { Variance = VarianceMethod.Bootstrap, Bootstrap = 10_000 };
        var estimates = Contrasts.Compare(Samples, new Counting(), plan).Value.Second.Estimates;
        Close.To(3 / 8.0 * (5 / 8.0) / 8, estimates.Profiles[0].Whole.Cure.Variance, 0.05);
        Assert.Equal(10_000, estimates.Bootstrap!.Resamples);
    }

    /// <summary>Takes every censored subject as cured.</summary>
    private sealed record Counting : Estimator
    {
        public override string Name => "counting";

        public override Outcome<Fit> Fit(Sample sample, Execution execution) =>
            sample.EventCount > 0 ? new CountingFit(this, sample) : new Failure(FailureKind.NoEvents, "No events.");
    }

    private sealed class CountingFit(Estimator estimator, Sample sample) : Fit(estimator, sample)
    {
        protected override Estimates Analytic(Targets targets, bool sandwich)
        {
            var times = Sample.Times.Where((_, row) => Sample.Events[row]).ToList();
            var cure = 1 - ((double)times.Count / Sample.Count);
            var mean = times.Average();
            var mst = new Moment(mean, times.Sum(time => Math.Pow((time - mean) / times.Count, 2)));
            return new() { Profiles = [new(new(new(cure, cure * (1 - cure) / Sample.Count), mst, 0))] };
        }

        protected override CureCurve? CurveOf(ImmutableArray<double> profile) => null;
    }
}
