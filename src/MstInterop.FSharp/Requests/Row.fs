// Like the Prelude, this namespace comes with the reference to the package, so that a program's own names hide its.
namespace MstInterop.FSharp.Requests

open System
open MstInterop.FSharp

/// An estimate or a test. What does not exist or is unbounded is None, and a warning says why.
[<AbstractClass; StructuredFormatDisplay "{Text}">]
type Numbers internal (text: string, estimate: MstInterop.Estimate, pValue: Nullable<float>) =
    /// The estimate. An infinite MST is Some infinity.
    member _.Value: float option = (OfFacade.ofEstimate estimate).Value

    /// Its standard error, on the same scale.
    member _.StandardError: float option = Option.ofNullable estimate.StandardError

    /// The interval's lower limit.
    member _.Lower: float option = Option.ofNullable estimate.Lower

    /// The interval's upper limit.
    member _.Upper: float option = Option.ofNullable estimate.Upper

    /// The p-value, if it is a test.
    member _.PValue: float option = Option.ofNullable pValue

    member internal _.Text: string = text

    /// The numbers in one line, rounded.
    override _.ToString() = text

/// A group's estimate, a contrast of two groups, or a test of all.
[<Sealed>]
type Row
    internal
    (
        text: string,
        groups: string list,
        at: MstInterop.Profile | null,
        estimand: MstInterop.Estimand,
        estimate: MstInterop.Estimate,
        ?pValue: Nullable<float>,
        ?adjusted: Nullable<float>
    ) =
    inherit Numbers(text, estimate, defaultArg pValue (Nullable()))

    /// The groups that it is about. A difference is the first minus the second.
    member _.Groups: string list = groups

    /// The covariate values that it holds at, if any.
    member _.At: Profile option = at |> Option.ofObj |> Option.map Vocabulary.toProfile

    /// What its numbers mean.
    member _.Estimand: MstInterop.Estimand = estimand

    /// With three or more groups, a contrast's p-value after Holm's adjustment over the pairs.
    member _.AdjustedPValue: float option = Option.bind Option.ofNullable adjusted

/// A coefficient of one group's model, with a two-sided test against 0.
[<Sealed>]
type CoefficientRow internal (fit: MstInterop.ModelFit, row: MstInterop.Coefficient) =
    inherit Numbers($"{fit.Group}, {fit.Name}, {row}", row.Estimate, row.PValue)

    /// The group's label.
    member _.Group: string = fit.Group

    /// The model, such as cox or weibull without cure.
    member _.Model: string = fit.Name

    /// The part of the model.
    member _.Part: Part = (OfFacade.ofCoefficient row).Part

    /// (Intercept), a covariate's name, or factor=level.
    member _.Term: string = row.Term

/// Reads the parts of an estimand that may be absent. The others are its properties, such as IsCure.
[<RequireQualifiedAccess>]
module Estimand =
    /// The time after which no event counts.
    let horizon (estimand: MstInterop.Estimand) : float option = Option.ofNullable estimand.Horizon

    /// The time that a mean time is counted from.
    let landmark (estimand: MstInterop.Estimand) : float option = Option.ofNullable estimand.Landmark

    /// The column of sampling weights.
    let weightedBy (estimand: MstInterop.Estimand) : string option = Option.ofObj estimand.WeightedBy

    /// A utility's weights of cure and of time.
    let utility (estimand: MstInterop.Estimand) : (float * float) option =
        estimand.Utility |> Option.ofNullable |> Option.map (fun by -> by.Cure, by.Time)
