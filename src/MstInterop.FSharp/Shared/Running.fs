/// Progress and cancellation, as the C# libraries take them.
module internal MstInterop.FSharp.Running

open System
open System.Threading

/// Reports on the thread that does the work, unlike System.Progress.
let progress (report: (float -> unit) option) : IProgress<float> | null =
    match report with
    | None -> null
    | Some report ->
        { new IProgress<float> with
            member _.Report share = report share
        }

/// Runs on the thread pool, with the computation's own token.
let cancellable (run: CancellationToken -> 'a) : Async<'a> =
    async {
        do! Async.SwitchToThreadPool()
        let! cancellation = Async.CancellationToken
        return run cancellation
    }
