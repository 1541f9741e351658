using MstInterop.Core.Simulation;
using MstInterop.Studies;

namespace MstInterop.Paper;

/// <summary>Studies as <c>mst simulate</c> runs them.</summary>
internal static class Runs
{
    public static Shard Of(Scenario scenario, (int, int) sizes, int repetitions, CompareOptions options)
    {
        var study = new Study(Population.Of(scenario), sizes, repetitions, options with { Alternative = scenario.Alternative });
        return study.Run(study.Start());
    }

    public static StudyRow Row(this Shard run, InferenceMethod method, int profile = 0, Quantity quantity = Quantity.MstDifference) =>
        run.Rows.Where(row => row.Quantity == quantity && row.Method == method).ElementAt(profile);
}
