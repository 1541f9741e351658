using MstInterop.Core.Inference;
using MstInterop.Core.Resampling;
using MstInterop.Core.Samples;

namespace MstInterop.Core.LogisticCox;

/// <summary>Studentized statistics of permuted samples, with both groups' models fitted afresh to each.</summary>
internal static class CurePermutations
{
    /// <summary>T* by profile, estimand and assignment. It is NaN where a permuted group has no fit.</summary>
    public static double[][][] Run(TwoSamples samples, ModelTerms terms, Targets targets, Estimand[] estimands, VariancePlan plan, Assignments assignments, Execution execution)
    {
        double[][][] statistics = [.. targets.Profiles.Select(_ => estimands.Select(_ => new double[assignments.Count]).ToArray())];
        var (inner, sign) = (execution.Inner, samples.FirstLeads ? 1 : -1);
        execution.ForEach(assignments.Count, index =>
        {
            var labels = assignments.Labels(index);
            ModelEstimates? Estimate(bool leading) => CureFit.Of(samples.Pooled.Where(labels, leading), terms, targets, inner).Value
                ?.Estimate(plan with { Seed = plan.Seed.Child(index).Child(leading ? 0 : 1) }, inner);

            var (first, second) = (Estimate(true), Estimate(false));
            for (var profile = 0; profile < statistics.Length; profile++)
            {
                for (var e = 0; e < estimands.Length; e++)
                {
                    statistics[profile][e][index] = first is null || second is null
                        ? double.NaN
                        : sign * (first.Profiles[profile].Of(estimands[e]) - second.Profiles[profile].Of(estimands[e])).Studentized;
                }
            }
        });
        return statistics;
    }
}
