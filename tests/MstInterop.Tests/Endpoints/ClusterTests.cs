using MathNet.Numerics.Distributions;
using MstInterop.Tables;

namespace MstInterop.Tests.Endpoints;

public class ClusterTests
{
    private static readonly SurvivalData Data = Mixtures.Of(3, size: 90);

    public static TheoryData<string> Designs =>
        ["landmark=0.3 rmst=2", "propensity=z1", "covariates=z1", "covariates=z1 model=weibull standardize=true"];

    /// <summary>Expected values are from an independent implementation in R.</summary>
    [Theory]
    [InlineData(Quantity.CureDifference, -0.065, 0.0643989303)]
    [InlineData(Quantity.MstDifference, 0.432162919, 0.3270456518)]
    public void The_tabulated_answers(Quantity quantity, double estimate, double error)
    {
        var data = SurvivalTable.Read(Faults.Path("cluster"), new() { Covariates = ["centre"] });
        var row = Mst.Compare(data, new() { Cluster = "centre" }).GetContrast(quantity);
        Close.To(estimate, row.Estimate, 1e-8);
        Close.To(error, row.StandardError, 1e-8);
        Assert.Equal(18, row.DegreesOfFreedom);
        Close.To(2 * StudentT.CDF(0, 1, 18, -Math.Abs(row.Statistic!.Value)), row.PValue, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void Clusters_of_one_give_the_robust_errors_times_their_factor(string design)
    {
        var options = Options(design) with { Weights = design.Contains("propensity") ? null : "one" };
        var data = Rows(row => [row]).WithCovariate("one", [.. Data.Times.Select(_ => 1.0)]);
        var factor = Math.Sqrt(180 / 178.0);
        Assert.All(
            Mst.Compare(data, options).Contrasts.Zip(Mst.Compare(data, options with { Cluster = "id" }).Contrasts),
            pair => Close.To(factor * pair.First.StandardError, pair.Second.StandardError, 1e-7));
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void Copies_of_a_subject_within_its_cluster_add_no_information(string design)
    {
        var options = Options(design) with { Cluster = "id" };
        var (once, thrice) = (Rows(row => [row]), Rows(row => [row, row, row]));
        Assert.All(Mst.Compare(once, options).Contrasts.Zip(Mst.Compare(thrice, options).Contrasts), pair =>
        {
            Close.To(pair.First.StandardError, pair.Second.StandardError, 1e-6);
            Close.To(pair.First.PValue, pair.Second.PValue, 1e-5);
        });
    }

    [Fact]
    public void Groups_that_move_together_in_every_cluster_differ_without_error()
    {
        var twins = Enumerable.Range(0, 2 * 90).ToList();
        var data = SurvivalData.FromRecords(
            twins,
            row => Data.Times[row / 2] + (row % 2),
            row => Data.Events[row / 2],
            row => $"{row % 2}",
            ("pair", row => row / 2));
        var row = Mst.Compare(data, new() { Cluster = "pair" }).GetContrast(Quantity.MstDifference);
        Close.To(-1, row.Estimate);
        Assert.InRange(row.StandardError ?? 0, 0, 1e-7);
    }

    [Theory]
    [InlineData("--permutations 99")]
    [InlineData("--strata centre")]
    [InlineData("--small-sample")]
    [InlineData("--variance information --model cox")]
    [InlineData("--bootstrap-scheme by-status --model cox")]
    public void What_takes_subjects_one_by_one_is_refused_by_name(string flags) =>
        Faults.Run($"cluster --cluster centre {flags}").IsRefusal(2, "--cluster", flags.Split(' ')[0]);

    [Fact]
    public void The_groups_themselves_are_too_few_clusters() =>
        Assert.Contains("cluster", Assert.ThrowsAny<MstException>(() => Mst.Compare(
            Data.WithFactor("arm", [.. Data.Groups!.Codes.Select(code => $"{code}")]),
            new() { Cluster = "arm" })).Message);

    private static CompareOptions Options(string design) =>
        new CompareOptions { Permutations = 0, Variance = VarianceMethod.Sandwich }
            .With([.. design.Split(' ').Select(each => new Setting(each.Split('=')[0], each.Split('=')[1]))]);

    private static SurvivalData Rows(Func<int, int[]> copies) => SurvivalData.FromRecords(
        Enumerable.Range(0, Data.Count).SelectMany(copies).ToList(),
        row => Data.Times[row],
        row => Data.Events[row],
        row => Data.Groups!.Levels[Data.Groups.Codes[row]],
        ("z1", row => Data.Covariates[0].Numbers[row]),
        ("id", row => row));
}
