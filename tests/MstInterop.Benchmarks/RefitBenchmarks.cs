using BenchmarkDotNet.Attributes;
using MstInterop.Analysis;
using MstInterop.Core.LogisticCox;
using MstInterop.Core.Resampling;

namespace MstInterop.Benchmarks;

/// <summary>The time per bootstrap refit on one thread: drawing the resample, fitting it, and reading one profile.</summary>
public class RefitBenchmarks
{
    private const int Resamples = 2000;

    private CureFit fit = null!;

    [Params("breast:ER+", "breast:ER-", "e1684:0", "e1684:1")]
    public string Group { get; set; } = "";

    [GlobalSetup]
    public void Fit()
    {
        var data = DataSets.Read(Group.Split(':')[0]);
        var options = new CompareOptions { Covariates = [.. data.Covariates.Select(covariate => covariate.Name)] };
        var (first, _, samples, design) = PreparedGroups.Of(data, options);
        fit = FittedGroup.FitOrThrow(Group, Group.Split(':')[1] == first ? samples.First : samples.Second, ModelSpecification.Of(design, options, samples.Pooled), Execution.Serial);
    }

    [Benchmark(OperationsPerInvoke = Resamples)]
    public object Refit() => fit.Estimate(new(VarianceMethod.Bootstrap, Resamples, BootstrapScheme.Plain, Seed.Of(1)), Execution.Serial);
}
