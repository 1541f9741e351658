using MstInterop.Core;
using MstInterop.Tables;

namespace MstInterop.Tests.Core;

/// <summary>The statistics behind the checks of assumptions, against algebra and R.</summary>
public class AssumptionTests
{
    /// <summary>R's coxph, with Breslow's ties, of the censorings before the last event on x and x².</summary>
    [Fact]
    public void The_test_of_censoring_is_Coxs_score_test()
    {
        var data =
            SurvivalTable.Read(Faults.Path("ps-censoring"), new() { Covariates = ["x"], Conditions = ["group=A"] });
        var x = data.Covariates[0].Numbers;
        double[] tied = [.. data.Times.Select(time => Math.Round(time, 1))];
        var sample = Sample.Create(tied, data.Events.AsSpan(), [x, [.. x.Select(value => value * value)]]).Value;
        var test = CensoringTest.Of(sample)!;
        Close.To(117.009044821, test.Statistic, 1e-8);
        Close.To(Math.Exp(-117.009044821 / 2), test.PValue, 1e-6);
        Assert.Equal(0, test.Strongest);
    }

    /// <summary>R's glm gives a deviance of 60.3938530848 for the square.</summary>
    [Fact]
    public void A_missing_square_has_the_likelihood_ratio_test_and_none_once_it_is_a_term()
    {
        var data = SurvivalTable.Read(Faults.Path("ps-quadratic"), new() { Covariates = ["x"] });
        var samples = Mst.Prepare(data, new() { Covariates = ["x", "x^2"] }).Samples;
        var expected = MathNet.Numerics.SpecialFunctions.Erfc(Math.Sqrt(60.3938530848 / 2));
        Close.To(expected, MissingProduct.Of(samples, 1, [(0, 0)])!.PValue, 1e-6);
        Assert.Null(MissingProduct.Of(samples, 2, [(0, 0)]));
    }

    /// <summary>
    /// Twenty events give four bins, which end after 3, 10, 18 and 20 of them. Without cure the exponential hazard is
    /// the events over the time at risk, and each bin expects that times its own time at risk.
    /// </summary>
    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void The_test_of_fit_is_Poissons_deviance_of_the_bins_and_the_plateau(double entry)
    {
        double[] times = [.. Enumerable.Range(1, 20).Select(time => (double)time), 30, 30];
        var sampling = new Sampling { Entries = [.. times.Select(_ => entry)] };
        var sample = Sample.Create(times, Array.ConvertAll(times, time => time < 30), [], sampling).Value;
        var test = new ParametricModel(LatencyModel.Exponential) { HasCure = false }.Maximise(sample).Value.TestFit()!;

        double[] edges = [entry, 3.5, 10.5, 18.5, 20.5, 30];
        int[] observed = [3, 7, 8, 2, 0];
        var hazard = 20 / times.Sum(time => time - entry);
        double Expected(int bin) =>
            hazard * times.Sum(time => Math.Clamp(time, edges[bin], edges[bin + 1]) - edges[bin]);
        var deviance =
            observed.Select((count, bin) => count == 0 ? 0 : 2 * count * Math.Log(count / Expected(bin))).Sum();
        Close.To(deviance, test.Deviance, 1e-6);
        Assert.Equal(5, test.DegreesOfFreedom);
    }

    [Theory]
    [InlineData(0.8, 0)]
    [InlineData(1.5, 0)]
    [InlineData(0.25, 0)]
    [InlineData(0.8, 1)]
    [InlineData(0.4, 2)]
    public void Smooth_times_show_no_visits_however_skewed_or_shifted(double spread, double shift)
    {
        var found = Enumerable.Range(0, 60).Count(trial =>
        {
            var stream = Seed.Of(1).Replicate(trial).Stream(0);
            Sample Draw(int count)
            {
                double[] times =
                [
                    .. Enumerable.Range(0, count)
                        .Select(_ => shift + Math.Exp(
                            MathNet.Numerics.Distributions.Normal.InvCDF(0, spread, stream.OpenUniform()))),
                ];
                return Sample.Create(times, Array.ConvertAll(times, _ => true)).Value;
            }

            return UnequalVisits.Of(TwoSamples.Of(Draw(30), Draw(120)).Value) is not null;
        });
        Assert.InRange(found, 0, 1);
    }

    [Fact]
    public void The_periods_of_yearly_and_quarterly_visits_are_found()
    {
        var visits = UnequalVisits.Of(Mst.Prepare(SurvivalTable.Read(Faults.Path("visits"))).Samples)!;
        Assert.Equal(0, visits.Coarser);
        Close.To(1, visits.Period, 0.01);
        Close.To(0.25, visits.OtherPeriod, 0.01);
    }
}
