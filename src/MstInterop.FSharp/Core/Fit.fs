namespace MstInterop.FSharp

open System.Collections.Immutable
open MstInterop.Core

/// Reads a fit, without fitting again. A Kaplan-Meier fit needs no profile. The functions that end in At read any fit
/// at one: a value for every covariate.
[<RequireQualifiedAccess>]
module Fit =
    /// The cure fraction.
    let cure (fit: KaplanMeierFit) : float = fit.Cure.Value

    /// The mean survival time of the uncured.
    let uncuredMean (fit: KaplanMeierFit) : float = fit.Mst.Value

    /// The cure fraction and the MST, with their variances and covariance.
    let moments (fit: KaplanMeierFit) : CureEstimates = fit.Estimates

    /// The mean survival time of all subjects up to a horizon, with its variance.
    let restrictedMoment (horizon: float) (fit: KaplanMeierFit) : Result<Moment, MstError> =
        fit.RestrictedMean horizon |> Outcome.toResult

    /// The mean survival time of all subjects up to a horizon.
    let restrictedMean (horizon: float) (fit: KaplanMeierFit) : Result<float, MstError> =
        restrictedMoment horizon fit |> Result.map _.Value

    /// The survival curve.
    let curve (fit: KaplanMeierFit) : CureCurve = fit.Curve()

    /// The median time of the uncured.
    let uncuredMedian (fit: KaplanMeierFit) : float = fit.Curve().UncuredMedian

    /// The time by which a share of the uncured have had the event.
    let uncuredQuantile (share: float) (fit: KaplanMeierFit) : Result<float, MstError> =
        curve fit |> CureCurve.uncuredQuantile share

    /// The cure probability and the MST, with variances and covariance from the information.
    let momentsAt (profile: float list) (fit: Fit) : Result<CureEstimates, MstError> =
        fit.At(ImmutableArray.CreateRange profile) |> Outcome.toResult

    let private determined (moment: Moment) : Result<float, MstError> =
        if System.Double.IsNaN moment.Value then
            Error(NotConverged "The fit is at a boundary, and has no limit at this profile.")
        else
            Ok moment.Value

    /// The cure probability.
    let cureAt (profile: float list) (fit: Fit) : Result<float, MstError> =
        momentsAt profile fit |> Result.bind (_.Cure >> determined)

    /// The mean survival time if uncured.
    let uncuredMeanAt (profile: float list) (fit: Fit) : Result<float, MstError> =
        momentsAt profile fit |> Result.bind (_.Mst >> determined)

    /// The survival curve.
    let curveAt (profile: float list) (fit: Fit) : Result<CureCurve, MstError> =
        fit.CurveAt(ImmutableArray.CreateRange profile) |> Outcome.toResult

    /// The time by which a share of the uncured have had the event.
    let uncuredQuantileAt (profile: float list) (share: float) (fit: Fit) : Result<float, MstError> =
        curveAt profile fit |> Result.bind (CureCurve.uncuredQuantile share)

    /// The median time if uncured.
    let uncuredMedianAt (profile: float list) (fit: Fit) : Result<float, MstError> = uncuredQuantileAt profile 0.5 fit

    /// As estimate, with a way to run the bootstrap.
    let estimateWith
        (execution: Execution)
        (variance: VariancePlan)
        (targets: Targets)
        (fit: Fit)
        : Result<Estimates, MstError> =
        fit.Estimate(targets, variance, execution) |> Outcome.toResult

    /// The coefficients with their covariance matrix, and the estimates at each profile.
    let estimate (variance: VariancePlan) (targets: Targets) (fit: Fit) : Result<Estimates, MstError> =
        estimateWith Execution.serial variance targets fit

    /// The same fit, holding a bootstrap's refits so that estimate need not run them again. No result changes.
    let keepingRefits (execution: Execution) (resamples: BootstrapPlan) (fit: Fit) : Result<Fit, MstError> =
        fit.KeepingRefits(resamples, execution) |> Outcome.toResult

    /// Each term with its coefficient: NaN for one that runs to infinity. Kaplan-Meier has none.
    let coefficients (fit: Fit) : (Term * float) list =
        Seq.zip fit.Terms (fit.Estimate(Targets.at []).Value.Coefficients) |> List.ofSeq

    /// The rows of the coefficients' covariance matrix.
    let covariance (variance: VariancePlan) (fit: Fit) : Result<float list list, MstError> =
        estimate variance (Targets.at []) fit |> Result.map Estimates.covariance

    /// The maximised log-likelihood, if this is a model.
    let logLikelihood (fit: Fit) : float option = Option.ofNullable fit.LogLikelihood

    /// A test of proportional hazards for each latency term.
    let hazardsTests (fit: Fit) : HazardsTest list = List.ofSeq (fit.TestHazards())

/// Reads a test of proportional hazards.
[<RequireQualifiedAccess>]
module HazardsTest =
    /// χ² on one degree of freedom, if the data allow a test.
    let statistic (test: HazardsTest) : float option = Option.ofNullable test.Statistic

    /// The p-value, if the data allow a test.
    let pValue (test: HazardsTest) : float option = Option.ofNullable test.PValue

    /// At each event time, the coefficient plus the scaled Schoenfeld residual.
    let residuals (test: HazardsTest) : (float * float) list =
        [ for struct (time, value) in test.Residuals -> time, value ]
