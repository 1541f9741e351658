namespace MstInterop.Reports.Analyses;

/// <summary>Finds the contrasts that have no estimate because a group's MST is infinite.</summary>
internal static class InfiniteMeans
{
    /// <summary>The labels of the groups whose MST is infinite at a profile, or without covariates at null.</summary>
    public static string[] At(Comparison comparison, Profile? profile) =>
    [
        .. from model in comparison.Models
           where model.Predictions.Any(row => row.Mst.IsInfinite && (profile is null || profile.Equals(row.At)))
           select model.Group,
    ];

    /// <summary>The labels of the groups whose infinite MST leaves this contrast without an estimate.</summary>
    public static string[] Behind(Comparison comparison, Contrast contrast) =>
        contrast
            is { Estimate: null, Quantity: Quantity.MstDifference or Quantity.MstRatio or Quantity.UtilityDifference }
            ?
            [
                .. At(comparison, contrast.At)
                    .Where(group => contrast.Group1 is null || group == contrast.Group1 || group == contrast.Group2),
            ]
            : [];

    public static string InWords(string[] groups) => $"MST is infinite in {string.Join(" and ", groups)}";
}
