namespace MstInterop.Core;

/// <summary>The global statistics of samples in which all labels are permuted.</summary>
internal sealed class PermutedGlobals(Estimator estimator, ContrastPlan plan)
{
    private readonly Dictionary<ContrastKey, PermutationDistribution> distributions = [];

    /// <summary>Empty if the plan has no permutations.</summary>
    public static Dictionary<ContrastKey, PermutationDistribution> Of(
        SeveralSamples samples,
        Estimator estimator,
        ContrastPlan plan,
        Execution execution)
    {
        var permuted = new PermutedGlobals(estimator, plan);
        var estimands = plan.Permutations > 0 ? GlobalTests.EstimandsOf(plan) : [];
        foreach (var part in PermutedPart.Of(estimator, plan.Targets, estimands, execution))
        {
            permuted.Add(part.Since is { } landmark ? samples.Map(sample => sample.Since(landmark)) : samples, part);
        }

        return permuted.distributions;
    }

    private void Add(SeveralSamples samples, PermutedPart part)
    {
        var pooled = samples.Pooled;
        var assignments = Assignments.Of(new Allocation(pooled, samples.InOwnOrder), plan.Permutations, plan.Seed);
        var isDrawnFreely = !assignments.Exact && pooled.Sampling.Strata.IsEmpty;
        var hasKernel = pooled.Sampling.Competing.IsEmpty && PermutedContrasts.HasKernel(estimator, plan, pooled);
        var statistics = isDrawnFreely && hasKernel
            ? GlobalKernel.Run(pooled, part.Estimands, assignments, part.Execution)
            : ByRefitting(pooled, part, assignments);
        foreach (var (place, column) in part.Columns.Index())
        {
            distributions[column.Key] = new(statistics[place % statistics.Length], assignments.Exact);
        }
    }

    /// <summary>Fits every group afresh to each permuted sample. W is NaN where one has no fit.</summary>
    private ReadOnlyMemory<double>[] ByRefitting(Sample pooled, PermutedPart part, Assignments assignments)
    {
        var columns = part.Columns;
        var statistics = Array.ConvertAll(columns, _ => new double[assignments.Count]);
        part.Execution.ForEach(assignments.Count, index =>
        {
            var labels = assignments.Groups(index);
            var groups = Enumerable.Range(0, assignments.Allocation.Sizes.Length)
                .Select(group => part.Refit(pooled.Where(labels, group), plan.VarianceOfStream(group, index)))
                .ToList();
            foreach (var (column, values) in columns.Zip(statistics))
            {
                values[index] = groups.Contains(null)
                    ? double.NaN
                    : GlobalTests.Statistic(groups.OfType<Estimates>(), column.Estimand, column.Key.Profile);
            }
        });
        return [.. statistics];
    }
}
