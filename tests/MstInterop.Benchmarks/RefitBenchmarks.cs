using BenchmarkDotNet.Attributes;
using MstInterop.Core;

namespace MstInterop.Benchmarks;

/// <summary>
/// The time per bootstrap refit on one thread: drawing the resample, fitting it, and reading one profile.
/// </summary>
public class RefitBenchmarks
{
    private const int Resamples = 2000;

    private Fit fit = null!;
    private Targets targets = null!;

    [Params("breast:ER+", "breast:ER-", "e1684:0", "e1684:1")]
    public string Group { get; set; } = "";

    [GlobalSetup]
    public void FitGroup()
    {
        var data = DataSets.Read(Group.Split(':')[0]);
        var options = new CompareOptions { Covariates = [.. data.Covariates.Select(covariate => covariate.Name)] };
        var prepared = Mst.Prepare(data, options);
        var sample = Group.Split(':')[1] == prepared.Labels.First ? prepared.Samples.First : prepared.Samples.Second;
        fit = LogisticCox.Fit(sample, prepared.Terms).Value;
        targets = prepared.Plan.Targets;
    }

    [Benchmark(OperationsPerInvoke = Resamples)]
    public object Refit() => fit.Estimate(targets, VariancePlan.Bootstrap(new(Resamples, Seed.Of(1)))).Value;
}
