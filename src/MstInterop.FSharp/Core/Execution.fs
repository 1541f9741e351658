namespace MstInterop.FSharp

open System
open System.Threading
open MstInterop.Core

/// How to run resampling. Nothing here can change a result.
[<RequireQualifiedAccess>]
module Execution =
    /// On the caller's thread.
    let serial: Execution = Execution.Serial

    /// On at most this many threads. A statistic must then be safe to call from all.
    let threads (count: int) : Execution = Execution count

    /// On a thread for each core.
    let allCores: Execution = threads Environment.ProcessorCount

    /// Tells a function the finished share of the work, from 0 to 1, on any thread.
    let withProgress (report: float -> unit) (execution: Execution) : Execution =
        Copy.Of(execution, progress = Action<float> report)

    /// Lets a token stop the work with an OperationCanceledException.
    let withCancellation (token: CancellationToken) (execution: Execution) : Execution =
        Copy.Of(execution, cancellation = token)

/// The root of a tree of random streams.
[<RequireQualifiedAccess>]
module Seed =
    /// The seed of any number, as Request.withSeed takes.
    let ofInt64 (number: int64) : Seed = Seed.Of number

    /// An independent seed for each index.
    let child (index: int) (parent: Seed) : Seed = parent.Child index
