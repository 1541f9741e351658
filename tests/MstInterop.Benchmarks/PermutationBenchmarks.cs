using BenchmarkDotNet.Attributes;
using MstInterop.Core;
using MstInterop.Core.Lanes;

namespace MstInterop.Benchmarks;

/// <summary>The time per permutation of a whole test of the MST: the sweep, the p-value and the interval.</summary>
public class PermutationBenchmarks
{
    private const int Permutations = 2_000_000;

    private static readonly ContrastPlan All = new() { Permutations = Permutations };
    private static readonly ContrastPlan MstOnly = All with { Quantities = [Quantity.MstDifference] };
    private TwoSamples samples = null!;

    [Params("leukaemia", "colon")]
    public string Data { get; set; } = "";

    [GlobalSetup]
    public void Read() => samples = Mst.Prepare(DataSets.Read(Data)).Samples;

    [Benchmark(Baseline = true, OperationsPerInvoke = Permutations)]
    public object Bits512() => Test(MstOnly, VectorWidth.Bits512, 1);

    [Benchmark(OperationsPerInvoke = Permutations)]
    public object Bits256() => Test(MstOnly, VectorWidth.Bits256, 1);

    [Benchmark(OperationsPerInvoke = Permutations)]
    public object Bits128() => Test(MstOnly, VectorWidth.Bits128, 1);

    [Benchmark(OperationsPerInvoke = Permutations)]
    public object TwoThreads() => Test(MstOnly, Processor.Widest, 2);

    [Benchmark(OperationsPerInvoke = Permutations)]
    public object WithCureAndRatio() => Test(All, Processor.Widest, 1);

    /// <summary>The global tests of the MST and of cure, with the same subjects in three groups.</summary>
    [Benchmark(OperationsPerInvoke = Permutations)]
    public object ThreeGroups()
    {
        var pooled = samples.Pooled;
        int[] groups = [.. Enumerable.Range(0, pooled.Count).Select(row => row % 3)];
        var three = SeveralSamples.Create(pooled.Times.AsSpan(), pooled.Events.AsSpan(), groups).Value;
        return GlobalTests.Run(three, KaplanMeier.Estimator, All).Value;
    }

    private ContrastSet Test(ContrastPlan plan, VectorWidth width, int threads) =>
        Contrasts.Compare(samples, KaplanMeier.Estimator, plan, new(threads) { Width = width }).Value;
}
