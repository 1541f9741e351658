namespace MstInterop.FSharp

open MstInterop.Core

/// The result of Request.prepare, as the arguments of Core's modules.
[<RequireQualifiedAccess>]
module PreparedComparison =
    /// The two groups, with factors as indicator columns.
    let samples (prepared: MstInterop.PreparedComparison) : Sample * Sample =
        prepared.Samples.First, prepared.Samples.Second

    /// The labels of the two groups.
    let labels (prepared: MstInterop.PreparedComparison) : string * string =
        let struct (first, second) = prepared.Labels
        first, second

    /// The samples' covariate columns, and the part of the model that each enters.
    let terms (prepared: MstInterop.PreparedComparison) : ModelTerms = prepared.Terms

    /// Each profile's value for every column.
    let profiles (prepared: MstInterop.PreparedComparison) : float list list =
        [ for profile in prepared.Plan.Targets.Profiles -> List.ofSeq profile ]

    /// The estimator that the options choose.
    let estimator (prepared: MstInterop.PreparedComparison) : Estimator = prepared.Estimator

    /// What that estimator is to compare.
    let plan (prepared: MstInterop.PreparedComparison) : ContrastPlan = prepared.Plan

    /// What Kaplan-Meier is to compare beside a model: the restricted mean, if it was asked for.
    let unadjustedPlan (prepared: MstInterop.PreparedComparison) : ContrastPlan option =
        Option.ofObj prepared.UnadjustedPlan
