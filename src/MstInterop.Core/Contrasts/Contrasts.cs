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
        var failure = plan.Check() ?? Failure.UnlessOption(
            !plan.SmallSample || estimator == KaplanMeier.Estimator,
            "The small-sample interval is for comparisons without covariates.");
        if (failure is not null)
        {
            return failure;
        }

        return plan.Targets.Horizon is { } horizon && !estimator.Extrapolates
            ? samples.Until(horizon).Bind(cut => Run(cut, estimator, plan, execution))
            : Run(samples, estimator, plan, execution);
    }

    private static Outcome<ContrastSet> Run(
        TwoSamples samples,
        Estimator estimator,
        ContrastPlan plan,
        Execution execution)
    {
        // Both fits come before any resampling, so that bad input is refused at once.
        return FitGroup(samples.First, 0)
            .Bind(first => FitGroup(samples.Second, 1).Map(second => Infer(first, second)));

        Outcome<Fit> FitGroup(Sample sample, int group)
        {
            var fit = estimator.Fit(sample, execution);
            return (fit.Failure ?? fit.Value.Check(plan.Targets)) is { } refusal ? refusal with { Group = group } : fit;
        }

        ContrastSet Infer(Fit first, Fit second) => new ContrastRun(samples, plan, execution).Of(first, second);
    }
}
