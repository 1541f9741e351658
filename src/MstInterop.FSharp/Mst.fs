namespace MstInterop.FSharp

open System.Threading

/// Compares, fits, predicts and diagnoses. The data come last.
[<RequireQualifiedAccess>]
module Mst =
    let private comparing (options: CompareOptions) (data: MstInterop.SurvivalData) (cancellation: CancellationToken) =
        Bridge.attempt (fun () ->
            MstInterop.Mst.Compare(
                data,
                Bridge.toCompareOptions options,
                Bridge.toProgress options.General,
                cancellation
            )
            |> Bridge.ofComparison)

    let private fitting
        (options: Options)
        (model: Model)
        (data: MstInterop.SurvivalData)
        (cancellation: CancellationToken)
        =
        Bridge.attempt (fun () ->
            MstInterop.Mst.Fit(data, Bridge.toFitOptions options model, Bridge.toProgress options, cancellation)
            |> Bridge.ofModel)

    let private cancellable (run: CancellationToken -> 'a) : Async<'a> =
        async {
            do! Async.SwitchToThreadPool()
            let! cancellation = Async.CancellationToken
            return run cancellation
        }

    /// Compares two groups' cure fractions and mean survival times of the uncured.
    let compare (options: CompareOptions) (data: MstInterop.SurvivalData) : Result<Comparison, MstError> =
        comparing options data CancellationToken.None

    /// As compare, and stops when the computation is cancelled.
    let compareAsync (options: CompareOptions) (data: MstInterop.SurvivalData) : Async<Result<Comparison, MstError>> =
        cancellable (comparing options data)

    /// Fits one model to all subjects, whatever their group.
    let fit (options: Options) (model: Model) (data: MstInterop.SurvivalData) : Result<CureModel, MstError> =
        fitting options model data CancellationToken.None

    /// As fit, and stops when the computation is cancelled.
    let fitAsync
        (options: Options)
        (model: Model)
        (data: MstInterop.SurvivalData)
        : Async<Result<CureModel, MstError>> =
        cancellable (fitting options model data)

    /// The model with predictions and warnings for other profiles. Any bootstrap runs again.
    let predict (profiles: Profile list) (model: CureModel) : Result<CureModel, MstError> =
        Bridge.attempt (fun () -> model.Details.Predict(List.map Bridge.toProfile profiles) |> Bridge.ofModel)

    /// Each group's Kaplan-Meier summary and follow-up diagnostics.
    let diagnose (data: MstInterop.SurvivalData) : Result<Group list, MstError> =
        Bridge.attempt (fun () -> MstInterop.Mst.Diagnose data |> Seq.map Bridge.ofGroup |> List.ofSeq)

    /// A comparison's contrasts of one quantity by one method: one for each profile, or none if it was not asked for.
    let contrasts (quantity: Quantity) (method: Method) (comparison: Comparison) : Contrast list =
        comparison.Contrasts
        |> List.filter (fun contrast -> contrast.Quantity = quantity && contrast.Method = method)
