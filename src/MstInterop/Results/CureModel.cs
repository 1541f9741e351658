using System.Text.Json.Serialization;
using MstInterop.Analysis;
using MstInterop.Storage;

namespace MstInterop;

/// <summary>One mixture cure model, fitted to all subjects.</summary>
public sealed record CureModel : AnalysisResult
{
    private readonly OptionsUsed<FitOptions> options = new(new());
    private readonly Detail<SingleModel?> fitted;

    /// <summary>The options used, with the profiles filled in.</summary>
    public FitOptions Options { get => options.Value; init => options = new(value); }

    /// <summary>The coefficients, the predictions at the profiles of the options, and the checks.</summary>
    public ModelFit Fit => Models[0];

    /// <inheritdoc/>
    [JsonIgnore]
    public override AnalysisOptions Settings => Options;

    internal SingleModel Fitted { init => fitted = new(value); }

    /// <summary>Reads a model that this or any earlier release stored.</summary>
    /// <param name="json">The text of <see cref="AnalysisResult.ToJson"/>.</param>
    /// <param name="name">Its file's name, for messages.</param>
    /// <exception cref="MstException">It is not a model, or is incomplete.</exception>
    public static new CureModel FromJson(string json, string? name = null) =>
        Json.Read(json, "result", name, ResultReader.ReadModel);

    /// <summary>
    /// The same model with predictions and warnings for other profiles. It is not fitted again, nor are the resamples
    /// of its bootstrap, unless they were too large to keep (over 128 MB).
    /// </summary>
    /// <param name="profiles">The profiles.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="MstException">
    /// A profile names an unknown covariate or level, or this was read from JSON.
    /// </exception>
    public CureModel Predict(IEnumerable<Profile> profiles, CancellationToken cancellationToken = default)
    {
        Refusal.Require(
            fitted.Value is not null,
            "A stored model does not hold what predictions at new profiles need.",
            "Fit it to its data again.");
        cancellationToken.ThrowIfCancellationRequested();
        return fitted.Value.Predict([.. profiles], Options.ToExecution(null, cancellationToken));
    }

    /// <inheritdoc/>
    public override string ToString() => Describe([]);
}
