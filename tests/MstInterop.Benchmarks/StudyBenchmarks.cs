using BenchmarkDotNet.Attributes;
using MstInterop.Core.Simulation;
using MstInterop.Studies;

namespace MstInterop.Benchmarks;

/// <summary>
/// The main table of the paper's Part I on all cores: 36 cells of 1,000 repetitions with 500 permutations.
/// </summary>
public class StudyBenchmarks
{
    private readonly Study[] cells =
    [
        .. from scenario in PaperSettings.All
           where scenario.Covariates.IsEmpty
           from sizes in new[] { (50, 25), (100, 100), (200, 100), (200, 200) }
           select Study.Of(scenario, new() { Sizes = sizes, Analysis = new() { Permutations = 500 } }),
    ];

    [Benchmark]
    public object MainTable() => Array.ConvertAll(cells, study => study.Simulate());
}
