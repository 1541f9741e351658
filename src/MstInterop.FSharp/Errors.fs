namespace MstInterop.FSharp

/// Why there is no result. Each case has a message that names the cause.
type MstError =
    /// The data are malformed or unreadable: a negative time, one group only, columns of unequal length.
    | InvalidData of message: string
    /// An option is out of range, or names something that the data do not have.
    | InvalidOption of message: string
    /// A covariate is constant or collinear within a group.
    | DegenerateCovariate of message: string
    /// A group has no events, so nothing is known about its uncured.
    | NoEvents of message: string
    /// The likelihood of the cure model has no maximum that could be found.
    | NotConverged of message: string

/// The failures of the C# libraries as errors.
[<RequireQualifiedAccess>]
module MstError =
    /// The cause, and any remedy.
    let message (error: MstError) : string =
        match error with
        | InvalidData message
        | InvalidOption message
        | DegenerateCovariate message
        | NoEvents message
        | NotConverged message -> message

    /// A failure of Core, with settings named as in F#.
    let ofFailure (failure: MstInterop.Core.Failure) : MstError =
        let message =
            match failure.Remedy with
            | null -> failure.Seen
            | remedy -> $"{failure.Seen} {Remedy.text remedy}".TrimStart()

        match failure.Kind with
        | MstInterop.FailureKind.InvalidOption -> InvalidOption message
        | MstInterop.FailureKind.DegenerateCovariate -> DegenerateCovariate message
        | MstInterop.FailureKind.NoEvents -> NoEvents message
        | MstInterop.FailureKind.NotConverged -> NotConverged message
        | _ -> InvalidData message

    /// Runs a call of the C# API, with its MstException as an error. Other exceptions pass.
    let catch (run: unit -> 'a) : Result<'a, MstError> =
        try
            Ok(run ())
        with :? MstInterop.MstException as error ->
            Error(ofFailure error.Failure)

/// What Core's functions return.
[<RequireQualifiedAccess>]
module Outcome =
    /// The value, or the failure as an error.
    let toResult (outcome: MstInterop.Core.Outcome<'a>) : Result<'a, MstError> =
        match outcome.Failure with
        | null -> Ok outcome.Value
        | failure -> Error(MstError.ofFailure failure)
