using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>How the reports name a model and its estimates.</summary>
internal static class ModelWords
{
    public const string FromLogScale = "A parametric MST's interval is from the log scale.";

    private const string Background =
        "Cure and the MST are relative to the general population: the model's curve is relative survival, while "
        + "Kaplan-Meier is all-cause. AICs with and without a background hazard cannot be compared.";

    /// <summary>Whether the options choose a model. Otherwise covariates imply the logistic-Cox one.</summary>
    public static bool IsChosen(AnalysisOptions options) =>
        options is not { Model: null, Estimator: null, Link: IncidenceLink.Logit, Firth: false };

    /// <summary>A family's title, from its name in results.</summary>
    public static string Family(string model) =>
        TryName<LatencyModel>(model, out var family) ? new Core.ParametricModel(family).Title : model;

    public static string Capitalized(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    public static string Criterion(double? value) => FormattableString.Invariant($"{value:F1}");

    /// <summary>The sentences on the link, the penalty and any background hazard.</summary>
    public static IEnumerable<string> Notes(AnalysisOptions options)
    {
        if (Estimators.TraitsOf(options).HasIncidenceModel && (options is SurveyOptions || IsChosen(options)))
        {
            var penalty = options.Firth ? " and Firth's penalty" : "";
            yield return $"The probability of being uncured has the {Name(options.Link)} link{penalty}.";
        }

        if (options.BackgroundHazard is not null)
        {
            yield return $"Each subject's population hazard was {options.BackgroundHazard}. {Background}";
        }

        if (options.LifeTable is { } table)
        {
            var multiple = options.Smr == 1 ? "" : $", times {Number(options.Smr)}";
            yield return $"Each subject's population hazard was that of a life table ({table}){multiple}, matched by "
                + $"{ReportWords.Series(options.MatchedColumns)}. {Background}";
        }
    }
}
