using System.Text.Json.Nodes;
using MstInterop.Core;
using MstInterop.Core.Simulation;
using static MstInterop.Words;

namespace MstInterop.Studies;

/// <summary>Warns if a scenario's own follow-up is short or unequal, so that the estimates miss its truth.</summary>
internal static class ScenarioWarnings
{
    private const string Advice = "Follow the subjects longer, or study a horizon ({horizon=auto}).";

    /// <summary>Unequal follow-up matters if the shorter one misses more of the uncured than this.</summary>
    private const double Missed = 0.01;

    /// <summary>A pilot has the warnings of its own analysis.</summary>
    public static IEnumerable<AnalysisWarning> Of(StudySettings settings)
    {
        var hasHorizon = settings.Horizon is not null || settings.AutoHorizon;
        if (hasHorizon || JsonNode.Parse(settings.Population)!.AsObject().ContainsKey("pilot_sha256"))
        {
            return [];
        }

        return Of(Scenarios.FromJson(settings.Population), [settings.Sizes.First, settings.Sizes.Second])
            .Select(warning => warning with { Changes = [new Setting("horizon", "auto")] });
    }

    private static IEnumerable<AnalysisWarning> Of(Scenario scenario, int[] sizes)
    {
        Arm[] arms = [scenario.First, scenario.Second];
        double Left(Arm arm, double time) => scenario.Profiles.Max(profile => arm.UncuredSurvival(time, profile));

        // Follow-up ends, in effect, where one subject is expected to be left under observation.
        double[] ends = [.. arms.Zip(sizes, (arm, size) => arm.FollowedBy(1.0 / size))];
        foreach (var (index, arm) in arms.Index())
        {
            if (Left(arm, ends[index]) is > FollowUpVerdict.MostRemaining / 2 and var share)
            {
                yield return new(
                    "short_follow_up",
                    $"In group {index + 1}, {Percent(share)} of the uncured have their event after the follow-up ends, "
                        + $"at {Number(ends[index])}. Its estimates are biased.",
                    Advice);
            }
        }

        double[] quartiles = [.. arms.Select(arm => arm.FollowedBy(UnequalFollowUp.Share))];
        var isUnequal = quartiles.Max() > UnequalFollowUp.Ratio * quartiles.Min();
        if (isUnequal && arms.Max(arm => Left(arm, ends.Min())) > Missed)
        {
            yield return new(
                "unequal_follow_up",
                $"A quarter of group 1 are followed to {Number(quartiles[0])}, and of group 2 to "
                    + $"{Number(quartiles[1])}. The tests may reject for that alone.",
                Advice);
        }
    }
}
