using MstInterop.Core.Simulation;
using MstInterop.Studies;

namespace MstInterop.Paper;

/// <summary>Studies as <c>mst simulate</c> runs them.</summary>
internal static class Runs
{
    public static StudyResult Of(Scenario scenario, (int, int) sizes, int repetitions, CompareOptions analysis) =>
        Study.Of(scenario, new() { Sizes = sizes, Repetitions = repetitions, Analysis = analysis }).Simulate();

    public static StudyRow Row(this StudyResult run, InferenceMethod method, int profile = 0) =>
        run.GetRow(Quantity.MstDifference, method, profile);
}
