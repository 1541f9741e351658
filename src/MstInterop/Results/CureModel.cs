namespace MstInterop;

/// <summary>One logistic-Cox mixture cure model, fitted to all subjects.</summary>
public sealed class CureModel : AnalysisResult
{
    private readonly SurvivalData data;

    internal CureModel(SurvivalData data, FitOptions options) => (this.data, Options) = (data, options);

    /// <summary>The options used, with the profiles filled in.</summary>
    public FitOptions Options { get; }

    /// <summary>The coefficients, the predictions at the profiles of the options, and the checks.</summary>
    public ModelFit Fit => Models[0];

    internal override AnalysisOptions Settings => Options;

    /// <summary>
    /// The same model with predictions and warnings for other profiles. Standard errors need the fit and any bootstrap
    /// again, so ask for all profiles in one call.
    /// </summary>
    /// <param name="profiles">The profiles.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="MstException">A profile names an unknown covariate or level.</exception>
    public CureModel Predict(IEnumerable<Profile> profiles, CancellationToken cancellationToken = default) =>
        Mst.Fit(data, Options with { At = [.. profiles] }, null, cancellationToken);

    /// <inheritdoc/>
    public override string ToString() => Describe([]);
}
