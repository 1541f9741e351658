using MstInterop.Reports.Layout;
using static MstInterop.Reports.Analyses.ModelWords;
using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>One model's coefficients as a table, with how to read them and how well it fits.</summary>
internal static class ModelSections
{
    public static Section Of(AnalysisResult result, ModelFit model)
    {
        var options = result.Settings;
        var name = IsChosen(options) ? Capitalized($"{NameOf(options)} model") : "Model";
        var heading = result is Comparison ? $"{name} of {model.Group}" : "Coefficients";
        if (model.IsAtBoundary)
        {
            heading += ": no finite maximum, see the warnings";
        }

        string[] header = ["Effect on the", "Term", "Estimate", "SE", $"{Level(options.Level)} interval", "p"];
        var variance = options.Variance == VarianceMethod.Bootstrap
            ? Count(options.Bootstrap, "bootstrap resample")
            : $"the {Name(options.Variance)} variance";
        var predicted = model.Predictions.Select(row => Predicted(row, options)).Append(FromLogScale);
        string[] notes =
        [
            $"{Direction(options)} Standard errors from {variance}.",
            .. Notes(options),
            .. IsChosen(options) ? new[] { Criteria(model) } : [],
            .. options.IsParametric ? predicted : [],
            .. model.HazardsChecks.Select(check => $"Proportional hazards of {check}."),
        ];
        return new Section(heading, [header, .. model.Coefficients.Select(Row)], notes);
    }

    private static string Direction(AnalysisOptions options) => options switch
    {
        { IsParametric: false } => "A positive coefficient means fewer cures, or earlier events.",
        { Model: LatencyModel.Gompertz } =>
            "A positive coefficient means fewer cures, or on the log rate earlier events.",
        _ => "A positive coefficient means fewer cures, or on log time later events.",
    };

    private static string Criteria(ModelFit model) => model.Bic is null
        ? $"AIC {Criterion(model.Aic)}, to be compared among Cox models only."
        : $"AIC {Criterion(model.Aic)}; BIC {Criterion(model.Bic)}.";

    private static string Predicted(Prediction row, AnalysisOptions options)
    {
        var opening = options.AllCovariates.IsEmpty ? "The model has" : $"At {row.At} the model has";
        var mst = row.Mst.IsInfinite ? "an infinite MST" : $"an MST of {row.Mst}";
        var share = options.Horizon is null ? "a cure fraction" : "an event-free share";
        return $"{opening} {share} of {WithInterval(row.Cure, Percent)} and {mst}, "
            + $"with {Percent(row.UncuredBeyondFollowUp)} of the uncured beyond the end of follow-up.";
    }

    private static string[] Row(Coefficient row) =>
    [
        row.Scale,
        row.Term,
        row.Estimate.Value is null ? "unbounded" : Number(row.Estimate.Value),
        Number(row.Estimate.StandardError),
        Interval(row.Estimate.Lower, row.Estimate.Upper),
        PValue(row.PValue),
    ];
}
