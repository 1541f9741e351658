namespace MstInterop.Core;

/// <summary>The studentized statistics of permuted samples, for every contrast of a plan.</summary>
internal static class PermutedContrasts
{
    /// <summary>Empty if the plan has no permutations.</summary>
    public static Dictionary<ContrastKey, PermutationDistribution> Of(
        TwoSamples samples,
        Estimator estimator,
        ContrastPlan plan,
        Execution execution)
    {
        var distributions = new Dictionary<ContrastKey, PermutationDistribution>();
        var estimands = plan.Permutations > 0 ? plan.Estimands : [];
        foreach (var part in PermutedPart.Of(estimator, plan.Targets, estimands, execution))
        {
            var permuted = part.Since is { } landmark ? samples.Since(landmark) : samples;
            var assignments = Assignments.Of(permuted, plan.Permutations, plan.Seed);
            var carried = CarryOver.Of(permuted);
            var statistics = HasKernel(estimator, plan, permuted.Pooled)
                ? PermutationKernel.Run(permuted, part.Estimands, assignments, part.Execution)
                : ByRefitting(permuted, part, plan, assignments);

            // A kernel's statistics hold at every profile, as Kaplan-Meier has no covariates.
            foreach (var (place, column) in part.Columns.Index())
            {
                distributions[column.Key] = new(statistics[place % statistics.Length], assignments.Exact, carried);
            }
        }

        return distributions;
    }

    /// <summary>This is the one place that lets a vector kernel stand in for the plain refits.</summary>
    public static bool HasKernel(Estimator estimator, ContrastPlan plan, Sample pooled) =>
        estimator == KaplanMeier.Estimator && plan.Variance != VarianceMethod.Bootstrap && pooled.Sampling.CountsRows;

    /// <summary>Fits both groups afresh to each permuted sample. T* is NaN where one has no fit.</summary>
    private static ReadOnlyMemory<double>[] ByRefitting(
        TwoSamples samples,
        PermutedPart part,
        ContrastPlan plan,
        Assignments assignments)
    {
        var columns = part.Columns;
        var statistics = Array.ConvertAll(columns, _ => new double[assignments.Count]);
        part.Execution.ForEach(assignments.Count, index =>
        {
            var permuted = assignments.Permuted(samples, index);
            var first = part.Refit(permuted.First, plan.VarianceOf(samples, 0, index));
            var second = part.Refit(permuted.Second, plan.VarianceOf(samples, 1, index));
            foreach (var ((key, estimand), values) in columns.Zip(statistics))
            {
                values[index] = first is null || second is null
                    ? double.NaN
                    : (
                        estimand.Of(first.Profiles[key.Profile]) - estimand.Of(
                            second.Profiles[key.Profile])).Studentized;
            }
        });
        return [.. statistics];
    }
}
