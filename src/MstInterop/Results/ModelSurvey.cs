using System.Text.Json.Serialization;
using MstInterop.Storage;

namespace MstInterop;

/// <summary>
/// Every parametric family, with and without cure, in each group. <see cref="AnalysisResult.Models"/> holds the fits by
/// group and then by family, and <see cref="AnalysisResult.Groups"/> the Kaplan-Meier estimates to set beside them.
/// </summary>
public sealed record ModelSurvey : AnalysisResult
{
    /// <summary>A fit whose AIC is within this of the best has about as much support.</summary>
    public const double CloseAic = 4;

    private readonly OptionsUsed<SurveyOptions> options = new(new());

    /// <summary>The options used, with the profile filled in.</summary>
    public SurveyOptions Options { get => options.Value; init => options = new(value); }

    /// <inheritdoc/>
    [JsonIgnore]
    public override AnalysisOptions Settings => Options;

    /// <summary>Reads a survey that this or any earlier release stored.</summary>
    /// <param name="json">The text of <see cref="AnalysisResult.ToJson"/>.</param>
    /// <param name="name">Its file's name, for messages.</param>
    /// <exception cref="MstException">It is not a survey of models, or is incomplete.</exception>
    public static new ModelSurvey FromJson(string json, string? name = null) =>
        Json.Read(json, "result", name, ResultReader.ReadSurvey);

    /// <summary>One group's fits, from the lowest AIC to the highest.</summary>
    /// <param name="group">The group's label.</param>
    public ImmutableArray<ModelFit> Ranked(string group) =>
        [.. Models.Where(model => model.Group == group).OrderBy(model => model.Aic)];

    /// <summary>How far a fit's AIC is above the best of its group.</summary>
    /// <param name="fit">One of the models.</param>
    public double AicAboveBest(ModelFit fit) => fit.Aic - Ranked(fit.Group)[0].Aic;

    /// <inheritdoc/>
    public override string ToString() => Describe([]);
}
