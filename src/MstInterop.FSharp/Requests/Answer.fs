namespace MstInterop.FSharp.Requests

open System.Collections.Immutable
open System.Threading
open MstInterop.FSharp

/// What a request gave: a comparison, a model or a survey of models, of all subjects or of each subgroup.
[<NoComparison; RequireQualifiedAccess; StructuredFormatDisplay "{Text}">]
type Answer =
    internal
        {
            /// A result of all subjects is one item, without a column.
            Parts: MstInterop.Subgroups
        }

    member internal this.Text: string =
        // A survey has too many models to list their coefficients.
        let lines (item: MstInterop.Subgroup) =
            [
                if this.Parts.Column <> "" then
                    $"{this.Parts.Column} = {item.Value}:"
                match item.Result with
                | null -> string item.Failure
                | :? MstInterop.ModelSurvey as survey ->
                    yield! Seq.map string survey.Groups

                    for fit in survey.Models do
                        $"{fit.Group}, {fit.Name}: AIC %.1f{fit.Aic}, {fit.Predictions[0]}"

                    for warning in survey.Warnings do
                        $"Warning, {warning}"
                | result -> string result
            ]

        String.concat "\n" (Seq.collect lines this.Parts.Items)

    /// A line for each estimate and each warning.
    override this.ToString() = this.Text

/// Reads, stores and verifies answers. A list holds the rows of every subgroup in turn.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Answer =
    let private mapping (change: MstInterop.AnalysisResult -> MstInterop.AnalysisResult) (all: MstInterop.Subgroups) =
        let changed (item: MstInterop.Subgroup) =
            match item.Result with
            | null -> MstInterop.Subgroup(item.Value, null, (nonNull item.Failure).WordedBy Setting.inFSharp)
            | result -> MstInterop.Subgroup(item.Value, change result, null)

        let items = ImmutableArray.CreateRange(Seq.map changed all.Items)

        {
            Answer.Parts = Copy.Of(all, items = items)
        }

    /// Subgroups of the C# API as an answer.
    let ofSubgroups (subgroups: MstInterop.Subgroups) : Answer = mapping OfFacade.worded subgroups

    /// A result of the C# API as an answer.
    let ofFacade (result: MstInterop.AnalysisResult) : Answer =
        ofSubgroups (MstInterop.Subgroups(Items = ImmutableArray.Create(MstInterop.Subgroup("", result, null))))

    /// The answer for the C# API. That of all subjects is one item, without a column.
    let toFacade (answer: Answer) : MstInterop.Subgroups = answer.Parts

    /// The result of the C# API, with its curves and diagnostics, or one for each subgroup that has any.
    let details (answer: Answer) : MstInterop.AnalysisResult list =
        answer.Parts.Items |> Seq.choose (_.Result >> Option.ofObj) |> List.ofSeq

    /// The same, if they are comparisons.
    let comparisons (answer: Answer) : MstInterop.Comparison list =
        List.choose tryUnbox (List.map box (details answer))

    /// Each value of the column of Request.by, with its answer or the reason why it has none.
    let subgroups (answer: Answer) : (string * Result<Answer, string>) list =
        [
            for item in answer.Parts.Items do
                match item.Result with
                | null -> item.Value, Error (nonNull item.Failure).Message
                | result -> item.Value, Ok(ofFacade result)
        ]

    /// The reasons to distrust the answer, and why any part of it is missing. Read them first.
    let warnings (answer: Answer) : MstInterop.AnalysisWarning list =
        [
            for item in answer.Parts.Items do
                match item.Result with
                | null -> nonNull item.Failure
                | result -> yield! result.Warnings
        ]

    let private labels (result: MstInterop.AnalysisResult) : string list =
        [ for group in result.Groups -> group.Label ]

    let private contrastsBy
        (quantity: MstInterop.Quantity)
        (method: MstInterop.Comparison -> MstInterop.InferenceMethod)
        answer
        =
        [
            for result in comparisons answer do
                for row in result.Contrasts do
                    if row.Quantity = quantity && row.Method = method result then
                        let pair = List.choose Option.ofObj [ row.Group1; row.Group2 ]
                        let groups = if pair.IsEmpty then labels result else pair

                        let estimate =
                            MstInterop.Estimate(
                                Value = row.Estimate,
                                StandardError = row.StandardError,
                                Lower = row.Lower,
                                Upper = row.Upper
                            )

                        Row(string row, groups, row.At, row.Estimand, estimate, row.PValue, row.AdjustedPValue)
        ]

    let private primaryOf (quantity: MstInterop.Quantity) (answer: Answer) : Row list =
        contrastsBy quantity (fun result -> result.PrimaryMethod quantity) answer

    /// The contrasts to report, by the method that the request makes primary. Each pair of groups has any standardized
    /// row, and then one for each profile. There are none if the request did not ask for the quantity.
    let primary (quantity: Quantity) (answer: Answer) : Row list =
        primaryOf (Vocabulary.ofQuantity quantity) answer

    /// As primary, for the share with an event of interest beside competing events.
    let eventShareDifferences (answer: Answer) : Row list =
        primaryOf MstInterop.Quantity.EventShareDifference answer

    /// As primary, for the life-years.
    let lifeYearDifferences (answer: Answer) : Row list =
        primaryOf MstInterop.Quantity.LifeYearsDifference answer

    /// As primary, by any method.
    let contrasts (quantity: Quantity) (method: Method) (answer: Answer) : Row list =
        contrastsBy (Vocabulary.ofQuantity quantity) (fun _ -> Vocabulary.ofMethod method) answer

    /// With three or more groups, the tests that a quantity is the same in all.
    let globalTests (quantity: Quantity) (method: Method) (answer: Answer) : Row list =
        [
            for result in comparisons answer do
                for row in result.GlobalTests do
                    if
                        row.Quantity = Vocabulary.ofQuantity quantity
                        && row.Method = Vocabulary.ofMethod method
                    then
                        Row(string row, labels result, row.At, row.Estimand, MstInterop.Estimate(), row.PValue)
        ]

    /// Each group's model. A survey has every family, and Kaplan-Meier has none.
    let models (answer: Answer) : MstInterop.ModelFit list =
        [
            for result in details answer do
                yield! result.Models
        ]

    /// The coefficients of those models.
    let coefficients (answer: Answer) : CoefficientRow list =
        [
            for fit in models answer do
                for row in fit.Coefficients -> CoefficientRow(fit, row)
        ]

    let private predicted (read: MstInterop.Prediction -> MstInterop.Estimate) (answer: Answer) : Row list =
        [
            for fit in models answer do
                for row in fit.Predictions ->
                    Row(
                        $"{fit.Group}, {fit.Name}, at {row.At}: {read row}",
                        [ fit.Group ],
                        row.At,
                        row.Estimand,
                        read row
                    )
        ]

    let private estimated ofModel (ofCurve: MstInterop.GroupSummary -> MstInterop.Estimate) (answer: Answer) =
        match predicted ofModel answer with
        | [] ->
            [
                for row in Seq.collect (fun (result: MstInterop.AnalysisResult) -> result.Groups) (details answer) ->
                    Row($"{row.Label}: {ofCurve row}", [ row.Label ], null, row.Estimand, ofCurve row)
            ]
        | rows -> rows

    /// Each group's share without an event: by each model at each profile, or else by Kaplan-Meier. It is a cure
    /// fraction only where the row's Estimand.IsCure is true.
    let shares (answer: Answer) : Row list = estimated _.Cure _.Cure answer

    /// Likewise the mean time of the others. A model's counts from any landmark.
    let means (answer: Answer) : Row list =
        estimated (fun row -> defaultIfNull row.Mst row.MeanResidual) _.Mst answer

    /// Beside competing events, each group's share with an event of interest.
    let eventShares (answer: Answer) : Row list =
        [
            for result in details answer do
                for row in result.Groups do
                    for share in Option.toList (Option.ofObj row.EventShare) ->
                        Row($"{row.Label}: {share}", [ row.Label ], null, row.Estimand, share)
        ]

    /// Each model's life-years, if the request asked for them.
    let lifeYears (answer: Answer) : Row list =
        [
            for result in details answer do
                let estimand = MstInterop.ForFSharp.OfLifeYears result

                for fit in result.Models do
                    for years in Option.toList (Option.ofObj fit.LifeYears) ->
                        Row($"{fit.Group}, {fit.Name}: {years}", [ fit.Group ], null, estimand, years)
        ]

    /// Each model's probability of no event by a time, at each profile. It has no interval.
    let survivalAt (time: float) (answer: Answer) : Row list =
        let survival (row: MstInterop.Prediction) =
            row.SurvivalAt time
            |> Option.ofNullable
            |> Option.map _.Survival
            |> Option.toNullable

        predicted (fun row -> MstInterop.Estimate(Value = survival row)) answer

    /// The answer of Request.fit at other profiles, without fitting again. A stored one gives InvalidOption.
    let predict (profiles: Profile list) (answer: Answer) : Result<Answer, MstError> =
        let again (result: MstInterop.AnalysisResult) : MstInterop.AnalysisResult =
            OfFacade.worded ((result :?> MstInterop.CureModel).Predict(List.map ToFacade.profile profiles))

        if (details answer).Head :? MstInterop.CureModel then
            MstError.catch (fun () -> mapping again answer.Parts)
        else
            Error(InvalidOption "Only the answer of Request.fit can predict. Use Request.withProfiles.")

    /// Each group's predictions at new rows, also from a stored answer. Standard errors need the data of the fit.
    let predictRows
        (options: MstInterop.PredictOptions)
        (data: MstInterop.SurvivalData option)
        (rows: MstInterop.Covariate list)
        (answer: Answer)
        : Result<MstInterop.Predictions, MstError> =
        match details answer with
        | [ result ] when answer.Parts.Column = "" ->
            MstError.catch (fun () -> MstInterop.Mst.Predict(result, rows, options, Option.toObj data))
        | _ -> Error(InvalidOption "Each subgroup predicts by itself. Take one from Answer.subgroups.")

    /// Every number at full precision, with the settings that rerun it, as the command stores it.
    let toJson (answer: Answer) : string =
        if answer.Parts.Column = "" then
            (details answer).Head.ToJson()
        else
            answer.Parts.ToJson()

    /// Reads what this or any earlier release stored.
    let ofJson (json: string) : Result<Answer, MstError> =
        MstError.catch (fun () -> ofSubgroups (MstInterop.Subgroups.FromJson json))

    /// Gives a stored answer the estimator of your own that it was found by, as JSON holds no code.
    let withEstimator (estimator: MstInterop.Core.Estimator) (answer: Answer) : Answer =
        mapping (fun result -> MstInterop.ForFSharp.WithEstimator(result, estimator)) answer.Parts

    let private verifying progress (options: MstInterop.VerifyOptions) (stored: Answer) data token =
        MstError.catch (fun () ->
            MstInterop.Mst.VerifySubgroups(stored.Parts, data, options, Running.progress progress, token))

    /// Runs a stored answer's analysis again, and lists every value that moved.
    let verify options (stored: Answer) (data: MstInterop.SurvivalData) : Result<MstInterop.Verification, MstError> =
        verifying None options stored data CancellationToken.None

    /// As verify, with progress and cancellation as in Request.runAsync.
    let verifyAsync (progress: float -> unit) options stored data : Async<Result<MstInterop.Verification, MstError>> =
        Running.cancellable (verifying (Some progress) options stored data)
