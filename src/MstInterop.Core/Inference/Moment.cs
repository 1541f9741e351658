namespace MstInterop.Core.Inference;

/// <summary>An estimate and its variance.</summary>
internal readonly record struct Moment(double Value, double Variance)
{
    public double StandardError => Math.Sqrt(Variance);

    /// <summary>Value / SE, or NaN where there is no such statistic.</summary>
    public double Studentized => Variance > 0 && double.IsFinite(Value + Variance) ? Value / StandardError : double.NaN;

    /// <summary>The logarithm, by the delta method.</summary>
    public Moment Log => new(Math.Log(Value), Variance / (Value * Value));

    /// <summary>The difference of independent estimates.</summary>
    public static Moment operator -(Moment a, Moment b) => new(a.Value - b.Value, a.Variance + b.Variance);
}

/// <summary>One group's cure probability and mean survival time of the uncured, with their covariance.</summary>
internal readonly record struct CureEstimates(Moment Cure, Moment Mst, double Covariance)
{
    /// <summary>w₁ p + w₂ (1 − p) MST, by the delta method.</summary>
    public Moment Utility(UtilityWeights weights)
    {
        var (byCure, byMst) = (weights.Cure - (weights.Time * Mst.Value), weights.Time * (1 - Cure.Value));
        var variance = (byCure * byCure * Cure.Variance) + (byMst * byMst * Mst.Variance) + (2 * byCure * byMst * Covariance);
        return new((weights.Cure * Cure.Value) + (byMst * Mst.Value), Math.Max(variance, 0));
    }

    /// <summary>
    /// The ratio w₁ / w₂ at which both utilities are equal, if a positive one changes the preferred group; and the sign of
    /// the difference in utility above that ratio.
    /// </summary>
    public static (double? Ratio, int Preference) BreakEven(CureEstimates first, CureEstimates second)
    {
        var timeGained = ((1 - first.Cure.Value) * first.Mst.Value) - ((1 - second.Cure.Value) * second.Mst.Value);
        var cureGained = first.Cure.Value - second.Cure.Value;
        return double.IsNaN(timeGained) ? (null, 0)
            : Math.Abs(cureGained) < 1e-12 ? (null, Math.Sign(timeGained))
            : (timeGained * cureGained < 0 ? -timeGained / cureGained : null, Math.Sign(cureGained));
    }
}
