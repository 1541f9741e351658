namespace MstInterop.FSharp

open System
open System.ComponentModel
open System.Threading
open MstInterop.R

/// Repeats an analysis in R, which needs the survival package and uses smcure if it is installed.
[<RequireQualifiedAccess>]
module Crosscheck =
    let private running (timeout: TimeSpan option) (session: IRSession) options data (token: CancellationToken) =
        let settings = CompareOptions.toFacade options
        let progress = Running.progress options.General.Progress

        RError.catch (fun () ->
            MstInterop.Crosscheck.Run(data, settings, session, Option.toNullable timeout, progress, token))

    let private prepare (answer: Answer) (data: MstInterop.SurvivalData) (token: CancellationToken) =
        MstInterop.Crosscheck.Prepare(data, Answer.toFacade answer, token)

    /// Checks any answer, a stored one too, against R on its data. The session is left open.
    let ofAnswer (session: IRSession) (answer: Answer) data : Result<MstInterop.CrosscheckResult, RError> =
        RError.catch (fun () -> (prepare answer data CancellationToken.None).Run session)

    /// As ofAnswer, within any time limit for R, and stops when the computation is cancelled.
    let ofAnswerAsync
        (timeout: TimeSpan option)
        session
        answer
        data
        : Async<Result<MstInterop.CrosscheckResult, RError>> =
        Running.cancellable (fun token ->
            RError.catch (fun () -> (prepare answer data token).Run(session, Option.toNullable timeout, token)))

    /// R's side of that check, as a script that stands alone. Writing it needs no R.
    let scriptOfAnswer (answer: Answer) (data: MstInterop.SurvivalData) : Result<string, MstError> =
        MstError.catch (fun () -> (prepare answer data CancellationToken.None).ToScript())

    /// Compares two groups in .NET and in R. The session is left open.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let run
        (session: IRSession)
        (options: CompareOptions)
        (data: MstInterop.SurvivalData)
        : Result<MstInterop.CrosscheckResult, RError> =
        running None session options data CancellationToken.None

    /// As run, within any time limit for R, and stops when the computation is cancelled.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let runAsync
        (timeout: TimeSpan option)
        (session: IRSession)
        (options: CompareOptions)
        (data: MstInterop.SurvivalData)
        : Async<Result<MstInterop.CrosscheckResult, RError>> =
        Running.cancellable (running timeout session options data)

    /// Checks an existing comparison, a stored one too, against R on its data.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let check
        (session: IRSession)
        (comparison: Comparison)
        (data: MstInterop.SurvivalData)
        : Result<MstInterop.CrosscheckResult, RError> =
        ofAnswer session (Answer.ofFacade comparison.Details) data

    /// The same for any number of groups.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let checkSeveral
        (session: IRSession)
        (comparison: SeveralGroups)
        (data: MstInterop.SurvivalData)
        : Result<MstInterop.CrosscheckResult, RError> =
        ofAnswer session (Answer.ofFacade comparison.Details) data

    /// R's side of a comparison's check as a script that stands alone. Writing it needs no R.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let script (comparison: Comparison) (data: MstInterop.SurvivalData) : Result<string, MstError> =
        MstError.catch (fun () -> MstInterop.Crosscheck.Prepare(data, comparison.Details).ToScript())

    /// The quantities on which .NET and R disagree. A check has passed if there are none.
    let differences (result: MstInterop.CrosscheckResult) : MstInterop.CheckedQuantity list =
        List.ofSeq result.Differences

    /// The quantities that R could not check, each with a note that says why.
    let notChecked (result: MstInterop.CrosscheckResult) : MstInterop.CheckedQuantity list =
        List.ofSeq result.NotChecked

    /// Every quantity, whatever its verdict.
    let checks (result: MstInterop.CrosscheckResult) : MstInterop.CheckedQuantity list = List.ofSeq result.Checks

    /// The comparison that was checked. For another analysis, see analysis and subgroups.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let comparison (result: MstInterop.CrosscheckResult) : Comparison = Comparison.ofFacade result.Comparison

    /// The comparison, model or survey that was checked, or None if subgroups were.
    let analysis (result: MstInterop.CrosscheckResult) : MstInterop.AnalysisResult option = Option.ofObj result.Analysis

    /// The subgroups that were checked, if any.
    let subgroups (result: MstInterop.CrosscheckResult) : MstInterop.Subgroups option = Option.ofObj result.Subgroups

    /// The limits of the check.
    let warnings (result: MstInterop.CrosscheckResult) : MstInterop.AnalysisWarning list =
        List.ofSeq (AnalysisWarning.worded result.Warnings)

    /// Every check at full precision, with the versions of the software.
    let toJson (result: MstInterop.CrosscheckResult) : string = result.ToJson()

    /// Reads a stored cross-check.
    let ofJson (json: string) : Result<MstInterop.CrosscheckResult, MstError> =
        MstError.catch (fun () -> MstInterop.CrosscheckResult.FromJson json)

/// Reads one quantity of a cross-check.
[<RequireQualifiedAccess>]
module CheckedQuantity =
    /// The value in .NET, if there is one.
    let ours (check: MstInterop.CheckedQuantity) : float option = Option.ofNullable check.Ours

    /// The value in R, if there is one.
    let inR (check: MstInterop.CheckedQuantity) : float option = Option.ofNullable check.R

    /// The tolerance that the two were held to.
    let tolerance (check: MstInterop.CheckedQuantity) : float option = Option.ofNullable check.Tolerance

    /// Whether the two agree, or None if the quantity was not checked.
    let passed (check: MstInterop.CheckedQuantity) : bool option = Option.ofNullable check.Passed

    /// How it was checked, or why it was not.
    let note (check: MstInterop.CheckedQuantity) : string option = Option.ofObj check.Note
