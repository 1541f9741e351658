namespace MstInterop.FSharp

open System
open System.Collections.Immutable
open MstInterop.Core.Simulation

/// The distributions of times and covariates.
[<RequireQualifiedAccess>]
module Law =
    /// S(t) = exp(−rate t^shape).
    let weibull (shape: float) (rate: float) : Law = Law(Family.Weibull, shape, rate)

    /// S(t) = exp(−rate / shape (exp(shape t) − 1)).
    let gompertz (shape: float) (rate: float) : Law = Law(Family.Gompertz, shape, rate)

    /// S(t) = exp(−rate t).
    let exponential (rate: float) : Law = Law(Family.Exponential, rate)

    /// By the mean and the standard deviation of the logarithm.
    let lognormal (mean: float) (deviation: float) : Law = Law(Family.Lognormal, mean, deviation)

    /// With mean shape / rate.
    let gamma (shape: float) (rate: float) : Law = Law(Family.Gamma, shape, rate)

    /// Between two values.
    let uniform (least: float) (largest: float) : Law = Law(Family.Uniform, least, largest)

    /// By its mean and standard deviation. For covariates only.
    let normal (mean: float) (deviation: float) : Law = Law(Family.Normal, mean, deviation)

    /// 1 with a probability, and otherwise 0. For covariates only.
    let bernoulli (probability: float) : Law = Law(Family.Bernoulli, probability)

/// One group's population, and how it is observed. It is checked when its scenario is used.
[<RequireQualifiedAccess>]
module Arm =
    /// From a cure fraction, and the time of the uncured.
    let ofCure (cure: float) (latency: Law) : Arm = Arm(Arm.IncidenceOf cure, latency)

    /// From the log odds of being uncured (the intercept, then one for each covariate), and the time of the uncured at
    /// covariates 0.
    let ofIncidence (incidence: float list) (latency: Law) : Arm =
        Arm(ImmutableArray.CreateRange incidence, latency)

    /// The time of censoring before the end of follow-up.
    let withCensoring (censoring: Law) (arm: Arm) : Arm = Copy.Of(arm, censoring = censoring)

    /// The distribution of each covariate.
    let withCovariates (laws: Law list) (arm: Arm) : Arm =
        Copy.Of(arm, covariates = ImmutableArray.CreateRange laws)

    /// One for each covariate.
    let withLogHazardRatios (ratios: float list) (arm: Arm) : Arm =
        Copy.Of(arm, logHazardRatios = ImmutableArray.CreateRange ratios)

    /// The quantile that the time of the uncured is held to. The default is 0.99.
    let withTruncation (quantile: float) (arm: Arm) : Arm = Copy.Of(arm, truncation = quantile)

    /// The end of follow-up. The default is 2 after the time of truncation.
    let withFollowUp (time: float) (arm: Arm) : Arm = Copy.Of(arm, followUp = Nullable time)

    /// Subjects are seen at multiples of this: an event at the next visit, a censoring at the last.
    let withVisitInterval (time: float) (arm: Arm) : Arm =
        Copy.Of(arm, visitInterval = Nullable time)
