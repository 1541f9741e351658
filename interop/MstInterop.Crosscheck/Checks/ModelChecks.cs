using static MstInterop.Checking.Tolerance;

namespace MstInterop.Checking;

/// <summary>Each group's model: its coefficients, their covariance, its predictions and its hazards tests.</summary>
internal sealed class ModelChecks(ImmutableArray<CheckedFit> fits, AnalysisOptions options, Variances variances)
    : ICheckList
{
    private const string NoSmcure = "smcure is not installed, failed, or cannot fit a part without covariates";

    /// <summary>smcure has no weights, penalty or parametric latency, and its other links are faulty.</summary>
    private bool IsSmcuresModel =>
        options is
        {
            Model: null or LatencyModel.Cox, IsParametric: false, Link: IncidenceLink.Logit, Firth: false,
            Weights: null
        };

    public IEnumerable<Ours> Numbers(RAnswer answer) => fits.SelectMany(fit => Of(fit.Label, fit.Model, answer));

    private static string Tag(string label, Coefficient row) => $"[{label}, {Names.Term(row.Part, row.Term)}]";

    private static Ours[] Criteria(string label, ModelFit model) => !model.HasLikelihood ? [] :
    [
        Ours.One($"log_likelihood[{label}]", model.LogLikelihood, Formula, scale: 1),
        Ours.One($"aic[{label}]", model.Aic, Formula, scale: 2 * Math.Abs(model.LogLikelihood)),
    ];

    /// <summary>A result that was stored without residuals has none to check.</summary>
    private static IEnumerable<Ours> Hazards(string label, HazardsCheck test)
    {
        var name = Names.Hazards(label, test);
        yield return Ours.One($"{name}.statistic", test.Statistic, Differentiated, scale: 1);
        yield return Ours.One($"{name}.p_value", test.PValue, Differentiated, scale: 1);
        if (test.Residuals.Select(point => point.Value).ToList() is [_, ..] residuals)
        {
            yield return Ours.Series($"{name}.residuals", residuals, Differentiated, residuals.Max(Math.Abs));
        }
    }

    /// <summary>Nor has one that was stored without curves.</summary>
    private static Ours[] Curves(string name, Prediction row) => row.Curve.IsEmpty ? [] :
    [
        Ours.Series(name, row.Curve.Select(point => point.Survival), Iterated, scale: 1),
        Ours.Series($"{name}.uncured", row.Curve.Select(point => point.UncuredSurvival), Iterated, scale: 1),
        Ours.Series($"{name}.time", row.Curve.Select(point => point.Time), Formula),
    ];

    private Ours[] Of(string label, ModelFit model, RAnswer answer)
    {
        var noFit = answer.Obstacle("fit", label);
        var noVariance = variances.Obstacle(answer, label);
        var noTest = answer.Obstacle("hazards", label);
        Ours AsVariance(Ours ours) => variances.Described(ours, BootstrapChecks.FromAllValues).Unless(noVariance);

        Ours Inferred(string name, double? value, double? scale) => variances
            .Described(Ours.One(name, value, variances.OfContrast, scale), ContrastChecks.FromBootstrap)
            .Unless(noFit ?? noVariance);

        Ours[] Interval(string name, Estimate estimate, double? ofLimits) =>
        [
            AsVariance(Ours.One($"{name}.std_error", estimate.StandardError, variances.OfGroup)),
            Inferred($"{name}.conf_low", estimate.Lower, ofLimits),
            Inferred($"{name}.conf_high", estimate.Upper, ofLimits),
        ];

        // An estimate that rests on a boundary is given without the error that R would find for it.
        Ours[] WithInterval(string name, Estimate estimate, double? scale, double? ofLimits) =>
        [
            Ours.One(name, estimate.Value, Iterated, scale).Unless(noFit),
            .. model.IsAtBoundary && estimate is { Value: not null, StandardError: null }
                ? []
                : Interval(name, estimate, ofLimits),
        ];

        Ours[] Coefficient(Coefficient row)
        {
            var name = $"coefficient{Tag(label, row)}";
            var error = row.Estimate.StandardError;
            return
            [
                .. WithInterval(name, row.Estimate, error, Math.Abs(row.Estimate.Value ?? 0) + error),
                Inferred($"{name}.statistic", row.Statistic, scale: 1),
                Inferred($"{name}.p_value", row.PValue, scale: 1),
            ];
        }

        Ours Smcure(Coefficient row) => Ours
            .One($"smcure{Tag(label, row)}", row.Estimate.Value, Iterated, row.Estimate.StandardError)
            .Unless(noFit ?? NoSmcure);

        Ours[] Predicted(Prediction row, int profile)
        {
            string At(string quantity) => Names.Prediction(quantity, label, profile);
            (string Name, double? Value)[] further =
            [
                ("uncured_beyond_follow_up", row.UncuredBeyondFollowUp),
                ("effective_n", row.EffectiveSize),
                ("effective_events", row.EffectiveEvents),
            ];
            var noCurve = noFit ?? "the predicted curves have too many points in all";
            return
            [
                .. WithInterval(At("cure"), row.Cure, scale: 1, ofLimits: 1),
                .. WithInterval(At("mst"), row.Mst, scale: null, row.Mst.Value),
                .. row.MeanResidual is { } residual
                    ? WithInterval(At("mean_residual"), residual, scale: null, residual.Value)
                    : [],
                .. from each in further
                   where each.Value is not null
                   select Ours.One(At(each.Name), each.Value, Iterated, scale: 1).Unless(noFit),
                .. Curves(At("predicted"), row).Select(ours => ours.Unless(noCurve)),
            ];
        }

        return
        [
            .. Criteria(label, model).Select(ours => ours.Unless(noFit)),
            Ours.Flag($"at_boundary[{label}]", model.IsAtBoundary).Unless(noFit),
            .. model.Coefficients.SelectMany(Coefficient),
            .. model.Covariance.IsEmpty ? [] : new[] { AsVariance(Covariance(label, model)) },
            .. IsSmcuresModel ? model.Coefficients.Select(Smcure) : [],
            .. model.Predictions.SelectMany(Predicted),
            .. (model.LifeYears is { } years ? WithInterval($"life_years[{label}]", years, null, years.Value) : [])
                .Select(ours => ours.Unless(ours.Excuse ?? LifeTableChecks.TooLarge)),
            .. model.HazardsChecks.SelectMany(test => Hazards(label, test)).Select(ours => ours.Unless(noTest)),
        ];
    }

    /// <summary>A covariance's natural scale is the product of the two standard errors.</summary>
    private Ours Covariance(string label, ModelFit model)
    {
        double[] errors = [.. model.Covariance.Select((row, c) => Math.Sqrt(Math.Abs(row[c] ?? 0)))];
        var tolerances = from first in errors from second in errors select variances.OfGroup * first * second;
        var values = model.Covariance.SelectMany(row => row.Select(Ours.OrNaN));
        return new($"covariance[{label}]", [.. values], [.. tolerances]);
    }
}
