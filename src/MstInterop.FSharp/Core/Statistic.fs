namespace MstInterop.FSharp

open MstInterop.Core

/// Statistics from values that may not exist. Permutation and Bootstrap drop and count a resample that gives NaN.
[<RequireQualifiedAccess>]
module Statistic =
    /// The value, or NaN for an error.
    let orNaN (value: Result<float, 'error>) : float = Result.defaultValue nan value

    /// A statistic of two groups that is None where it does not exist.
    let ofOption (statistic: Sample -> Sample -> float option) (first: Sample) (second: Sample) : float =
        defaultArg (statistic first second) nan

    /// A statistic of two groups that is an error where it does not exist.
    let ofResult (statistic: Sample -> Sample -> Result<float, 'error>) (first: Sample) (second: Sample) : float =
        orNaN (statistic first second)

    /// The first group's value less the second's. It does not exist if either is an error.
    let difference (value: Sample -> Result<float, 'error>) (first: Sample) (second: Sample) : float =
        orNaN (value first) - orNaN (value second)

    /// As difference, with the sum of the variances, for Permutation.studentized.
    let momentDifference (moment: Sample -> Result<Moment, 'error>) (first: Sample) (second: Sample) : Moment =
        let ofGroup = moment >> Result.defaultValue Moment.undetermined
        ofGroup first - ofGroup second
