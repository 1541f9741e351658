namespace MstInterop.FSharp

open MstInterop.Reports
open MstInterop.Studies

/// Any result as text, CSV, JSON, HTML and plots, the same in every locale.
[<RequireQualifiedAccess>]
module Report =
    let private wordedCheck (result: MstInterop.CrosscheckResult) : MstInterop.CrosscheckResult =
        result
        |> Copy.set <@ result.Warnings @> (AnalysisWarning.worded result.Warnings)
        |> Copy.set <@ result.Comparison @> (Crosscheck.comparison result).Details

    /// Of a comparison.
    let ofComparison (comparison: Comparison) : Presentation = Presentation.Of comparison.Details

    /// As ofComparison, with a unit such as days beside the times.
    let ofComparisonIn (timeUnit: string) (comparison: Comparison) : Presentation =
        Presentation.Of(comparison.Details, ReportOptions(TimeUnit = timeUnit))

    /// Of a model.
    let ofModel (model: CureModel) : Presentation = Presentation.Of model.Details

    /// As ofModel, with a unit such as days beside the times.
    let ofModelIn (timeUnit: string) (model: CureModel) : Presentation =
        Presentation.Of(model.Details, ReportOptions(TimeUnit = timeUnit))

    /// Of any analysis's Details, with an endpoint's name, a time axis or every table.
    let ofResult (options: ReportOptions) (result: MstInterop.AnalysisResult) : Presentation =
        Presentation.Of(result, options)

    /// Of one analysis for each value of a column.
    let ofSubgroups (options: ReportOptions) (subgroups: MstInterop.Subgroups) : Presentation =
        Presentation.Of(subgroups, options)

    /// Of a survey of models.
    let ofSurvey (survey: MstInterop.ModelSurvey) : Presentation = Presentation.Of survey

    /// Of a stored result's verification.
    let ofVerification (verification: MstInterop.Verification) : Presentation = Presentation.Of verification

    /// Of a self-test.
    let ofSelfTest (result: MstInterop.SelfTestResult) : Presentation = Presentation.Of result

    /// Of a simulation.
    let ofStudy (result: StudyResult) : Presentation =
        Presentation.Of(Copy.set <@ result.Warnings @> (AnalysisWarning.worded result.Warnings) result)

    /// Of power, or the sizes for a power.
    let ofPower (result: PowerResult) : Presentation =
        Presentation.Of(Copy.set <@ result.Warnings @> (AnalysisWarning.worded result.Warnings) result)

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
