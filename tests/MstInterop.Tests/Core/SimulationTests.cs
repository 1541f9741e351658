using MathNet.Numerics;
using MstInterop.Core;
using MstInterop.Core.Simulation;
using MstInterop.Studies;

namespace MstInterop.Tests.Core;

public class SimulationTests
{
    [Theory]
    [InlineData("I.1", 0, 0, 0.50, 0.50)]
    [InlineData("I.4", 0, 0, 0.50, 0.50)]
    [InlineData("I.5", 0, 1.09, 0.65, 0.45)]
    [InlineData("I.8", 0, 0.18, 0.44, 0.34)]
    [InlineData("I.9", 0, 0.52, 0.50, 0.50)]
    [InlineData("II.1", 6, 1.68, 0.52, 0.28)]
    [InlineData("II.2", 7, -0.82, 0.46, 0.48)]
    public void Built_in_settings_have_the_papers_differences_and_censoring(
        string name,
        int profile,
        double difference,
        double firstCensored,
        double secondCensored)
    {
        var scenario = Scenarios.BuiltIn(name);
        Close.To(difference, scenario.Truth().Value[profile].Mst, 0.005, 1);
        Close.To(
            firstCensored,
            scenario.First.Draw(50_000, Seed.Of(1).Stream(0)).Average(subject => subject.IsEvent ? 0 : 1),
            0.025,
            1);
        Close.To(
            secondCensored,
            scenario.Second.Draw(50_000, Seed.Of(1).Stream(1)).Average(subject => subject.IsEvent ? 0 : 1),
            0.025,
            1);
    }

    [Fact]
    public void True_means_are_their_integrals()
    {
        static Arm Of(Law latency) => new(Arm.IncidenceOf(0.3), latency, null);
        Close.To(0.99 / 2, Of(new(Family.Exponential, 2)).Mst([]), 1e-10);
        Close.To(
            SpecialFunctions.GammaLowerIncomplete(1 / 0.75, Math.Log(100)) / 0.75 / Math.Pow(1.5, 1 / 0.75),
            Of(new(Family.Weibull, 0.75, 1.5)).Mst([]),
            1e-10);
        Close.To(2 + 0.99 - (0.99 * 0.99 / 2), Of(new(Family.Uniform, 2, 3)).Mst([]), 1e-10);
        Close.To(1 + Math.Exp(-2) + Math.Exp(-4), (Of(new(Family.Exponential, 2)) with { VisitInterval = 1 }).Mst([]));
    }

    [Theory]
    [InlineData("Gompertz", 1, 0.3, null)]
    [InlineData("Lognormal", 0.2, 0.8, null)]
    [InlineData("Gamma", 0.7, 2, null)]
    [InlineData("Gamma", 3, 2, 0.5)]
    public void Large_samples_estimate_the_true_values(string family, double first, double second, double? visits)
    {
        var arm = new Arm(
            Arm.IncidenceOf(0.3),
            new(Enum.Parse<Family>(family), first, second),
            new(Family.Uniform, 0, 20))
        {
            VisitInterval = visits,
        };
        var group = Mst.Diagnose(
            SurvivalData.FromRecords(
                arm.Draw(40_000, Seed.Of(1).Stream(0)),
                subject => subject.Time,
                subject => subject.IsEvent))[0];
        Close.To(0, group.Mst.Value - arm.Mst([]), 4, group.Mst.StandardError!.Value);
        Close.To(0, group.Cure.Value - 0.3, 4, group.Cure.StandardError!.Value);
    }

    [Fact]
    public void Exact_sums_do_not_depend_on_the_order_and_give_the_mean_and_its_error()
    {
        double[] values = [1e16, 1, -1e16, 3];
        static ExactSums Sum(IEnumerable<double> terms) => terms.Select(ExactSums.Of).Aggregate((a, b) => a + b);
        Assert.Equal(Sum(values), Sum(values.Order()));
        Assert.Equal(1, Sum(values).Mean(4).Value);
        Close.To(Math.Sqrt(7 / 3.0), Sum([1, 2, 6]).Mean(3).Error);
    }
}
