using BenchmarkDotNet.Attributes;
using MstInterop.R;
using MstInterop.Tables;

namespace MstInterop.Benchmarks;

/// <summary>Reading a million rows of time, status and group, here and in an R that is already running.</summary>
public class ReadingBenchmarks : IDisposable
{
    private string path = "";
    private RscriptSession session = null!;

    [GlobalSetup]
    public void Write()
    {
        var random = new Random(1);
        path = Path.GetTempFileName();
        session = new();
        string Line(int row) =>
            FormattableString.Invariant($"{Math.Round(10 * random.NextDouble(), 6)},{random.Next(2)},{"AB"[row % 2]}");
        File.WriteAllLines(path, Enumerable.Range(0, 1_000_000).Select(Line).Prepend("time,status,group"));
    }

    [GlobalCleanup]
    public void Dispose()
    {
        session.Dispose();
        File.Delete(path);
        GC.SuppressFinalize(this);
    }

    [Benchmark(Baseline = true)]
    public object Ours() => SurvivalTable.Read(path);

    [Benchmark]
    public object ReadCsv() => session.Evaluate("nrow(read.csv(path))", RValue.List(("path", RValue.Texts(path))));
}
