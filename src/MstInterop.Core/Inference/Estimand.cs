namespace MstInterop.Core.Inference;

/// <summary>A quantity, with the weights that a utility needs and the horizon that a restricted mean needs.</summary>
internal readonly record struct Estimand(Quantity Quantity, UtilityWeights Weights = default, double Horizon = double.PositiveInfinity)
{
    /// <summary>One group's share of the contrast, on the scale where the groups are subtracted.</summary>
    public Moment Of(CureEstimates group) => Quantity switch
    {
        Quantity.MstDifference => group.Mst,
        Quantity.MstRatio => group.Mst.Log,
        Quantity.CureDifference => group.Cure,
        Quantity.UtilityDifference => group.Utility(Weights),
        _ => throw new InvalidOperationException("A restricted mean needs the whole curve."),
    };

    /// <summary>Takes an inference from the scale of <see cref="Of"/> to the quantity's own scale and range.</summary>
    public Inferred Report(Inferred inferred) => Quantity switch
    {
        Quantity.MstRatio => inferred.Exponentiated(),
        Quantity.CureDifference => inferred.Within(-1, 1),
        _ => inferred,
    };
}
