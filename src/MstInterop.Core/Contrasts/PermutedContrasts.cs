namespace MstInterop.Core;

/// <summary>Which contrast a permutation distribution belongs to.</summary>
internal readonly record struct ContrastKey(Quantity Quantity, int Profile);

/// <summary>The studentized statistics of permuted samples, for every contrast of a plan.</summary>
internal sealed class PermutedContrasts(Estimator estimator, ContrastPlan plan)
{
    private readonly Dictionary<ContrastKey, PermutationDistribution> distributions = [];

    /// <summary>Empty if the plan has no permutations.</summary>
    public static Dictionary<ContrastKey, PermutationDistribution> Of(
        TwoSamples samples,
        Estimator estimator,
        ContrastPlan plan,
        Execution execution)
    {
        var permuted = new PermutedContrasts(estimator, plan);
        var targets = plan.Targets with { WithCoefficients = false };
        if (targets.Landmark is { } landmark && estimator.IgnoresSubjectsBeforeLandmark)
        {
            var followsLandmark = plan.Estimands.ToLookup(estimand => estimand.FollowsLandmark);
            targets = targets with { Landmark = null };
            permuted.Add(samples.Since(landmark), targets, [.. followsLandmark[true]], execution.Stage(0, 0.5));
            permuted.Add(samples, targets, [.. followsLandmark[false]], execution.Stage(0.5, 1));
        }
        else
        {
            permuted.Add(samples, targets, plan.Estimands, execution);
        }

        return permuted.distributions;
    }

    private void Add(TwoSamples samples, Targets targets, Estimand[] estimands, Execution execution)
    {
        var assignments = Assignments.Of(samples, plan.Permutations, plan.Seed);
        if (assignments.Count == 0 || estimands.Length == 0)
        {
            return;
        }

        // This is the one place where a vector kernel stands in for the plain refits.
        if (estimator == KaplanMeier.Estimator && plan.Variance != VarianceMethod.Bootstrap)
        {
            var statistics = PermutationKernel.Run(samples, estimands, assignments, execution);
            foreach (var (key, place) in Keys(targets, estimands))
            {
                distributions[key] = new(statistics[place], assignments.Exact);
            }
        }
        else
        {
            AddByRefitting(samples, targets, estimands, assignments, execution);
        }
    }

    /// <summary>Fits both groups afresh to each permuted sample. T* is NaN where one has no fit.</summary>
    private void AddByRefitting(
        TwoSamples samples,
        Targets targets,
        Estimand[] estimands,
        Assignments assignments,
        Execution execution)
    {
        var columns = Keys(targets, estimands)
            .Select(entry => new Column(entry.Key, estimands[entry.Place], new double[assignments.Count]))
            .ToArray();
        var inner = execution.Inner();
        Estimates? Estimate(Sample sample, int group, int index) =>
            estimator.Fit(sample, inner) is { Succeeded: true } fit
                ? fit.Value.EstimateUnchecked(targets, plan.VarianceOf(samples, group, index), inner)
                : null;

        execution.ForEach(assignments.Count, index =>
        {
            var permuted = assignments.Permuted(samples, index);
            var first = Estimate(permuted.First, 0, index);
            var second = Estimate(permuted.Second, 1, index);
            foreach (var column in columns)
            {
                column.Statistics[index] = first is null || second is null ? double.NaN : column.Of(first, second);
            }
        });

        foreach (var column in columns)
        {
            distributions[column.Key] = new(column.Statistics, assignments.Exact);
        }
    }

    /// <summary>Each contrast, with the place of its estimand.</summary>
    private static IEnumerable<(ContrastKey Key, int Place)> Keys(Targets targets, Estimand[] estimands) =>
        from profile in Enumerable.Range(0, targets.Profiles.Length)
        from place in Enumerable.Range(0, estimands.Length)
        select (new ContrastKey(estimands[place].Quantity, profile), place);

    /// <summary>One contrast's T* for each assignment.</summary>
    private sealed record Column(ContrastKey Key, Estimand Estimand, double[] Statistics)
    {
        public double Of(Estimates first, Estimates second) =>
            (Estimand.Of(first.Profiles[Key.Profile]) - Estimand.Of(second.Profiles[Key.Profile])).Studentized;
    }
}
