using BenchmarkDotNet.Attributes;
using MstInterop.Core;

namespace MstInterop.Benchmarks;

/// <summary>One parametric fit from its own starting values, with the cure, the MST and their variances.</summary>
public class ParametricBenchmarks
{
    private Sample sample = null!;

    [Params("breast:ER+", "breast:ER-", "colon:Obs", "colon:Lev+5FU")]
    public string Group { get; set; } = "";

    [Params(
        LatencyModel.Weibull,
        LatencyModel.Gamma,
        LatencyModel.Lognormal,
        LatencyModel.Loglogistic,
        LatencyModel.Gompertz)]
    public LatencyModel Family { get; set; }

    [GlobalSetup]
    public void ReadGroup()
    {
        var prepared = Mst.Prepare(DataSets.Read(Group.Split(':')[0]));
        sample = Group.Split(':')[1] == prepared.Labels.First ? prepared.Samples.First : prepared.Samples.Second;
    }

    [Benchmark]
    public CureEstimates Fit() => new ParametricModel(Family).Maximise(sample).Value.At().Value;
}

/// <summary>How a parametric fit grows with the rows, none of which are tied.</summary>
public class ParametricGrowthBenchmarks
{
    private Sample sample = null!;

    [Params(10_000, 100_000, 1_000_000)]
    public int Rows { get; set; }

    [Params(LatencyModel.Weibull, LatencyModel.Gengamma)]
    public LatencyModel Family { get; set; }

    [GlobalSetup]
    public void Draw()
    {
        var random = new Random(1);
        var times = new double[Rows];
        var events = new bool[Rows];
        for (var row = 0; row < Rows; row++)
        {
            var time = random.NextDouble() < 0.4 ? double.PositiveInfinity : Math.Sqrt(-Math.Log(random.NextDouble()));
            times[row] = Math.Min(time, 1 + (3 * random.NextDouble()));
            events[row] = times[row] == time;
        }

        sample = Sample.Create(times, events).Value;
    }

    [Benchmark]
    public CureEstimates Fit() => new ParametricModel(Family).Maximise(sample).Value.At().Value;
}
