using static MstInterop.Checking.Tolerance;

namespace MstInterop.Checking;

/// <summary>The asymptotic contrasts, and the utility's break-even ratios.</summary>
internal sealed class ContrastChecks(Comparison comparison, Variances variances) : ICheckList
{
    public const string FromBootstrap = "from R's own estimates, with variances from the values of all our resamples";

    public IEnumerable<Ours> Numbers(RAnswer answer)
    {
        string? InEitherGroup(Func<string, string?> obstacle) =>
            comparison.Models.Select(model => obstacle(model.Group)).FirstOrDefault(reason => reason is not null);
        var noFit = InEitherGroup(group => answer.Obstacle("fit", group));
        var noVariance = noFit ?? InEitherGroup(group => variances.Obstacle(answer, group));
        Ours[] Standardized(NamedContrast row) =>
            Adjusted(
                row,
                noFit ?? answer.Obstacle("fit", "adjustment"),
                noFit ?? answer.Obstacle("information", "adjustment"));
        Ours[] Of(NamedContrast row) => row.Contrast.Quantity == Quantity.LifeYearsDifference && answer[row.Name] is []
            ? Adjusted(row, noFit ?? LifeTableChecks.TooLarge, noVariance ?? LifeTableChecks.TooLarge)
            : Names.IsOfModel(comparison, row.Contrast) ? Adjusted(row, noFit, noVariance) : Unadjusted(row);
        return
        [
            .. Names.Contrasts(comparison, InferenceMethod.Asymptotic).SelectMany(Of),
            .. Names.Standardized(comparison).SelectMany(Standardized),
            .. BreakEvens(answer).Select(ours => ours.Unless(noFit)),
        ];
    }

    private static Ours[] Unadjusted(NamedContrast row) =>
        [Ours.One(row.Name, row.Contrast.Estimate, Formula, row.Scale), .. Inference(row, Formula)];

    private static Ours[] Inference(NamedContrast row, double relative) =>
    [
        Ours.One($"{row.Name}.std_error", row.Contrast.StandardError, relative),
        Ours.One($"{row.Name}.p_value", row.Contrast.PValue, Math.Max(relative, PValue), scale: 1),
        .. row.Limits(relative),
    ];

    private Ours[] Adjusted(NamedContrast row, string? noFit, string? noVariance) =>
    [
        Ours.One(row.Name, row.Contrast.Estimate, Iterated, row.Scale).Unless(noFit),
        .. Inference(row, variances.OfContrast)
            .Select(ours => variances.Described(ours, FromBootstrap).Unless(noVariance)),
    ];

    /// <summary>We report only a positive ratio, so having none agrees unless R's is clearly positive.</summary>
    private IEnumerable<Ours> BreakEvens(RAnswer answer)
    {
        var time = comparison.Groups.Max(group => group.Mst.Value);
        var averaged = comparison.Options.Standardize ? comparison.BreakEvens.Count(row => row.At is null) : 0;
        foreach (var (place, row) in comparison.BreakEvens.Index())
        {
            var name =
                place < averaged ? "standardized.break_even" : $"break_even{Names.Tag(row.At, place - averaged)}";
            var relative = comparison.Options.UsesModel ? Differentiated : Formula;
            if (row.Ratio is not null || answer[name].Any(ratio => ratio > relative * time))
            {
                yield return Ours.One(name, row.Ratio, relative);
            }
        }
    }
}
