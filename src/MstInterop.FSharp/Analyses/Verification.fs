namespace MstInterop.FSharp

open System
open MstInterop

/// Builds the options of Answer.verify.
[<RequireQualifiedAccess>]
module VerifyOptions =
    /// Holds closed-form values to 1e-9 and those from iterative fits to 1e-6, on all cores.
    let defaults: VerifyOptions = VerifyOptions()

    /// The largest relative change that passes.
    let withTolerance (tolerance: float) (options: VerifyOptions) : VerifyOptions =
        Copy.Of(options, tolerance = Nullable tolerance)

    /// The most threads to use. It never changes a result.
    let withThreads (threads: int) (options: VerifyOptions) : VerifyOptions =
        Copy.Of(options, threads = Nullable threads)

/// What became of a stored result when its analysis was run again.
[<RequireQualifiedAccess>]
module Verification =
    /// Whether no value moved and the input file is not known to have changed.
    let passed (verification: Verification) : bool = verification.Passed

    /// Every value that moved.
    let moved (verification: Verification) : MovedValue list = List.ofSeq verification.Moved

    /// The fields and rows that are new since an earlier release, and its changed warnings. They pass.
    let changes (verification: Verification) : MovedValue list = List.ofSeq verification.Changes

    /// The moved values that no correction explains.
    let unexplained (verification: Verification) : MovedValue list =
        moved verification |> List.filter (fun value -> isNull value.Correction)

    /// What this release does rightly for these data and the storing one did not, if values moved.
    let corrections (verification: Verification) : string list = List.ofSeq verification.Corrections

    /// The hashes of the files behind the stored result and the rerun, where there were files.
    let hashes (verification: Verification) : string option * string option =
        Option.ofObj verification.StoredSha256, Option.ofObj verification.CurrentSha256

    /// The verdict, and every value that moved.
    let toJson (verification: Verification) : string = verification.ToJson()

    /// Reads a stored verification.
    let ofJson (json: string) : Result<Verification, MstError> =
        MstError.catch (fun () -> Verification.FromJson json)
