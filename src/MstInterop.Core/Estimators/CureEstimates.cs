namespace MstInterop.Core;

/// <summary>One group's cure probability and mean survival time of the uncured.</summary>
/// <param name="Cure">The cure probability p.</param>
/// <param name="Mst">The mean survival time of the uncured.</param>
/// <param name="Covariance">The covariance of the two.</param>
public readonly record struct CureEstimates(Moment Cure, Moment Mst, double Covariance)
{
    /// <summary>
    /// The ratio w₁ / w₂ at which two groups' utilities are equal, if a positive one changes the preferred group; and
    /// the sign of the first group's advantage above that ratio.
    /// </summary>
    /// <param name="first">The first group's estimates.</param>
    /// <param name="second">The second group's.</param>
    public static (double? Ratio, int Preference) BreakEven(CureEstimates first, CureEstimates second)
    {
        var timeGained = ((1 - first.Cure.Value) * first.Mst.Value) - ((1 - second.Cure.Value) * second.Mst.Value);
        var cureGained = first.Cure.Value - second.Cure.Value;
        if (!double.IsFinite(timeGained))
        {
            return (null, 0);
        }

        if (Math.Abs(cureGained) < 1e-12)
        {
            return (null, Math.Sign(timeGained));
        }

        return (timeGained * cureGained < 0 ? -timeGained / cureGained : null, Math.Sign(cureGained));
    }

    /// <summary>w₁ p + w₂ (1 − p) MST, by the delta method.</summary>
    /// <param name="weights">w₁ and w₂.</param>
    public Moment Utility(UtilityWeights weights)
    {
        var byCure = weights.Cure - (weights.Time * Mst.Value);
        var byMst = weights.Time * (1 - Cure.Value);
        var variance = (byCure * byCure * Cure.Variance)
            + (byMst * byMst * Mst.Variance)
            + (2 * byCure * byMst * Covariance);
        return new((weights.Cure * Cure.Value) + (byMst * Mst.Value), Math.Max(variance, 0));
    }
}
