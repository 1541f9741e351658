namespace MstInterop.FSharp

open MstInterop.Core

/// Reads a fitted curve that levels off at the cure probability.
[<RequireQualifiedAccess>]
module CureCurve =
    /// The curve at each of its steps.
    let steps (curve: CureCurve) : MstInterop.PredictedPoint list = List.ofSeq curve.Steps

    /// The probability of no event by a time, cured or not.
    let survival (time: float) (curve: CureCurve) : float = curve.At(time).Survival

    /// The probability of no event by a time, if uncured.
    let uncuredSurvival (time: float) (curve: CureCurve) : float = curve.At(time).UncuredSurvival

    /// The first time by which a share of the uncured have had the event. Where the curve rests at exactly that
    /// share, it is the middle of that stretch, as in R's survival.
    let uncuredQuantile (share: float) (curve: CureCurve) : Result<float, MstError> =
        curve.UncuredQuantile share |> Outcome.toResult
