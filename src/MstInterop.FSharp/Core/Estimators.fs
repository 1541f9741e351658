namespace MstInterop.FSharp

open System.Collections.Immutable
open MstInterop.Core

/// The estimator without covariates.
[<RequireQualifiedAccess>]
module KaplanMeier =
    /// The estimator as a value, for Contrasts.compare.
    let estimator: Estimator = KaplanMeier.Estimator

    /// Fits a group that has an event. Any covariates are ignored.
    let fit (sample: Sample) : Result<KaplanMeierFit, MstError> =
        KaplanMeier.Fit sample |> Outcome.toResult

    /// The curve at each distinct time, with its counts and pointwise intervals at the hypothesis's level.
    let points (hypothesis: Hypothesis) (fit: KaplanMeierFit) : MstInterop.CurvePoint list =
        List.ofSeq (fit.Points hypothesis)

    /// The evidence that the group was followed long enough to tell the cured from the uncured.
    let followUp (fit: KaplanMeierFit) : FollowUp = fit.FollowUp()

    /// The estimates with the last event censored, if another event is left.
    let withoutLastEvent (fit: KaplanMeierFit) : CureEstimates option =
        Option.ofNullable (fit.FollowUp().Trimmed)

/// Which of a sample's covariates enter each part of a model.
[<RequireQualifiedAccess>]
module ModelTerms =
    /// Every covariate in both parts. There must be a name for each.
    let both (names: string list) : ModelTerms =
        ModelTerms.Both(ImmutableArray.CreateRange names)

    /// A name for every covariate, and the columns, from 0, of the incidence and of the latency.
    let create (names: string list) (incidence: int list) (latency: int list) : ModelTerms =
        ModelTerms(
            ImmutableArray.CreateRange names,
            ImmutableArray.CreateRange incidence,
            ImmutableArray.CreateRange latency
        )

/// The logistic-Cox mixture cure model.
[<RequireQualifiedAccess>]
module LogisticCox =
    /// The estimator as a value, for Contrasts.compare.
    let estimator (terms: ModelTerms) : Estimator = LogisticCox.Estimator terms

    /// The same with another link, or with Firth's penalty.
    let estimatorWith (incidence: IncidenceModel) (terms: ModelTerms) : Estimator =
        LogisticCox.Estimator(terms, incidence)

    /// Fits one group. It fails without events, with a degenerate covariate, or without a maximum.
    let fit (terms: ModelTerms) (sample: Sample) : Result<Fit, MstError> =
        LogisticCox.Fit(sample, terms) |> Outcome.toResult

/// Mixture cure models whose uncured follow a parametric law.
[<RequireQualifiedAccess>]
module Parametric =
    /// The estimator as a value, for Contrasts.compare.
    let estimator (family: MstInterop.LatencyModel) (incidence: IncidenceModel) (terms: ModelTerms) : Estimator =
        ParametricModel(family, terms, Link = incidence.Link, Firth = incidence.Firth)

    /// Fits one group with a logistic incidence. An infinite MST is infinity.
    let fit (family: MstInterop.LatencyModel) (terms: ModelTerms) (sample: Sample) : Result<ParametricFit, MstError> =
        ParametricModel(family, terms).Maximise sample |> Outcome.toResult

/// Any estimator, one of your own included.
[<RequireQualifiedAccess>]
module Estimator =
    /// Fits one group.
    let fit (estimator: Estimator) (sample: Sample) : Result<Fit, MstError> =
        estimator.Fit(sample, Execution.serial) |> Outcome.toResult
