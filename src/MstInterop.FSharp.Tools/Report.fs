namespace MstInterop.FSharp

open System.ComponentModel
open MstInterop.Reports
open MstInterop.Studies

/// Any result as text, CSV, JSON, HTML and plots, the same in every locale.
[<RequireQualifiedAccess>]
module Report =
    let private present (options: ReportOptions) (answer: Answer) : Presentation =
        match Answer.toFacade answer with
        | all when all.Column = "" -> Presentation.Of((Answer.details answer).Head, options)
        | all -> Presentation.Of(all, options)

    let private wordedCheck (result: MstInterop.CrosscheckResult) : MstInterop.CrosscheckResult =
        let analysis =
            Crosscheck.analysis result
            |> Option.map (Answer.ofFacade >> Answer.details >> List.head)

        let subgroups =
            Crosscheck.subgroups result
            |> Option.map (Answer.ofSubgroups >> Answer.toFacade)

        Copy.Of(result, AnalysisWarning.worded result.Warnings, Option.toObj analysis, Option.toObj subgroups)

    /// Of an answer, with a unit of time, an endpoint's name, a time axis or every table. Invalid options are an Error.
    let ofAnswerWith (options: ReportOptions) (answer: Answer) : Result<Presentation, MstError> =
        MstError.catch (fun () -> present options answer)

    /// Of an answer.
    let ofAnswer (answer: Answer) : Presentation = present (ReportOptions()) answer

    /// Of a comparison.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let ofComparison (comparison: Comparison) : Presentation = Presentation.Of comparison.Details

    /// As ofComparison, with a unit such as days beside the times.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let ofComparisonIn (timeUnit: string) (comparison: Comparison) : Presentation =
        Presentation.Of(comparison.Details, ReportOptions(TimeUnit = timeUnit))

    /// Of a model.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let ofModel (model: CureModel) : Presentation = Presentation.Of model.Details

    /// As ofModel, with a unit such as days beside the times.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let ofModelIn (timeUnit: string) (model: CureModel) : Presentation =
        Presentation.Of(model.Details, ReportOptions(TimeUnit = timeUnit))

    /// Of any analysis's Details, with an endpoint's name, a time axis or every table.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let ofResult (options: ReportOptions) (result: MstInterop.AnalysisResult) : Presentation =
        Presentation.Of(result, options)

    /// Of one analysis for each value of a column.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let ofSubgroups (options: ReportOptions) (subgroups: MstInterop.Subgroups) : Presentation =
        Presentation.Of(subgroups, options)

    /// Of a survey of models.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let ofSurvey (survey: MstInterop.ModelSurvey) : Presentation = Presentation.Of survey

    /// Of a stored result's verification.
    let ofVerification (verification: MstInterop.Verification) : Presentation = Presentation.Of verification

    /// Of a self-test.
    let ofSelfTest (result: MstInterop.SelfTestResult) : Presentation = Presentation.Of result

    /// Of a simulation.
    let ofStudy (result: StudyResult) : Presentation =
        Presentation.Of(Copy.Of(result, AnalysisWarning.worded result.Warnings))

    /// Of power, or the sizes for a power.
    let ofPower (result: PowerResult) : Presentation =
        Presentation.Of(Copy.Of(result, AnalysisWarning.worded result.Warnings))

    /// Of a cross-check.
    let ofCrosscheck (result: MstInterop.CrosscheckResult) : Presentation = Presentation.Of(wordedCheck result)

    /// As ofCrosscheck, with a unit such as days beside the times.
    let ofCrosscheckIn (timeUnit: string) (result: MstInterop.CrosscheckResult) : Presentation =
        Presentation.Of(wordedCheck result, ReportOptions(TimeUnit = timeUnit))

    /// A summary to read, rounded.
    let toText (report: Presentation) : string = report.ToText()

    /// One tidy table.
    let toCsv (report: Presentation) : string = report.ToCsv()

    /// Every number at full precision.
    let toJson (report: Presentation) : string = report.ToJson()

    /// One page with warnings, tables and plots. It needs no network.
    let toHtml (report: Presentation) : string = report.ToHtml()

    /// The plots as SVG and their curves as CSV: each file's name and content.
    let toPlotFiles (report: Presentation) : (string * string) list =
        [ for struct (name, content) in report.ToPlotFiles() -> name, content ]
