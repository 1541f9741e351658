using static MstInterop.Checking.Tolerance;

namespace MstInterop.Checking;

/// <summary>Each group's model: its coefficients, their covariance, its predictions and its hazards tests.</summary>
internal sealed class ModelChecks(Comparison comparison, Variances variances) : ICheckList
{
    private const string NoSmcure = "smcure is not installed, failed, or cannot fit a part without covariates";

    /// <summary>smcure has no weights, penalty or parametric latency, and its other links are faulty.</summary>
    private bool IsSmcuresModel =>
        comparison.Options is { IsParametric: false, Link: IncidenceLink.Logit, Firth: false, Weights: null };

    public IEnumerable<Ours> Numbers(RAnswer answer) => comparison.Models.SelectMany(model => Of(model, answer));

    private static string Tag(ModelFit model, Coefficient row) => $"[{model.Group}, {Names.Term(row.Part, row.Term)}]";

    private static Ours[] Hazards(ModelFit model, HazardsCheck test)
    {
        var name = $"proportional_hazards[{model.Group}, {test.Term}]";
        return
        [
            Ours.One($"{name}.statistic", test.Statistic, Differentiated, scale: 1),
            Ours.One($"{name}.p_value", test.PValue, Differentiated, scale: 1),
        ];
    }

    private Ours[] Of(ModelFit model, RAnswer answer)
    {
        var noFit = answer.Obstacle("fit", model.Group);
        var noTest = answer.Obstacle("hazards", model.Group);
        Ours AsVariance(Ours ours) => variances
            .Described(ours, BootstrapChecks.FromAllValues)
            .Unless(variances.Obstacle(answer, model.Group));

        Ours[] WithError(string name, Estimate estimate, double? scale = null) =>
        [
            Ours.One(name, estimate.Value, Iterated, scale).Unless(noFit),
            AsVariance(Ours.One($"{name}.std_error", estimate.StandardError, variances.OfGroup)),
        ];

        Ours[] Coefficient(Coefficient row) =>
            WithError($"coefficient{Tag(model, row)}", row.Estimate, row.Estimate.StandardError);

        Ours Smcure(Coefficient row) => Ours
            .One($"smcure{Tag(model, row)}", row.Estimate.Value, Iterated, row.Estimate.StandardError)
            .Unless(noFit ?? NoSmcure);

        Ours[] Predicted(Prediction row, int profile) =>
        [
            .. WithError(Names.Prediction("cure", model.Group, profile), row.Cure, scale: 1),
            .. WithError(Names.Prediction("mst", model.Group, profile), row.Mst),
            .. row.MeanResidual is { } residual
                ? WithError(Names.Prediction("mean_residual", model.Group, profile), residual)
                : [],
        ];

        return
        [
            Ours.One($"log_likelihood[{model.Group}]", model.LogLikelihood, Formula, scale: 1).Unless(noFit),
            .. model.Coefficients.SelectMany(Coefficient),
            .. model.Covariance.IsEmpty ? [] : new[] { AsVariance(Covariance(model)) },
            .. IsSmcuresModel ? model.Coefficients.Select(Smcure) : [],
            .. model.Predictions.SelectMany(Predicted),
            .. model.HazardsChecks.SelectMany(test => Hazards(model, test)).Select(ours => ours.Unless(noTest)),
        ];
    }

    /// <summary>A covariance's natural scale is the product of the two standard errors.</summary>
    private Ours Covariance(ModelFit model)
    {
        double[] errors = [.. model.Covariance.Select((row, c) => Math.Sqrt(Math.Abs(row[c] ?? 0)))];
        var tolerances = from first in errors from second in errors select variances.OfGroup * first * second;
        var values = model.Covariance.SelectMany(row => row.Select(Ours.OrNaN));
        return new($"covariance[{model.Group}]", [.. values], [.. tolerances]);
    }
}
