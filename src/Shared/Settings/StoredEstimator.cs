using System.Text.Json.Nodes;
using MstInterop.Core;

namespace MstInterop;

/// <summary>
/// What a stored result keeps of an estimator from outside the project: enough to report, but not to fit.
/// </summary>
internal sealed record StoredEstimator(string Traits) : Estimator
{
    public override string Name => Stored.Text("name");

    public override string Title => Stored.Text("title");

    public override string Description => Stored.Text("description");

    public override string? HowFitted => Stored.OptionalText("how_fitted");

    public override string? LatencyRatio => Stored.OptionalText("latency_ratio");

    public override string? LatencyScale => Stored.OptionalText("latency_scale");

    public override bool Extrapolates => Stored.Flag("extrapolates");

    public override bool HasSkewedMeans => Stored.Flag("skewed_means");

    private JsonNode Stored => JsonNode.Parse(Traits)!;

    public static JsonObject? Write(Estimator? estimator) => estimator is null ? null : new()
    {
        ["name"] = estimator.Name,
        ["title"] = estimator.Title,
        ["description"] = estimator.Description,
        ["how_fitted"] = estimator.HowFitted,
        ["latency_ratio"] = estimator.LatencyRatio,
        ["latency_scale"] = estimator.LatencyScale,
        ["extrapolates"] = estimator.Extrapolates,
        ["skewed_means"] = estimator.HasSkewedMeans,
    };

    /// <summary>Writing it reads every trait, so that one which is missing is refused at once.</summary>
    public static StoredEstimator? Read(JsonNode? traits) =>
        traits is null ? null : new(Write(new StoredEstimator(traits.ToJsonString()))!.ToJsonString());

    public Failure Absence => new(
        FailureKind.InvalidOption,
        $"This result is by the estimator {Words.Quote(Name)}, which is not part of MstInterop and was not stored.",
        new("In .NET, set {estimator} in the result's options to it again."));

    public override Outcome<Fit> Fit(Sample sample, Execution execution) => Absence;
}
