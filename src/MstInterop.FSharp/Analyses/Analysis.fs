namespace MstInterop.FSharp

open System
open System.Threading

/// Analyses with options that the records have no field for. Start from CompareOptions.toFacade, FitOptions.toFacade
/// or Analysis.surveyDefaults, add to that value, and run it.
[<RequireQualifiedAccess>]
module Analysis =
    /// The model of the uncured's times. In a comparison it works without covariates too.
    let withModel (model: MstInterop.LatencyModel) (options: 'options :> MstInterop.AnalysisOptions) =
        Copy.set <@ options.Model @> (Nullable model) options

    /// The incidence's link, on being uncured.
    let withLink (link: MstInterop.IncidenceLink) (options: 'options :> MstInterop.AnalysisOptions) =
        Copy.set <@ options.Link @> link options

    /// Adds Firth's penalty to the incidence.
    let withFirth (options: 'options :> MstInterop.AnalysisOptions) =
        Copy.set <@ options.Firth @> true options

    /// For a parametric model, the column of each subject's population hazard at exit.
    let withBackgroundHazard (column: string) (options: 'options :> MstInterop.AnalysisOptions) =
        Copy.set <@ options.BackgroundHazard @> column options

    /// Cure means no event by this time, and the MST is that of the events by then.
    let withHorizon (time: float) (options: 'options :> MstInterop.AnalysisOptions) =
        options
        |> Copy.set <@ options.Horizon @> (Nullable time)
        |> Copy.set <@ options.AutoHorizon @> false

    /// The horizon is the shortest of the groups' median follow-ups.
    let withAutoHorizon (options: 'options :> MstInterop.AnalysisOptions) =
        Copy.set <@ options.AutoHorizon @> true options

    /// Adds how many late events would change each conclusion, even if follow-up is supported.
    let withSensitivity (options: MstInterop.CompareOptions) : MstInterop.CompareOptions =
        Copy.set <@ options.Sensitivity @> true options

    /// When those late events happen.
    let withLateTime (time: float) (options: MstInterop.CompareOptions) : MstInterop.CompareOptions =
        Copy.set <@ options.LateTime @> (Nullable time) options

    /// The options of a survey without covariates.
    let surveyDefaults: MstInterop.SurveyOptions = MstInterop.SurveyOptions()

    /// The covariates of both parts.
    let withCovariates (names: string list) (options: 'options :> MstInterop.AnalysisOptions) =
        Copy.set <@ options.Covariates @> (Collections.Immutable.ImmutableArray.CreateRange names) options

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

    /// Fits one model to all subjects.
    let fit (options: MstInterop.FitOptions) (data: MstInterop.SurvivalData) : Result<CureModel, MstError> =
        MstError.catch (fun () -> MstInterop.Mst.Fit(data, options) |> OfFacade.model)

    /// Fits every parametric family, with and without cure, to each group.
    let survey
        (options: MstInterop.SurveyOptions)
        (data: MstInterop.SurvivalData)
        : Result<MstInterop.ModelSurvey, MstError> =
        MstError.catch (fun () ->
            let result = MstInterop.Mst.SurveyModels(data, options)
            Copy.set <@ result.Warnings @> (AnalysisWarning.worded result.Warnings) result)

    /// Reads the options of a comparison, with all that CompareOptions.ofJson has no field for.
    let compareOptionsOfJson (json: string) : Result<MstInterop.CompareOptions, MstError> = OptionsJson.read json

/// Reads a survey of models.
[<RequireQualifiedAccess>]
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
