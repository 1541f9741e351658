namespace MstInterop.FSharp

open System.ComponentModel
open System.Threading

/// Diagnoses data. Request and Answer supersede its other functions.
[<RequireQualifiedAccess>]
module Mst =
    let private comparing (options: CompareOptions) (data: MstInterop.SurvivalData) (cancellation: CancellationToken) =
        let progress = Running.progress options.General.Progress

        MstError.catch (fun () ->
            MstInterop.Mst.Compare(data, ToFacade.compareOptions options, progress, cancellation)
            |> OfFacade.comparison)

    let private fitting (options: Options) model (data: MstInterop.SurvivalData) (cancellation: CancellationToken) =
        let progress = Running.progress options.Progress

        MstError.catch (fun () -> MstInterop.Mst.Fit(data, ToFacade.fitOptions options model, progress, cancellation))
        |> Result.map OfFacade.model

    /// Compares two groups' cure fractions and mean survival times of the uncured.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let compare (options: CompareOptions) (data: MstInterop.SurvivalData) : Result<Comparison, MstError> =
        comparing options data CancellationToken.None

    /// As compare, and stops when the computation is cancelled.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let compareAsync (options: CompareOptions) (data: MstInterop.SurvivalData) : Async<Result<Comparison, MstError>> =
        Running.cancellable (comparing options data)

    /// Fits one model to all subjects, whatever their group.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let fit (options: Options) (model: Model) (data: MstInterop.SurvivalData) : Result<CureModel, MstError> =
        fitting options model data CancellationToken.None

    /// As fit, and stops when the computation is cancelled.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let fitAsync
        (options: Options)
        (model: Model)
        (data: MstInterop.SurvivalData)
        : Async<Result<CureModel, MstError>> =
        Running.cancellable (fitting options model data)

    /// The model with predictions and warnings for other profiles. It is not fitted again, nor are the resamples of
    /// its bootstrap, unless they were too large to keep. A model that was read from JSON gives InvalidOption.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let predict (profiles: Profile list) (model: CureModel) : Result<CureModel, MstError> =
        MstError.catch (fun () -> model.Details.Predict(List.map ToFacade.profile profiles) |> OfFacade.model)

    /// Each group's Kaplan-Meier summary and follow-up diagnostics.
    let diagnose (data: MstInterop.SurvivalData) : Result<Group list, MstError> =
        MstError.catch (fun () -> MstInterop.Mst.Diagnose data |> Seq.map OfFacade.group |> List.ofSeq)

    /// A comparison's contrasts of one quantity by one method: one for each profile, or none if it was not asked for.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let contrasts (quantity: Quantity) (method: Method) (comparison: Comparison) : Contrast list =
        comparison.Contrasts
        |> List.filter (fun contrast -> contrast.Quantity = quantity && contrast.Method = method)

    /// A comparison as Core's samples, terms, estimator and plan, for a statistic of your own. It fits nothing.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let prepare
        (options: CompareOptions)
        (data: MstInterop.SurvivalData)
        : Result<MstInterop.PreparedComparison, MstError> =
        MstError.catch (fun () -> MstInterop.Mst.Prepare(data, ToFacade.compareOptions options))

    /// Runs a stored comparison again, and lists every value that moved.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let verify
        (options: MstInterop.VerifyOptions)
        (stored: Comparison)
        (data: MstInterop.SurvivalData)
        : Result<MstInterop.Verification, MstError> =
        MstError.catch (fun () -> MstInterop.Mst.Verify(stored.Details, data, options))

    /// Fits a stored model again, and lists every value that moved.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let verifyModel
        (options: MstInterop.VerifyOptions)
        (stored: CureModel)
        (data: MstInterop.SurvivalData)
        : Result<MstInterop.Verification, MstError> =
        MstError.catch (fun () -> MstInterop.Mst.Verify(stored.Details, data, options))
