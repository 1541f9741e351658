namespace MstInterop.FSharp

open System

/// Why work with R gave no result. The session can be used again after any of these.
[<RequireQualifiedAccess>]
type RError =
    /// R or one of its packages is not installed. The message says what to install.
    | Missing of message: string
    /// R raised an error, or ended.
    | Failed of message: string
    /// The time ran out.
    | TimedOut of message: string
    /// A value has another type or shape than was asked for.
    | Mismatch of message: string
    /// The analysis was refused before it reached R.
    | Refused of error: MstError

/// The failures of R sessions as errors.
[<RequireQualifiedAccess>]
module RError =
    /// The cause, and any remedy.
    let message (error: RError) : string =
        match error with
        | RError.Missing message
        | RError.Failed message
        | RError.TimedOut message
        | RError.Mismatch message -> message
        | RError.Refused error -> MstError.message error

    /// Runs a call of the C# API, with its RException, TimeoutException or MstException as an error.
    let catch (run: unit -> 'a) : Result<'a, RError> =
        try
            MstError.catch run |> Result.mapError RError.Refused
        with
        | :? MstInterop.R.RException as error when error.IsMissingSoftware -> Error(RError.Missing error.Message)
        | :? MstInterop.R.RException as error -> Error(RError.Failed error.Message)
        | :? TimeoutException as error -> Error(RError.TimedOut error.Message)
