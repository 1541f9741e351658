using MstInterop.R;
using static MstInterop.Checking.Tolerance;

namespace MstInterop.Checking;

/// <summary>
/// What a parametric model adds to <see cref="ModelChecks"/>: that R finds no higher maximum, the criteria, the tail
/// and the intervals.
/// </summary>
internal sealed class ParametricChecks(Comparison comparison, Variances variances) : ICheckList
{
    /// <summary>Our estimates, for R to try to improve on.</summary>
    public RValue Input => RValue.UnnamedList(Models.Select(model => RValue.List(
        ("coefficients", RInput.Numbers(model.Coefficients.Select(row => Ours.OrNaN(row.Estimate.Value)))),
        ("log_likelihood", RInput.Numbers([model.LogLikelihood])),
        ("is_at_boundary", RInput.Flags([model.IsAtBoundary])))));

    private ImmutableArray<ModelFit> Models => comparison.Options.IsParametric ? comparison.Models : [];

    public IEnumerable<Ours> Numbers(RAnswer answer) => Models.SelectMany(model => Of(model, answer));

    private static Ours Gain(ModelFit model, RAnswer answer)
    {
        var name = $"log_likelihood[{model.Group}]";
        var starts = answer[$"{name}.needs_our_start"] switch
        {
            [] => "its own starts",
            [0] => "its own starts and from ours",
            _ => "ours; its own starts end lower, so its estimates are those it reaches from ours",
        };
        return Ours.One($"{name}.gain", 0, Formula, scale: Math.Max(Math.Abs(model.LogLikelihood), 1))
            .From(CheckBasis.Data, $"how far R climbs above our maximum, from {starts}");
    }

    private static Ours[] Tail(string group, Prediction row, int profile) =>
    [
        Ours.One(Names.Prediction("uncured_beyond_follow_up", group, profile), row.UncuredBeyondFollowUp, Iterated, 1),
        Ours.One($"{Names.Prediction("mst", group, profile)}.is_infinite", row.Mst.IsInfinite ? 1 : 0, Exact),
    ];

    private Ours[] Of(ModelFit model, RAnswer answer)
    {
        var noFit = answer.Obstacle("fit", model.Group);
        var noVariance = noFit ?? variances.Obstacle(answer, model.Group);
        Ours[] ofFit =
        [
            Gain(model, answer),
            Ours.One($"aic[{model.Group}]", model.Aic, Formula, scale: 2 * Math.Abs(model.LogLikelihood)),
            Ours.One($"bic[{model.Group}]", model.Bic, Formula, scale: 2 * Math.Abs(model.LogLikelihood)),
            .. model.Predictions.SelectMany((row, profile) => Tail(model.Group, row, profile)),
        ];
        Ours[] intervals =
        [
            .. model.Coefficients.SelectMany(row => Inference(model.Group, row)),
            .. model.Predictions.SelectMany((row, profile) => Intervals(model.Group, row, profile)),
        ];
        return
        [
            .. ofFit.Select(ours => ours.Unless(noFit)),
            .. intervals.Select(ours => variances.Described(ours, ContrastChecks.FromBootstrap).Unless(noVariance)),
        ];
    }

    private Ours[] Inference(string group, Coefficient row)
    {
        var name = $"coefficient[{group}, {Names.Term(row.Part, row.Term)}]";
        var scale = Math.Abs(row.Estimate.Value ?? 0) + row.Estimate.StandardError;
        return
        [
            .. Limits(name, row.Estimate, scale),
            Ours.One($"{name}.p_value", row.PValue, variances.OfContrast, scale: 1),
        ];
    }

    private Ours[] Intervals(string group, Prediction row, int profile) =>
    [
        .. Limits(Names.Prediction("cure", group, profile), row.Cure, scale: 1),
        .. Limits(Names.Prediction("mst", group, profile), row.Mst, row.Mst.Value),
        .. row.MeanResidual is { } residual
            ? Limits(Names.Prediction("mean_residual", group, profile), residual, residual.Value)
            : [],
    ];

    private Ours[] Limits(string name, Estimate estimate, double? scale) =>
    [
        Ours.One($"{name}.conf_low", estimate.Lower, variances.OfContrast, scale),
        Ours.One($"{name}.conf_high", estimate.Upper, variances.OfContrast, scale),
    ];
}
