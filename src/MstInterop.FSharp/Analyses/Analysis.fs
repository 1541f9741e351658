namespace MstInterop.FSharp

open System
open System.ComponentModel
open System.Threading

/// Any number of groups compared.
[<NoComparison; NoEquality; RequireQualifiedAccess; StructuredFormatDisplay "{Text}">]
type SeveralGroups =
    {
        /// Each group's Kaplan-Meier summary.
        Groups: Group list
        /// The tests that all groups have one MST, and one cure fraction. There are none for two groups.
        GlobalTests: MstInterop.GlobalTest list
        /// Each pair as a comparison of two. Holm's p-values are in its Details.Contrasts.
        Pairs: Comparison list
        /// The reasons to distrust the result. Read them first.
        Warnings: Warning list
        /// The whole result of the C# API, for JSON and reports.
        Details: MstInterop.Comparison
    }

    member internal this.Text: string = string this.Details

/// Stores and reads comparisons of any number of groups.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
[<EditorBrowsable(EditorBrowsableState.Never)>]
module SeveralGroups =
    /// A result of the C# API as a record.
    let ofFacade (result: MstInterop.Comparison) : SeveralGroups =
        let worded = OfFacade.worded result

        {
            SeveralGroups.Groups = [ for group in worded.Groups -> OfFacade.group group ]
            GlobalTests = List.ofSeq worded.GlobalTests
            Pairs = [ for pair in worded.Pairs -> OfFacade.comparison pair ]
            Warnings = [ for warning in worded.Warnings -> OfFacade.ofWarning warning ]
            Details = worded
        }

    /// Reads a stored comparison.
    let ofJson (json: string) : Result<SeveralGroups, MstError> =
        MstError.catch (fun () -> ofFacade (MstInterop.Comparison.FromJson json))

/// Analyses by the options of the C# API. Request supersedes it.
[<RequireQualifiedAccess>]
[<EditorBrowsable(EditorBrowsableState.Never)>]
module Analysis =
    /// A time that is not finite cannot be spelt, so it becomes one that the analysis refuses in the same words.
    let private spell (time: float) : string =
        if Double.IsFinite time then string time else "-1"

    /// The model of the uncured's times. In a comparison it works without covariates too.
    let withModel (model: MstInterop.LatencyModel) (options: 'options :> MstInterop.AnalysisOptions) =
        Change.set "model" (string model) options

    /// The incidence's link, on being uncured.
    let withLink (link: MstInterop.IncidenceLink) (options: 'options :> MstInterop.AnalysisOptions) =
        Change.set "link" (string link) options

    /// Adds Firth's penalty to the incidence.
    let withFirth (options: 'options :> MstInterop.AnalysisOptions) = Change.set "firth" "true" options

    /// For a parametric model, the column of each subject's population hazard at exit.
    let withBackgroundHazard (column: string) (options: 'options :> MstInterop.AnalysisOptions) =
        Change.set "background_hazard" column options

    /// Cure means no event by this time, and the MST is that of the events by then.
    let withHorizon (time: float) (options: 'options :> MstInterop.AnalysisOptions) =
        Change.set "horizon" (spell time) options

    /// The horizon is the shortest of the groups' median follow-ups.
    let withAutoHorizon (options: 'options :> MstInterop.AnalysisOptions) = Change.set "horizon" "auto" options

    /// Adds how many late events would change each conclusion, even if follow-up is supported.
    let withSensitivity (options: MstInterop.CompareOptions) : MstInterop.CompareOptions =
        Change.set "sensitivity" "true" options

    /// When those late events happen.
    let withLateTime (time: float) (options: MstInterop.CompareOptions) : MstInterop.CompareOptions =
        Change.set "late_time" (spell time) options

    /// The column of sampling weights.
    let withWeights (column: string) (options: 'options :> MstInterop.AnalysisOptions) =
        Change.set "weights" column options

    /// The column of the times after which the subjects are at risk.
    let withEntry (column: string) (options: 'options :> MstInterop.AnalysisOptions) = Change.set "entry" column options

    /// The variance, also where the records have none: for a propensity, and for a survey.
    let withVariance (variance: MstInterop.VarianceMethod) (options: 'options :> MstInterop.AnalysisOptions) =
        Change.set "variance" (string variance) options

    /// Weighs the curves by the inverse probability of each subject's group, given these covariates.
    let withPropensity (names: string list) (options: MstInterop.CompareOptions) : MstInterop.CompareOptions =
        Change.set "propensity" (Change.list names) options

    /// Adds the models' contrasts averaged over all subjects; see Comparison.standardized.
    let withStandardize (options: MstInterop.CompareOptions) : MstInterop.CompareOptions =
        Change.set "standardize" "true" options

    /// Permutes within the levels of these columns.
    let withStrata (names: string list) (options: MstInterop.CompareOptions) : MstInterop.CompareOptions =
        Change.set "strata" (Change.list names) options

    /// The groups for compareSeveral, in their order.
    let withGroups (labels: string list) (options: MstInterop.CompareOptions) : MstInterop.CompareOptions =
        MstInterop.ForFSharp.WithGroupList(options, labels)

    /// The one group to compare each other group with.
    let withControl (label: string) (options: MstInterop.CompareOptions) : MstInterop.CompareOptions =
        Change.set "control" label options

    /// The options of a survey without covariates.
    let surveyDefaults: MstInterop.SurveyOptions = MstInterop.SurveyOptions()

    /// The covariates of both parts.
    let withCovariates (names: string list) (options: 'options :> MstInterop.AnalysisOptions) =
        Change.set "covariates" (Change.list names) options

    /// Compares two groups.
    let compare (options: MstInterop.CompareOptions) (data: MstInterop.SurvivalData) : Result<Comparison, MstError> =
        MstError.catch (fun () -> MstInterop.Mst.Compare(data, options) |> OfFacade.comparison)

    /// As compare, and stops when the computation is cancelled.
    let compareAsync
        (options: MstInterop.CompareOptions)
        (data: MstInterop.SurvivalData)
        : Async<Result<Comparison, MstError>> =
        Running.cancellable (fun (token: CancellationToken) ->
            MstError.catch (fun () -> MstInterop.Mst.Compare(data, options, null, token) |> OfFacade.comparison))

    /// Compares any number of groups, all at once and in pairs.
    let compareSeveral
        (options: MstInterop.CompareOptions)
        (data: MstInterop.SurvivalData)
        : Result<SeveralGroups, MstError> =
        MstError.catch (fun () -> MstInterop.Mst.Compare(data, options) |> SeveralGroups.ofFacade)

    /// One comparison for each value of a column, with that value. A subgroup that fails is an Error among the others.
    let compareBy
        (column: string)
        (options: MstInterop.CompareOptions)
        (data: MstInterop.SurvivalData)
        : Result<(string * Result<SeveralGroups, string>) list, MstError> =
        let ofItem (item: MstInterop.Subgroup) =
            match item.Result, item.Failure with
            | :? MstInterop.Comparison as result, _ -> item.Value, Ok(SeveralGroups.ofFacade result)
            | _, failure -> item.Value, Error((nonNull failure).WordedBy(Setting.inFSharp).Message)

        MstError.catch (fun () ->
            MstInterop.Mst.By(data, column, fun part -> MstInterop.Mst.Compare(part, options)).Items
            |> Seq.map ofItem
            |> List.ofSeq)

    /// Fits one model to all subjects.
    let fit (options: MstInterop.FitOptions) (data: MstInterop.SurvivalData) : Result<CureModel, MstError> =
        MstError.catch (fun () -> MstInterop.Mst.Fit(data, options) |> OfFacade.model)

    /// Fits every parametric family, with and without cure, to each group.
    let survey
        (options: MstInterop.SurveyOptions)
        (data: MstInterop.SurvivalData)
        : Result<MstInterop.ModelSurvey, MstError> =
        MstError.catch (fun () -> OfFacade.worded (MstInterop.Mst.SurveyModels(data, options)))

    /// Reads the options of a comparison, with all that CompareOptions.ofJson has no field for.
    let compareOptionsOfJson (json: string) : Result<MstInterop.CompareOptions, MstError> = OptionsJson.read json

/// Reads a survey of models.
[<RequireQualifiedAccess>]
[<EditorBrowsable(EditorBrowsableState.Never)>]
module ModelSurvey =
    /// One group's fits, from the lowest AIC to the highest.
    let ranked (group: string) (survey: MstInterop.ModelSurvey) : MstInterop.ModelFit list =
        List.ofSeq (survey.Ranked group)

    /// A fit's MST at its first profile: infinity if it is infinite, and None if it is undetermined.
    let mst (fit: MstInterop.ModelFit) : float option =
        let estimate = fit.Predictions[0].Mst

        if estimate.IsInfinite then
            Some infinity
        else
            Option.ofNullable estimate.Value

    /// Reads a stored survey.
    let ofJson (json: string) : Result<MstInterop.ModelSurvey, MstError> =
        MstError.catch (fun () -> MstInterop.ModelSurvey.FromJson json)
