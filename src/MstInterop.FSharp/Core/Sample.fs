namespace MstInterop.FSharp

open System
open System.ComponentModel
open System.Collections.Immutable
open MstInterop.Core
open MstInterop.FSharp.Requests

/// One group's subjects, sorted by time. No estimate depends on the order in which they were given.
[<RequireQualifiedAccess>]
module Sample =
    /// From subjects with weights, entry times, strata, clusters or competing events, as in Sampling(Weights = ...).
    let ofSampled
        (sampling: Sampling)
        (times: float seq)
        (events: bool seq)
        (covariates: float list list)
        : Result<Sample, MstError> =
        let columns = [| for column in covariates -> ImmutableArray.CreateRange column |]

        Sample.Create(ReadOnlySpan(Array.ofSeq times), ReadOnlySpan(Array.ofSeq events), columns, sampling)
        |> Outcome.toResult

    /// From times, event flags and any columns of covariates.
    let ofColumns (times: float seq) (events: bool seq) (covariates: float list list) : Result<Sample, MstError> =
        ofSampled Sampling.Plain times events covariates

    /// From any rows, enumerated once, by selectors of the time, the event flag and each covariate.
    let ofRows
        (time: 'row -> float)
        (isEvent: 'row -> bool)
        (covariates: ('row -> float) list)
        (rows: 'row seq)
        : Result<Sample, MstError> =
        let rows = List.ofSeq rows
        ofColumns (Seq.map time rows) (Seq.map isEvent rows) [ for select in covariates -> List.map select rows ]

    /// From each subject's time, with true for an event and false for a censoring.
    let ofList (subjects: (float * bool) list) : Result<Sample, MstError> = ofRows fst snd [] subjects

    /// All subjects, without their groups and covariates.
    let ofData (data: MstInterop.SurvivalData) : Result<Sample, MstError> = ofColumns data.Times data.Events []

    let private pooled (prepare: _ -> Result<MstInterop.PreparedComparison, MstError>) (data: MstInterop.SurvivalData) =
        // The facade codes covariates for two groups, so any two are made up and pooled again.
        if data.Count < 2 then
            Error(InvalidData "A model needs 2 subjects or more.")
        else
            data.WithGroups(ReadOnlySpan(Array.init data.Count (fun row -> if row = 0 then "a" else "b")))
            |> prepare
            |> Result.map (fun prepared -> prepared.Samples.Pooled, prepared.Terms)

    /// All subjects with the covariates of a Request.compare, coded as it codes them, and the terms of its model.
    let ofRequest (request: Request) (data: MstInterop.SurvivalData) : Result<Sample * ModelTerms, MstError> =
        pooled (Request.prepare request) data

    /// As ofRequest, for a model.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let ofDataFor (model: Model) (data: MstInterop.SurvivalData) : Result<Sample * ModelTerms, MstError> =
        pooled
            (Mst.prepare
                { CompareOptions.defaults with
                    Model = Some model
                })
            data

    /// Each group's label and subjects, without covariates, in the labels' sorted order.
    let byGroup (data: MstInterop.SurvivalData) : Result<(string * Sample) list, MstError> =
        match data.Groups with
        | null -> Error(InvalidData "The data have no groups. Add them with Column.Group.")
        | groups ->
            SeveralSamples.Create(data.Times.AsSpan(), data.Events.AsSpan(), groups.Codes.AsSpan())
            |> Outcome.toResult
            |> Result.map (fun samples -> Seq.zip groups.Levels samples.Groups |> List.ofSeq)

    /// The data's two groups, without covariates, in the labels' sorted order. Request.prepare keeps covariates.
    let pair (data: MstInterop.SurvivalData) : Result<Sample * Sample, MstError> =
        Request.prepare Request.compare data |> Result.map PreparedComparison.samples

    /// Two groups by their labels, without covariates.
    let pairOf (first: string, second: string) (data: MstInterop.SurvivalData) : Result<Sample * Sample, MstError> =
        Request.prepare (Request.compare |> Request.withGroups [ first; second ]) data
        |> Result.map PreparedComparison.samples

    /// Two groups with their union, as Core's functions take them.
    let pool (first: Sample, second: Sample) : Result<TwoSamples, MstError> =
        TwoSamples.Of(first, second) |> Outcome.toResult

    /// The subjects still under observation after a landmark, with time counted from it.
    let after (landmark: float) (sample: Sample) : Result<Sample, MstError> =
        sample.After landmark |> Outcome.toResult

    /// Each subject's time of event or censoring, ascending.
    let times (sample: Sample) : float list = List.ofSeq sample.Times

    /// True for an event and false for a censoring, in the order of the times.
    let events (sample: Sample) : bool list = List.ofSeq sample.Events

    /// The covariates, column by column.
    let covariates (sample: Sample) : float list list =
        [ for column in sample.Covariates -> List.ofSeq column ]

    /// Each subject's time and event flag.
    let toList (sample: Sample) : (float * bool) list = List.zip (times sample) (events sample)

    /// The time of the last event, if there is one.
    let lastEvent (sample: Sample) : float option = Option.ofNullable sample.LastEvent
