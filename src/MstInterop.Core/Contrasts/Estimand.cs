namespace MstInterop.Core;

/// <summary>A quantity, with the weights that a utility needs and the horizon that a restricted mean needs.</summary>
internal readonly record struct Estimand(
    Quantity Quantity,
    UtilityWeights Weights = default,
    double Horizon = double.PositiveInfinity)
{
    /// <summary>A landmark changes the MST and its ratio, and nothing else.</summary>
    public bool FollowsLandmark => Quantity is Quantity.MstDifference or Quantity.MstRatio;

    /// <summary>Life-years are over everyone.</summary>
    public bool HasProfile => Quantity != Quantity.LifeYearsDifference;

    /// <summary>One group's share of the contrast, on the scale where the groups are subtracted.</summary>
    public Moment Of(ProfileEstimates group) => Quantity switch
    {
        Quantity.MstDifference => group.Residual ?? group.Whole.Mst,
        Quantity.MstRatio => (group.Residual ?? group.Whole.Mst).Log(),
        Quantity.CureDifference => group.Whole.Cure,
        Quantity.UtilityDifference => group.Whole.Utility(Weights),
        Quantity.EventShareDifference => group.EventShare ?? Moment.Undetermined,
        Quantity.LifeYearsDifference => group.LifeYears ?? Moment.Undetermined,
        _ => group.Restricted ?? Moment.Undetermined,
    };

    /// <summary>The gradient of that share, up to a positive factor.</summary>
    public (QuantityKind Kind, double Slope)[] Slopes(ProfileEstimates group) => Quantity switch
    {
        Quantity.CureDifference => [(QuantityKind.Cure, 1)],
        Quantity.RmstDifference => [(QuantityKind.Restricted, 1)],
        Quantity.EventShareDifference => [(QuantityKind.EventShare, 1)],
        Quantity.LifeYearsDifference => [(QuantityKind.LifeYears, 1)],
        Quantity.UtilityDifference =>
        [
            (QuantityKind.Cure, Weights.Cure - (Weights.Time * group.Whole.Mst.Value)),
            (QuantityKind.Mst, Weights.Time * (1 - group.Whole.Cure.Value)),
        ],
        _ => [(group.Residual is null ? QuantityKind.Mst : QuantityKind.Residual, 1)],
    };

    /// <summary>One group's share on the quantity's own scale.</summary>
    public double? Report(Moment share) =>
        Inferred.Finite(Quantity == Quantity.MstRatio ? Math.Exp(share.Value) : share.Value);

    /// <summary>Takes an inference from the scale of <see cref="Of"/> to the quantity's own scale and range.</summary>
    public Inferred Report(Inferred inferred) => Quantity switch
    {
        Quantity.MstRatio => inferred.Exponentiated(),
        Quantity.CureDifference or Quantity.EventShareDifference =>
            inferred.WithLimits(limit => Math.Clamp(limit, -1, 1)),
        _ => inferred,
    };
}
