using MstInterop.Core.Inference;
using MstInterop.Core.Resampling;
using MstInterop.Core.Samples;

namespace MstInterop.Core.KaplanMeier;

/// <summary>The Kaplan-Meier estimates of two groups that both have events.</summary>
internal sealed class TwoCurves(TwoSamples samples)
{
    public CureEstimates First { get; } = UncuredMean.Estimate(new(samples.First));

    public CureEstimates Second { get; } = UncuredMean.Estimate(new(samples.Second));

    /// <summary>Each group's share of a contrast.</summary>
    public (Moment First, Moment Second) Of(Estimand estimand) => estimand.Quantity == Quantity.RmstDifference
        ? (RestrictedMean.Estimate(new(samples.First), estimand.Horizon), RestrictedMean.Estimate(new(samples.Second), estimand.Horizon))
        : (estimand.Of(First), estimand.Of(Second));

    /// <summary>The plain twin of <see cref="PermutationKernel"/>: T* of one assignment, straight from the formulas.</summary>
    public static double PermutedStatistic(TwoSamples samples, Estimand estimand, Assignments assignments, int index)
    {
        var permuted = TwoSamples.Split(samples.Pooled, assignments.Labels(index));
        if (permuted.First.EventCount == 0 || permuted.Second.EventCount == 0)
        {
            return double.NaN;
        }

        var (leading, other) = new TwoCurves(permuted).Of(estimand);
        return (samples.FirstLeads ? leading - other : other - leading).Studentized;
    }
}
