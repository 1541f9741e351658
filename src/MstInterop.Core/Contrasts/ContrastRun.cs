namespace MstInterop.Core;

/// <summary>From two fits to their estimates, and from those to a row for each profile, quantity and method.</summary>
internal sealed class ContrastRun(TwoSamples samples, ContrastPlan plan, Execution execution)
{
    /// <summary>A draw of the small-sample interval costs about this many permutations.</summary>
    private const double DrawCost = 2;

    public ContrastSet Of(Fit firstFit, Fit secondFit)
    {
        var (estimated, permuted) = SharesOfWork();
        var (first, second) = EstimateBoth([firstFit, secondFit], execution.Stage(0, estimated));
        var distributions = PermutedContrasts.Of(
            samples,
            firstFit.Estimator,
            plan,
            execution.Stage(estimated, permuted));

        var rows = ImmutableArray.CreateBuilder<ContrastRow>();
        var clustering = Clustering.Of(samples);
        var profiles = plan.Targets.Profiles.Length;
        for (var profile = 0; profile < profiles; profile++)
        {
            var ofFirst = clustering.Within(first.Estimates.Profiles[profile], samples.First);
            var ofSecond = clustering.Within(second.Estimates.Profiles[profile], samples.Second);
            foreach (var estimand in plan.Estimands.Where(each => each.HasProfile || profile == profiles - 1))
            {
                var correlation = ClusterErrors.Correlation(estimand, profile, first.Estimates, second.Estimates);
                var contrast =
                    new Difference(estimand, profile, estimand.Of(ofFirst), estimand.Of(ofSecond), correlation);
                var asymptotic = contrast.Asymptotic(plan.Hypothesis.Given(clustering), firstFit.Estimator.CureScale);
                rows.Add(contrast.Row(InferenceMethod.Asymptotic, asymptotic));
                var isPermuted = distributions.TryGetValue(new(estimand.Quantity, profile), out var distribution);
                if (isPermuted)
                {
                    rows.Add(Permutation(contrast, distribution));
                }

                if (plan.SmallSample && estimand.Quantity == Quantity.MstDifference)
                {
                    rows.Add(SmallSample(contrast, isPermuted ? distribution : null, execution.Stage(permuted, 1)));
                }
            }
        }

        return new(first, second) { Rows = rows.ToImmutable() };
    }

    /// <summary>The progress at which the groups' estimates are done, and at which the permutations are.</summary>
    private (double Estimated, double Permuted) SharesOfWork()
    {
        var bootstraps = plan.Variance == VarianceMethod.Bootstrap;
        var estimating = bootstraps ? plan.Bootstrap : 0.0;
        var permuting = (double)plan.Permutations * (bootstraps ? plan.InnerBootstrap : 1);
        var drawing = plan.SmallSample ? DrawCost * SmallSampleInterval.DrawCount(plan.Permutations) : 0;
        var total = Math.Max(estimating + permuting + drawing, 1);
        return (estimating / total, (estimating + permuting) / total);
    }

    /// <summary>A bootstrap has work for every thread by itself.</summary>
    private (FittedGroup, FittedGroup) EstimateBoth(Fit[] fits, Execution stage)
    {
        FittedGroup Estimate(int group, Execution own)
        {
            var fit = fits[group];
            var estimates = fit.EstimateUnchecked(plan.Targets, plan.VarianceOf(samples, group), own);
            return new(fit, plan.TestsAtBoundary ? estimates : BoundaryErrors.Withheld(estimates, fit, plan.Targets));
        }

        var both = plan.Variance == VarianceMethod.Bootstrap
            ? [Estimate(0, stage.Stage(0, 0.5)), Estimate(1, stage.Stage(0.5, 1))]
            : stage.ForGroups([samples.First, samples.Second], group => Estimate(group, stage.Inner()));
        return (both[0], both[1]);
    }

    private ContrastRow Permutation(Difference contrast, PermutationDistribution distribution) =>
        contrast.Row(
            InferenceMethod.Permutation,
            distribution.Infer(contrast.Observed, plan.Hypothesis.For(contrast.Quantity)));

    private ContrastRow SmallSample(Difference contrast, PermutationDistribution? permuted, Execution stage)
    {
        // It holds the permutation interval, also where that was not asked for.
        var own = plan with { Quantities = [contrast.Quantity], Permutations = SmallSampleInterval.DrawCount(0) };
        permuted ??= PermutedContrasts.Of(samples, KaplanMeier.Estimator, own, stage.Inner()).Values.Single();
        var later = plan.Targets.Landmark is { } landmark ? samples.Since(landmark) : samples;
        var inferred = SmallSampleInterval.Infer(
            later,
            contrast.Observed,
            plan.Hypothesis,
            plan.Permutations,
            plan.Seed,
            stage);
        var held = SmallSampleInterval.Holding(inferred, permuted.Value.Infer(contrast.Observed, plan.Hypothesis));
        return contrast.Row(InferenceMethod.SmallSample, held);
    }
}
