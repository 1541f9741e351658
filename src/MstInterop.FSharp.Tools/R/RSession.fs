namespace MstInterop.FSharp

open System
open System.Threading
open MstInterop.R

/// Runs R code, on any back end. Never paste data or names into the code: pass them as inputs, which it sees as
/// variables.
[<RequireQualifiedAccess>]
module RSession =
    /// A session in an Rscript process, found under R_HOME or on PATH. Dispose of it to end R.
    let start () : Result<IRSession, RError> =
        RError.catch (fun () -> new RscriptSession())

    /// As start, with the path of Rscript.
    let startAt (rscript: string) : Result<IRSession, RError> =
        RError.catch (fun () -> new RscriptSession(rscript))

    /// Starts a session, hands it to a function, and ends it.
    let using (work: IRSession -> Result<'a, RError>) : Result<'a, RError> =
        start () |> Result.bind (fun session -> using session work)

    let private evaluating (timeout: TimeSpan option) (session: IRSession) code inputs (token: CancellationToken) =
        let variables = RValue.List [ for name, value in inputs -> struct (name, value) ]

        RError.catch (fun () -> session.Evaluate(code, variables, Option.toNullable timeout, token))
        |> Result.map (fun result -> result.Value, List.ofSeq result.Warnings)

    /// The code's last value and the messages of its warnings, within any time limit.
    let evaluateWith
        (timeout: TimeSpan option)
        (session: IRSession)
        (code: string)
        (inputs: (string * RValue) list)
        : Result<RValue * string list, RError> =
        evaluating timeout session code inputs CancellationToken.None

    /// The code's last value, without its warnings.
    let evaluate (session: IRSession) (code: string) (inputs: (string * RValue) list) : Result<RValue, RError> =
        evaluateWith None session code inputs |> Result.map fst

    /// As evaluateWith, and stops R when the computation is cancelled.
    let evaluateAsync
        (timeout: TimeSpan option)
        (session: IRSession)
        (code: string)
        (inputs: (string * RValue) list)
        : Async<Result<RValue * string list, RError>> =
        Running.cancellable (evaluating timeout session code inputs)
