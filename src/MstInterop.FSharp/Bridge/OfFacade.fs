/// The facade's results as the result records.
module internal MstInterop.FSharp.OfFacade

open System.Collections.Immutable

let private each (convert: 'a -> 'b) (items: ImmutableArray<'a>) : 'b list = items |> Seq.map convert |> List.ofSeq

let worded (result: 'result :> MstInterop.AnalysisResult) : 'result =
    MstInterop.ForFSharp.Worded(result, Setting.inFSharp)

let ofEstimate (estimate: MstInterop.Estimate) : Estimate =
    {
        Value =
            if estimate.IsInfinite then
                Some infinity
            else
                Option.ofNullable estimate.Value
        StandardError = Option.ofNullable estimate.StandardError
        Lower = Option.ofNullable estimate.Lower
        Upper = Option.ofNullable estimate.Upper
    }

let ofWarning (warning: MstInterop.AnalysisWarning) : Warning =
    {
        Code = warning.Code
        Message = warning.Message
    }

let group (summary: MstInterop.GroupSummary) : Group =
    let checks = summary.Diagnostics

    {
        Label = summary.Label
        Count = summary.Count
        Events = summary.Events
        Cure = ofEstimate summary.Cure
        Mst = ofEstimate summary.Mst
        Diagnostics =
            {
                CensoredShare = checks.CensoredShare
                LastEvent = checks.LastEvent
                Plateau = checks.Plateau
                PlateauLength = checks.PlateauLength
                MallerZhou = checks.MallerZhou
                HasSufficientFollowUp = checks.HasSufficientFollowUp
                CureWithoutLastEvent = Option.ofNullable checks.CureWithoutLastEvent
                MstWithoutLastEvent = Option.ofNullable checks.MstWithoutLastEvent
                IsTailSensitive = checks.IsTailSensitive
            }
    }

let private ofResampling (resampling: MstInterop.Resampling) : Resampling =
    {
        Resamples = resampling.Resamples
        Dropped = resampling.Dropped
        Exact = resampling.Exact
        MonteCarloError = Option.ofNullable resampling.MonteCarloError
    }

let private ofContrast (contrast: MstInterop.Contrast) (quantity: Quantity) (method: Method) : Contrast =
    {
        Quantity = quantity
        Method = method
        At = contrast.At |> Option.ofObj |> Option.map Vocabulary.toProfile
        Estimate =
            {
                Value = Option.ofNullable contrast.Estimate
                StandardError = Option.ofNullable contrast.StandardError
                Lower = Option.ofNullable contrast.Lower
                Upper = Option.ofNullable contrast.Upper
            }
        Statistic = Option.ofNullable contrast.Statistic
        PValue = Option.ofNullable contrast.PValue
        Resampling = contrast.Resampling |> Option.ofObj |> Option.map ofResampling
    }

/// A contrast that the unions have no case for is in Details only.
let tryContrast (contrast: MstInterop.Contrast) : Contrast option =
    Option.map2 (ofContrast contrast) (Vocabulary.tryQuantity contrast.Quantity) (Vocabulary.tryMethod contrast.Method)

let ofCoefficient (row: MstInterop.Coefficient) : Coefficient =
    {
        Part =
            if row.Part = MstInterop.ModelPart.Incidence then
                Incidence
            else
                Latency
        Term = row.Term
        Estimate = ofEstimate row.Estimate
        PValue = Option.ofNullable row.PValue
    }

let private ofPrediction (row: MstInterop.Prediction) : Prediction =
    {
        Profile = Vocabulary.toProfile row.At
        Cure = ofEstimate row.Cure
        Mst = ofEstimate row.Mst
        MeanResidual = row.MeanResidual |> Option.ofObj |> Option.map ofEstimate
        SurvivalAt = fun time -> row.SurvivalAt time |> Option.ofNullable |> Option.map _.Survival
    }

let private ofFit (fit: MstInterop.ModelFit) : ModelFit =
    {
        Group = fit.Group
        LogLikelihood = fit.LogLikelihood
        IsAtBoundary = fit.IsAtBoundary
        Coefficients = each ofCoefficient fit.Coefficients
        Predictions = each ofPrediction fit.Predictions
        ProportionalHazards =
            fit.HazardsChecks
            |> each (fun check -> check.Term, Option.ofNullable check.PValue)
    }

let private ofBreakEven (row: MstInterop.BreakEven) : BreakEven =
    {
        At = row.At |> Option.ofObj |> Option.map Vocabulary.toProfile
        Ratio = Option.ofNullable row.Ratio
        Preferred = Option.ofObj row.Preferred
    }

let comparison (result: MstInterop.Comparison) : Comparison =
    if result.Groups.Length > 2 then
        let seen =
            $"There are {result.Groups.Length} groups. Choose two with Groups, or use Request.compare."

        raise (MstInterop.MstException(MstInterop.Core.Failure(MstInterop.FailureKind.InvalidData, seen, null)))

    let comparison = worded result

    {
        First = group comparison.Groups[0]
        Second = group comparison.Groups[1]
        Contrasts =
            List.ofSeq comparison.Contrasts
            |> List.filter (_.IsStandardized >> not)
            |> List.choose tryContrast
        Models = each ofFit comparison.Models
        BreakEvens = each ofBreakEven comparison.BreakEvens
        Warnings = each ofWarning comparison.Warnings
        Details = comparison
    }

let model (result: MstInterop.CureModel) : CureModel =
    let model = worded result

    {
        Subjects = group model.Groups[0]
        Fit = ofFit model.Fit
        Warnings = each ofWarning model.Warnings
        Details = model
    }
