using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;
using MstInterop.Core;
using MstInterop.Core.Lanes;

namespace MstInterop.Benchmarks;

/// <summary>
/// The time per vector multiplication, fused or not, in each kernel and in a loop of nothing else. The ratio says how
/// far a kernel is from the processor's limit.
/// </summary>
public class KernelBenchmarks
{
    /// <summary>The multiplications in one call of <see cref="Limit"/>.</summary>
    internal const int InLimit = 10 * Events;

    private const int Rows = TermBlock.Block;
    private const int Vectors = Rows / Processor.MaxLanes;
    private const int Coefficients = 101;
    private const int Events = 5000;

    // The multiplications in the source: 15 for an exponential, 13 for a logarithm, and those of the formula.
    private const int PerSubject = (3 * 15) + 13 + 29;
    private const int PerDrawnEvent = 13 + 11; // Four events in five take the short series.
    private const int PerPermutedEvent = 14;

    private readonly double[][] columns = [.. Enumerable.Range(0, Coefficients).Select(Uniform)];
    private readonly double[] matrix = new double[Coefficients * Coefficients];
    private readonly double[] events = [.. Uniform(0).Select(value => Math.Round(value))];
    private readonly CrossProducts<Lanes512> products = new(Rows);
    private readonly Aligned<double> block = TermBlock.New();
    private readonly TwoSamples samples = AllEvents();
    private CurveDraws curves = null!;

    [GlobalSetup]
    public void Prepare() => curves = new(samples.Pooled);

    [Benchmark(Baseline = true, OperationsPerInvoke = InLimit)]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Limit()
    {
        var x = Lanes512.Of(events[0] / 2);
        Lanes512 a = x, b = a + x, c = b + x, d = c + x, e = d + x;
        Lanes512 f = e + x, g = f + x, h = g + x, i = h + x, j = i + x;
        for (var step = 0; step < Events; step++)
        {
            (a, b, c, d, e) = (Step(a, x), Step(b, x), Step(c, x), Step(d, x), Step(e, x));
            (f, g, h, i, j) = (Step(f, x), Step(g, x), Step(h, x), Step(i, x), Step(j, x));
        }

        return Lanes512.Sum(a + b + c + d + e + f + g + h + i + j);
    }

    [Benchmark(OperationsPerInvoke = Coefficients * (Coefficients + 1) / 2 * Vectors)]
    public void InformationMatrix() => products.Add(columns, 0, columns[0], (.., ..), 1, matrix);

    [Benchmark(OperationsPerInvoke = Coefficients * Vectors)]
    public void Predictors() => LaneMath<Lanes512>.Combine(columns, columns[0], .., 0, block.Span[..Rows]);

    [Benchmark(OperationsPerInvoke = PerSubject * Vectors)]
    public void SubjectTerms()
    {
        columns[0].CopyTo(block.Span[TermBlock.Eta..]);
        columns[1].CopyTo(block.Span[TermBlock.Zeta..]);
        columns[2].CopyTo(block.Span[TermBlock.Lambda..]);
        TermBlock.OfAtRisk<Lanes512>(block, in events[0], in columns[3][0], 1, Rows);
    }

    [Benchmark(OperationsPerInvoke = PerDrawnEvent * Events * Vectors)]
    public object SmallSampleDraws() => curves.Draw(Rows, Seed.Of(1), Execution.Serial);

    [Benchmark(OperationsPerInvoke = PerPermutedEvent * Events * Vectors)]
    public object Permutations() => PermutationKernel.Run(
        samples,
        [new(Quantity.MstDifference)],
        Assignments.Of(samples, Rows, Seed.Of(1)),
        Execution.Serial);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes512 Step(Lanes512 value, Lanes512 x) => Lanes512.MultiplyAdd(x, x, value);

    internal static double[] Uniform(int index)
    {
        var stream = Seed.Of(1).Stream(index);
        return [.. Enumerable.Range(0, Rows).Select(_ => stream.Uniform())];
    }

    private static TwoSamples AllEvents()
    {
        double[] times = [.. Enumerable.Range(1, Events).Select(time => (double)time)];
        return TwoSamples.Create(times, [.. times.Select(_ => true)], [.. times.Select(time => time % 2 == 0)]).Value;
    }
}
