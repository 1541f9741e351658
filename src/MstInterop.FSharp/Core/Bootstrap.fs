namespace MstInterop.FSharp

open MstInterop.Core

/// The resamples of a bootstrap.
[<RequireQualifiedAccess>]
module BootstrapPlan =
    /// Draws from all of a group's subjects alike.
    let plain (seed: Seed) (resamples: int) : BootstrapPlan = BootstrapPlan(resamples, seed)

    /// Draws events and censored subjects apart, as smcure does. This understates the variance of a cure probability.
    let byStatus (seed: Seed) (resamples: int) : BootstrapPlan =
        BootstrapPlan(resamples, seed, MstInterop.BootstrapScheme.ByStatus)

/// The bootstrap of any statistic: its standard error, with the normal test and interval. A resample whose statistic is
/// NaN or infinite is dropped and counted.
[<RequireQualifiedAccess>]
module Bootstrap =
    /// As oneSample, with a way to run it, a hypothesis and any plan.
    let oneSampleWith
        (execution: Execution)
        (hypothesis: Hypothesis)
        (plan: BootstrapPlan)
        (statistic: Sample -> float)
        (sample: Sample)
        : Result<Inferred, MstError> =
        Bootstrap.OneSample(sample, statistic, plan, hypothesis, execution)
        |> Outcome.toResult

    /// Bootstraps a statistic of one group, on the caller's thread, for a 95% interval and a test against 0.
    let oneSample
        (seed: Seed)
        (resamples: int)
        (statistic: Sample -> float)
        (sample: Sample)
        : Result<Inferred, MstError> =
        oneSampleWith Execution.serial Hypothesis.defaults (BootstrapPlan.plain seed resamples) statistic sample

    /// As twoSample, with a way to run it, a hypothesis and any plan.
    let twoSampleWith
        (execution: Execution)
        (hypothesis: Hypothesis)
        (plan: BootstrapPlan)
        (statistic: Sample -> Sample -> float)
        (samples: Sample * Sample)
        : Result<Inferred, MstError> =
        Sample.pool samples
        |> Result.bind (fun both ->
            Bootstrap.TwoSample(both, statistic, plan, hypothesis, execution)
            |> Outcome.toResult)

    /// As oneSample, for a statistic of two groups, each resampled by itself.
    let twoSample
        (seed: Seed)
        (resamples: int)
        (statistic: Sample -> Sample -> float)
        (samples: Sample * Sample)
        : Result<Inferred, MstError> =
        twoSampleWith Execution.serial Hypothesis.defaults (BootstrapPlan.plain seed resamples) statistic samples
