using MstInterop.Core;
using MstInterop.R;
using static MstInterop.Checking.Tolerance;

namespace MstInterop.Checking;

/// <summary>
/// What a parametric model adds to <see cref="ModelChecks"/>: that R finds no higher maximum, the BIC and the tail.
/// </summary>
internal sealed class ParametricChecks(ImmutableArray<CheckedFit> fits) : ICheckList
{
    /// <summary>Our estimates, for R to try to improve on.</summary>
    public static RValue InputOf(IEnumerable<ModelFit> models) => RValue.UnnamedList(models.Select(model => RValue.List(
        ("coefficients", RInput.Numbers(model.Coefficients.Select(row => Ours.OrNaN(row.Estimate.Value)))),
        ("log_likelihood", RInput.Numbers([model.LogLikelihood])),
        ("is_at_boundary", RInput.Flags([model.IsAtBoundary])))));

    public IEnumerable<Ours> Numbers(RAnswer answer) =>
        from fit in fits
        where fit.Estimator is ParametricModel
        from ours in Of(fit, answer)
        select ours.Unless(answer.Obstacle("fit", fit.Label));

    private static Ours[] Of(CheckedFit fit, RAnswer answer) =>
    [
        Gain(fit, answer),
        Ours.One($"bic[{fit.Label}]", fit.Model.Bic, Formula, scale: 2 * Math.Abs(fit.Model.LogLikelihood)),
        .. fit.Model.Predictions.SelectMany((row, profile) => Tail(fit.Label, row, profile)),
    ];

    private static Ours Gain(CheckedFit fit, RAnswer answer)
    {
        var name = $"log_likelihood[{fit.Label}]";
        var starts = answer[$"{name}.needs_our_start"] switch
        {
            [] => "its own starts",
            [0] => "its own starts and from ours",
            _ => "ours; its own starts end lower, so its estimates are those it reaches from ours",
        };
        return Ours.One($"{name}.gain", 0, Formula, scale: Math.Max(Math.Abs(fit.Model.LogLikelihood), 1))
            .From(CheckBasis.Data, $"how far R climbs above our maximum, from {starts}");
    }

    private static Ours[] Tail(string group, Prediction row, int profile) =>
    [
        Ours.Flag($"{Names.Prediction("mst", group, profile)}.is_infinite", row.Mst.IsInfinite),
    ];
}
