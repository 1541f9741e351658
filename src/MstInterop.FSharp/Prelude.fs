namespace MstInterop.FSharp

/// The names that need no qualifier. They come with the reference to the package and not with `open`, so that any name
/// that a program defines or opens hides them, even before that `open`. In a script, the reference is the `#r` line.
module Prelude =
    /// One group's subjects.
    type Sample = MstInterop.Core.Sample

    /// One group as an estimator sees it.
    type Fit = MstInterop.Core.Fit

    /// The models of the uncured's times.
    type LatencyModel = MstInterop.LatencyModel

    /// The links of a model's incidence.
    type IncidenceLink = MstInterop.IncidenceLink

    /// The seed of a number. Seed.ofInt64 takes a larger one.
    let seed (number: int) : MstInterop.Core.Seed = MstInterop.Core.Seed.Of(int64 number)

[<assembly: AutoOpen("MstInterop.FSharp.Prelude")>]
[<assembly: AutoOpen("MstInterop.FSharp.Requests")>]
do ()
