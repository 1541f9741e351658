namespace MstInterop.FSharp

open System
open System.Collections.Immutable
open MstInterop.Core

/// What to read off a fit.
[<RequireQualifiedAccess>]
module Targets =
    /// The cure probability and the MST of a fit without covariates.
    let defaults: Targets = Targets()

    /// The cure probability and the MST at profiles, each with a value for every covariate.
    let at (profiles: float list list) : Targets =
        Targets(Profiles = ImmutableArray.CreateRange [ for profile in profiles -> ImmutableArray.CreateRange profile ])

    /// Adds the mean residual time of the uncured who outlast a time.
    let withLandmark (time: float) (targets: Targets) : Targets =
        Copy.Of(targets, landmark = Nullable time)

    /// Adds the mean survival time of all subjects, restricted to a time.
    let withHorizon (time: float) (targets: Targets) : Targets =
        Copy.Of(targets, restrictedTo = Nullable time)

/// How to find a fit's standard errors.
[<RequireQualifiedAccess>]
module VariancePlan =
    /// From the observed information; for Kaplan-Meier, Greenwood's formula.
    let information: VariancePlan = VariancePlan.Information

    /// From the subjects' scores.
    let sandwich: VariancePlan = VariancePlan.Sandwich

    /// From refits to resampled subjects.
    let bootstrap (resamples: BootstrapPlan) : VariancePlan = VariancePlan.Bootstrap resamples

/// Reads what a fit says of some targets. NaN marks what a fit at a boundary leaves undetermined.
[<RequireQualifiedAccess>]
module Estimates =
    /// Each coefficient with its variance, in the order of the fit's terms.
    let coefficients (estimates: Estimates) : Moment list =
        List.init estimates.Coefficients.Length (fun term -> estimates.Coefficient term)

    /// The rows of the coefficients' covariance matrix.
    let covariance (estimates: Estimates) : float list list =
        [ for row in estimates.Covariance -> List.ofSeq row ]

    /// At each profile, the cure probability and the MST with their covariance.
    let predictions (estimates: Estimates) : CureEstimates list =
        [ for at in estimates.Profiles -> at.Whole ]

    /// At each profile, the mean residual time, if the targets have a landmark.
    let meanResiduals (estimates: Estimates) : Moment option list =
        [ for at in estimates.Profiles -> Option.ofNullable at.Residual ]

    /// At each profile, the restricted mean, if the targets have a horizon.
    let restrictedMeans (estimates: Estimates) : Moment option list =
        [ for at in estimates.Profiles -> Option.ofNullable at.Restricted ]

    /// What became of the resamples, if the variance is a bootstrap's.
    let bootstrap (estimates: Estimates) : BootstrapTally option = Option.ofObj estimates.Bootstrap
