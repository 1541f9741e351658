using System.Text.Json.Nodes;

namespace MstInterop.Tests.Warnings;

/// <summary>One condition of a warning: a run that meets it, and one that only just does not.</summary>
/// <param name="Code">The warning's code.</param>
/// <param name="When">The condition, which names the case.</param>
/// <param name="Fires">The run that meets it.</param>
/// <param name="Near">The run on the other side.</param>
/// <param name="Says">
/// All messages with that code, whole. A number that only a fit or a resampling gives is read from the run's JSON.
/// </param>
internal sealed record WarningCase(string Code, string When, Run Fires, Run Near, Func<JsonNode, string[]> Says)
{
    public WarningCase(string code, string when, Run fires, Run near, params string[] says)
        : this(code, when, fires, near, _ => says)
    {
    }

    /// <summary>The messages with that code that the near run has for other reasons.</summary>
    public string[] Instead { get; init; } = [];

    /// <summary>Where the data do not show it, the figure that decides and the threshold between the runs.</summary>
    public (Func<JsonNode, double> Figure, double Threshold)? Across { get; init; }

    public bool NeedsR { get; init; }

    public string Name => $"{Code}: {When}";

    public static IReadOnlyList<WarningCase> All { get; } =
    [
        .. FollowUpCases.All, .. GroupCases.All, .. ContrastCases.All, .. SamplingCases.All, .. AdjustmentCases.All,
        .. ModelCases.All, .. ParametricCases.All, .. SurveyCases.All, .. OptionCases.All, .. RowCases.All,
        .. AssumptionCases.All, .. CodingCases.All, .. FileCases.All, .. StudyCases.All, .. OutputCases.All,
        .. CrosscheckCases.All, .. LayoutCases.All, .. EndpointCases.All, .. PredictionCases.All,
    ];
}
