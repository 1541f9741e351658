using System.Text.Json;
using System.Text.Json.Nodes;
using MstInterop.Core;

namespace MstInterop;

/// <summary>How far each value of a result may move, by the formula or the fit that it comes from.</summary>
/// <param name="result">The rerun, which knows its fits whatever the stored file claims.</param>
/// <param name="given">The user's one tolerance for all values, if any.</param>
internal sealed class Tolerances(AnalysisResult result, double? given)
{
    /// <summary>The fields that a bootstrap's refits move, and the fit itself does not.</summary>
    private static readonly string[] OfRefits =
        ["std_error", "statistic", "p_value", "p_adjusted", "conf_low", "conf_high", "covariance", "share", "events"];

    /// <summary>A likelihood is flat where a coefficient runs to infinity, so its maximum is as sharp as any.</summary>
    private static readonly string[] OfLikelihood = ["log_likelihood", "aic", "bic", "aic_above_best"];

    public double Formula => given ?? 1e-9;

    public double Fit => given ?? 1e-6;

    /// <summary>Where a coefficient runs to infinity, a nearly singular information magnifies rounding.</summary>
    public double Boundary => given ?? 1e-4;

    public bool HasBoundary => result.Models.Any(model => model.IsAtBoundary || model.BootstrapAtBoundary > 0);

    /// <summary>
    /// Beside its own size, the scale to which a fit determines a value. A limit, a statistic, a covariance or a
    /// residual may be near 0 by chance, and a far tail magnifies any change in the statistic z by z².
    /// </summary>
    public static double ScaleOf(Field field) => field.Name switch
    {
        "conf_low" or "conf_high" when field.Node.Parent is JsonObject row => Magnitude(row["std_error"]),
        "aic_above_best" => Magnitude(field.Row?["aic"]),
        "covariance" or "residual" => field.Node.Parent!.AsArray().Max(Magnitude),
        "statistic" => 1,
        "remaining_uncured" => FollowUpVerdict.MostRemaining,
        "p_value" or "p_adjusted" when Magnitude(field.Node) is > 0 and var p => -2 * Math.Log(p) * p,
        _ => 0,
    };

    /// <summary>The tolerance of a value that rests on an iterative fit, or null if it comes from a formula.</summary>
    public double? OfFitted(Field field)
    {
        if (field.Row is not { } row || field.IsInProfile)
        {
            return null;
        }

        var fits = result.Models.Where(model => IsBehind(model, field, row)).ToList();
        var isAtBoundary = fits.Any(fit => fit.IsAtBoundary && !OfLikelihood.Contains(field.Name))
            || fits.Any(fit => fit.BootstrapAtBoundary > 0 && OfRefits.Contains(field.Name));

        // A propensity's weights reach every table, and the verdict on follow-up has fits of its own.
        var isFitted = fits.Count > 0
            || result.Settings is CompareOptions { HasPropensity: true }
            || field.Name == "remaining_uncured";
        return isAtBoundary ? Boundary : isFitted ? Fit : null;
    }

    private static double Magnitude(JsonNode? value) =>
        value?.GetValueKind() == JsonValueKind.Number ? Math.Abs(value.AsNumber("value")) : 0;

    private static bool IsBehind(ModelFit model, Field field, JsonObject row)
    {
        bool Is(string name, string value) => row[name] is not { } named || $"{named}" == value;
        return field.Table switch
        {
            "groups" => Is("label", model.Group) && field.Name is "tail_estimate" or "tail_without_last_event",
            "coefficients" or "predictions" or "proportional_hazards" or "models" =>
                (Is("group", model.Group) || field.Name == "p_adjusted")
                && Is("model", model.Model)
                && Is("has_cure", model.HasCure ? "true" : "false"),

            // The restricted mean is Kaplan-Meier's, also beside a model.
            _ => $"{row["quantity"]}" != "rmst_difference" && (Is("group1", model.Group) || Is("group2", model.Group)),
        };
    }
}
