using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>How the reports name a model and its estimates.</summary>
internal static class ModelWords
{
    public const string FromLogScale = "A parametric MST's interval is from the log scale.";

    private const string Background =
        "Cure and the MST are relative to the general population: the model's curve is relative survival, while "
        + "Kaplan-Meier is all-cause. AICs with and without a background hazard cannot be compared.";

    /// <summary>Such as "logistic-Cox", "probit-Cox" or "Weibull".</summary>
    public static string NameOf(AnalysisOptions options) =>
        options is { IsParametric: true, Model: { } family } ? Family(family) : $"{LinkOf(options)}-Cox";

    /// <summary>Whether the options choose a model. Otherwise covariates imply the logistic-Cox one.</summary>
    public static bool IsChosen(AnalysisOptions options) =>
        options is not { Model: null, Link: IncidenceLink.Logit, Firth: false };

    /// <summary>Such as ", by the Weibull model", or nothing if no model was chosen.</summary>
    public static string ByModel(AnalysisOptions options) =>
        IsChosen(options) ? $", by the {NameOf(options)} model" : "";

    public static string Family(string model) => TryName<LatencyModel>(model, out var family) ? Family(family) : model;

    public static string Family(LatencyModel model) => model switch
    {
        LatencyModel.Cox or LatencyModel.Weibull or LatencyModel.Gompertz => $"{model}",
        LatencyModel.Lognormal => "log-normal",
        LatencyModel.Loglogistic => "log-logistic",
        LatencyModel.Gengamma => "generalised gamma",
        _ => Name(model),
    };

    public static string Capitalized(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    public static string Criterion(double? value) => FormattableString.Invariant($"{value:F1}");

    /// <summary>The sentences on the link, the penalty and any background hazard.</summary>
    public static IEnumerable<string> Notes(AnalysisOptions options)
    {
        if (options.IsParametric || IsChosen(options))
        {
            var penalty = options.Firth ? " and Firth's penalty" : "";
            yield return $"The probability of being uncured has the {Name(options.Link)} link{penalty}.";
        }

        if (options.BackgroundHazard is not null)
        {
            yield return $"Each subject's population hazard was {options.BackgroundHazard}. {Background}";
        }
    }

    /// <summary>What a curve of this model shows.</summary>
    public static string CurveTitle(AnalysisOptions options, string allCause) =>
        options.BackgroundHazard is null ? allCause : "Relative survival";

    /// <summary>How a table names the Kaplan-Meier estimates beside a model that estimates something else.</summary>
    public static string KaplanMeier(AnalysisOptions options) => options switch
    {
        { BackgroundHazard: not null } => "Kaplan-Meier, all-cause",
        { Weights: not null } or CompareOptions { Propensity.IsEmpty: false } => "Kaplan-Meier, weighted",
        { AllCovariates.IsEmpty: false } => "Kaplan-Meier, unadjusted",
        _ => "Kaplan-Meier",
    };

    private static string LinkOf(AnalysisOptions options) =>
        options.Link == IncidenceLink.Logit ? "logistic" : Name(options.Link);
}
