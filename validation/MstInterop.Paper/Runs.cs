using MstInterop.Core.Simulation;
using MstInterop.Studies;

namespace MstInterop.Paper;

/// <summary>Studies as <c>mst simulate</c> runs them.</summary>
internal static class Runs
{
    public static StudyResult Of(Scenario scenario, (int, int) sizes, int repetitions, CompareOptions analysis) =>
        Study.Of(scenario, new() { Sizes = sizes, Repetitions = repetitions, Analysis = analysis }).Simulate();

    /// <summary>How often each of a trial's flags is set, in per cent.</summary>
    public static IEnumerable<string> Shares(int repetitions, Func<Core.Seed, bool[]> trial)
    {
        var trials = new List<bool[]>();
        var execution = new Core.Execution(Environment.ProcessorCount);
        execution.InOrder(repetitions, index => trial(Core.Seed.Of(1).Replicate(index)), trials.Add);
        return trials[0].Select((_, column) => Page.Share(trials.Average(flags => flags[column] ? 1.0 : 0)));
    }

    public static StudyRow Row(this StudyResult run, InferenceMethod method, int profile = 0) =>
        run.GetRow(Quantity.MstDifference, method, profile);
}
