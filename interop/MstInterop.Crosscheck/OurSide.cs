namespace MstInterop.Crosscheck;

/// <summary>One of our numbers, or a curve, under the name that the R side gives it.</summary>
/// <param name="Name">The quantity.</param>
/// <param name="Values">One number, or one for each point of a curve.</param>
/// <param name="Tolerance">The largest absolute difference that passes.</param>
/// <param name="Excuse">Why R may not have computed it.</param>
internal sealed record Ours(string Name, double[] Values, double Tolerance, string Excuse = "R gave no value");

/// <summary>Lists a comparison's numbers. A tolerance is relative to the number or, if that is larger, to its natural scale.</summary>
internal static class OurSide
{
    /// <summary>Closed formulas agree but for rounding.</summary>
    private const double Formula = 1e-9;

    /// <summary>EM converges slowly, and so stops short of the maximum.</summary>
    private const double Iterated = 1e-6;

    /// <summary>R differentiates numerically for a model's standard errors.</summary>
    private const double Differentiated = 1e-5;

    private const string NoFit = "EM in R did not converge";

    public static string Term(Coefficient coefficient) => $"{Words.Name(coefficient.Part)}: {coefficient.Term}";

    public static IEnumerable<Ours> Of(Comparison comparison)
    {
        var noError = comparison.Options.Variance == VarianceMethod.Bootstrap ? "bootstrap; R can check --variance information or sandwich" : $"{NoFit}, or the data are too large for R's dense information matrix";
        return
        [
            .. comparison.Groups.SelectMany(Of),
            .. comparison.Models.SelectMany(model => Of(model, noError)),
            .. comparison.Contrasts.GroupBy(contrast => (contrast.Quantity, contrast.Method)).SelectMany(rows => rows.SelectMany((contrast, profile) => Of(contrast, profile, noError))),
            .. comparison.BreakEvens.SelectMany((row, profile) => One($"break_even{Tag(row.At, profile)}", row.Ratio, 0, row.At is null ? Formula : Differentiated, NoFit)),
        ];
    }

    private static string Tag(Profile? at, int profile) => at is null ? "" : $"[profile {profile + 1}]";

    private static Ours[] One(string name, double? value, double? scale, double relative, string excuse = "R gave no value") =>
        value is { } number ? [new(name, [number], relative * Math.Max(Math.Abs(number), scale ?? 0), excuse)] : [];

    private static IEnumerable<Ours> Of(GroupSummary group)
    {
        var (tag, checks) = ($"[{group.Label}]", group.Diagnostics);
        return
        [
            .. One($"n{tag}", group.Count, 0, 0),
            .. One($"events{tag}", group.Events, 0, 0),
            .. One($"last_event{tag}", checks.LastEvent, 0, Formula),
            .. One($"plateau{tag}", checks.Plateau, 0, 0),
            new($"curve{tag}", [.. group.Curve.Select(point => point.Survival)], Formula),
            new($"curve{tag}.std_error", [.. group.Curve.Select(point => point.StandardError)], Formula),
            .. One($"cure{tag}", group.Cure.Value, 1, Formula),
            .. One($"cure{tag}.std_error", group.Cure.StandardError, 0, Formula),
            .. One($"cure{tag}.conf_low", group.Cure.Lower, 1, Formula),
            .. One($"cure{tag}.conf_high", group.Cure.Upper, 1, Formula),
            .. One($"mst{tag}", group.Mst.Value, 0, Formula),
            .. One($"mst{tag}.std_error", group.Mst.StandardError, 0, Formula),
            .. One($"maller_zhou{tag}", checks.MallerZhou, 1, Formula),
            .. One($"cure_without_last_event{tag}", checks.CureWithoutLastEvent, 1, Formula),
            .. One($"mst_without_last_event{tag}", checks.MstWithoutLastEvent, 0, Formula),
        ];
    }

    private static IEnumerable<Ours> Of(ModelFit model, string noError)
    {
        Ours[] WithError(string name, Estimate estimate, double? scale) =>
            [.. One(name, estimate.Value, scale, Iterated, NoFit), .. One($"{name}.std_error", estimate.StandardError, 0, Differentiated, noError)];
        const string NoSmcure = "smcure is not installed, failed, or cannot fit a part without covariates";
        return
        [
            .. One($"log_likelihood[{model.Group}]", model.LogLikelihood, 1, Formula, NoFit),
            .. model.Coefficients.SelectMany(row => WithError($"coefficient[{model.Group}, {Term(row)}]", row.Estimate, row.Estimate.StandardError)),
            .. model.Coefficients.SelectMany(row => One($"smcure[{model.Group}, {Term(row)}]", row.Estimate.Value, row.Estimate.StandardError, Iterated, NoSmcure)),
            .. model.Predictions.SelectMany((row, profile) => WithError($"cure[{model.Group}, profile {profile + 1}]", row.Cure, 1).Concat(WithError($"mst[{model.Group}, profile {profile + 1}]", row.Mst, 0))),
            .. model.HazardsChecks.SelectMany(check => One($"proportional_hazards[{model.Group}, {check.Term}].p_value", check.PValue, 1, Iterated, "R's packages have no such test")),
        ];
    }

    private static IEnumerable<Ours> Of(Contrast contrast, int profile, string noError)
    {
        var name = Words.Name(contrast.Quantity) + Tag(contrast.At, profile);
        var scale = Math.Max(Math.Abs(contrast.First ?? 0), Math.Abs(contrast.Second ?? 0));
        scale = contrast.Quantity is Quantity.MstRatio or Quantity.CureDifference ? 1 : scale;
        var (relative, excuse) = contrast.Method != InferenceMethod.Asymptotic ? (0, "resampled; R does not repeat the random draws") : contrast.At is null ? (Formula, "R gave no value") : (Differentiated, noError);
        var prefix = contrast.Method == InferenceMethod.Asymptotic ? name : $"{name}.{Words.Name(contrast.Method)}";
        return
        [
            .. contrast.Method == InferenceMethod.Asymptotic
                ? [.. One(name, contrast.Estimate, scale, contrast.At is null ? Formula : Iterated, NoFit), .. One($"{name}.std_error", contrast.StandardError, 0, relative, excuse)]
                : Array.Empty<Ours>(),
            .. One($"{prefix}.p_value", contrast.PValue, 1, Math.Max(relative, 1e-7), excuse),
            .. One($"{prefix}.conf_low", contrast.Lower, scale + contrast.StandardError, relative, excuse),
            .. One($"{prefix}.conf_high", contrast.Upper, scale + contrast.StandardError, relative, excuse),
        ];
    }
}
