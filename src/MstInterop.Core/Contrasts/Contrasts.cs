namespace MstInterop.Core;

/// <summary>The one way from two samples to their contrasts, for every estimator.</summary>
public static class Contrasts
{
    /// <summary>Fits each group, and compares the quantities of a plan by each of its methods.</summary>
    /// <param name="samples">The groups.</param>
    /// <param name="estimator">How to fit one group.</param>
    /// <param name="plan">What to compare.</param>
    /// <param name="execution">How to run the resampling.</param>
    public static Outcome<ContrastSet> Compare(
        TwoSamples samples,
        Estimator estimator,
        ContrastPlan plan,
        Execution? execution = null)
    {
        execution ??= Execution.Serial;
        var failure = plan.CheckFor(samples.Pooled) ?? Failure.UnlessOption(
            !plan.SmallSample || (estimator == KaplanMeier.Estimator && samples.Pooled.Sampling == Sampling.Plain),
            "The small-sample interval is for comparisons without covariates or any further column, such as weights.");
        failure ??= plan.Permutations > 0 ? CarryOver.Check(samples) : null;
        if (failure is not null)
        {
            return failure;
        }

        var seen = estimator.Extrapolates ? samples : samples.SeenFor(plan.Targets);
        return seen.Bind(cut => estimator
            .FitEach([cut.First, cut.Second], plan.Targets, execution)
            .Bind<ContrastSet>(fits => Clustering.Of(cut).Check() is { } tooFew
                ? tooFew
                : new ContrastRun(cut, plan, execution).Of(fits[0], fits[1])));
    }
}
