namespace MstInterop.FSharp

open System
open MstInterop.Studies

/// The parts of a study, to run apart and to resume. A checkpoint is an unfinished shard.
[<RequireQualifiedAccess>]
module Shard =
    /// Part number index, from 1, of count parts, before any of its replicates.
    let start (index: int) (count: int) (study: Study) : Result<Shard, MstError> =
        MstError.catch (fun () -> study.Start(index, count))

    /// Runs the rest of a shard of a study.
    let run (study: Study) (shard: Shard) : Result<Shard, MstError> =
        MstError.catch (fun () -> study.Run shard)

    /// As run, and stops when the computation is cancelled. It hands over each state from which the shard could be
    /// resumed, one at a time.
    let runAsync (checkpoint: Shard -> unit) (study: Study) (shard: Shard) : Async<Result<Shard, MstError>> =
        Running.cancellable (fun token ->
            MstError.catch (fun () -> study.Run(shard, null, Action<Shard> checkpoint, token)))

    /// Joins the finished shards of one study, in any order, into exactly its unsharded result.
    let merge (shards: Shard list) : Result<StudyResult, MstError> =
        let named =
            [|
                for place, shard in List.indexed shards -> struct ($"item {place} of the list", shard)
            |]

        MstError.catch (fun () -> Shard.Merge named)

    /// The sums so far, exactly, with the study's settings.
    let toJson (shard: Shard) : string = shard.ToJson()

    /// Reads a shard that this or any earlier release stored.
    let ofJson (json: string) : Result<Shard, MstError> =
        MstError.catch (fun () -> Shard.FromJson json)
