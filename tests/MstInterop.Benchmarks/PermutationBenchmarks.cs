using BenchmarkDotNet.Attributes;
using MstInterop.Analysis;
using MstInterop.Core.Inference;
using MstInterop.Core.Lanes;
using MstInterop.Core.Resampling;
using MstInterop.Core.Samples;

namespace MstInterop.Benchmarks;

/// <summary>The time per permutation of a whole test of the MST: the sweep, the p-value and the interval.</summary>
public class PermutationBenchmarks
{
    private const int Permutations = 2_000_000;

    private static readonly Estimand[] MstOnly = [new(Quantity.MstDifference)];
    private static readonly CompareOptions Options = new() { Permutations = Permutations };
    private TwoSamples samples = null!;

    [Params("leukaemia", "colon")]
    public string Data { get; set; } = "";

    [GlobalSetup]
    public void Read() => samples = PreparedGroups.Of(DataSets.Read(Data), Options).Samples;

    [Benchmark(Baseline = true, OperationsPerInvoke = Permutations)]
    public object Bits512() => Test(MstOnly, VectorWidth.Bits512, 1);

    [Benchmark(OperationsPerInvoke = Permutations)]
    public object Bits256() => Test(MstOnly, VectorWidth.Bits256, 1);

    [Benchmark(OperationsPerInvoke = Permutations)]
    public object Bits128() => Test(MstOnly, VectorWidth.Bits128, 1);

    [Benchmark(OperationsPerInvoke = Permutations)]
    public object TwoThreads() => Test(MstOnly, Processor.Widest, 2);

    [Benchmark(OperationsPerInvoke = Permutations)]
    public object WithCureAndRatio() => Test(Options.Estimands, Processor.Widest, 1);

    private List<Contrast> Test(Estimand[] estimands, VectorWidth width, int threads) => KaplanMeierContrasts.Of(samples, estimands, Options, new Execution(threads) { Width = width });
}
