namespace MstInterop.FSharp

open MstInterop.Core

/// Reads an estimate with its test and interval. What does not exist is None.
[<RequireQualifiedAccess>]
module Inferred =
    /// The estimate.
    let estimate (test: Inferred) : float option = Option.ofNullable test.Estimate

    /// Its standard error, on the same scale.
    let standardError (test: Inferred) : float option = Option.ofNullable test.StandardError

    /// The test's statistic.
    let statistic (test: Inferred) : float option = Option.ofNullable test.Statistic

    /// The p-value.
    let pValue (test: Inferred) : float option = Option.ofNullable test.PValue

    /// The lower and the upper limit. An open side is infinite.
    let interval (test: Inferred) : (float * float) option =
        Option.map2 (fun lower upper -> lower, upper) (Option.ofNullable test.Lower) (Option.ofNullable test.Upper)

    /// The resamples behind the test: how many, how many were dropped, and whether they are all that exist.
    let resampling (test: Inferred) : MstInterop.Resampling option = Option.ofObj test.Resampling

    /// The standard error that random resampling adds to the p-value.
    let monteCarloError (test: Inferred) : float option =
        resampling test
        |> Option.bind (fun resamples -> Option.ofNullable resamples.MonteCarloError)

    /// The statistic of each resample, None where it was dropped.
    let resampled (test: Inferred) : float option list =
        [
            for resamples in Option.toList (resampling test) do
                for value in resamples.Statistics.ToArray() -> if System.Double.IsNaN value then None else Some value
        ]
