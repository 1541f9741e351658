using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>
/// What a result may call its plateau. Only supported follow-up, without a horizon, earns the word "cured".
/// </summary>
internal static class CureWords
{
    /// <summary>The heading of a share.</summary>
    public static string Share(AnalysisResult result) => result switch
    {
        { Settings.Horizon: { } horizon } => $"Event-free at {Number(horizon)}",
        _ when IsSupported(result) => "Cured",
        _ => "Plateau",
    };

    /// <summary>The heading of a mean time.</summary>
    public static string Mean(AnalysisOptions options) =>
        options.Horizon is { } horizon ? $"MST of events by {Number(horizon)}" : "MST of the uncured";

    public static bool IsSupported(AnalysisResult result) =>
        result.Groups.All(group => group.Diagnostics.HasSufficientFollowUp);

    /// <summary>What must be said before any number.</summary>
    public static string[] Opening(AnalysisResult result)
    {
        if (result.Settings.Horizon is { } horizon)
        {
            var auto = result.Settings.AutoHorizon ? ", the shortest median follow-up" : "";
            return [$"The horizon is {Number(horizon)}{auto}. Nothing is said of later events."];
        }

        var uncured = result.Groups.Where(group => group.Diagnostics.FollowUp == FollowUpSupport.NoCureSeen).ToList();
        var where = result.Groups.Length == 1 ? "" : $" in {string.Join(" or ", uncured.Select(group => group.Label))}";
        return uncured.Count == 0
            ? []
            :
            [
                $"No cure is seen{where}: the figures below describe the follow-up so far, not the cured and the "
                    + "uncured.",
            ];
    }
}
