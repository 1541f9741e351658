/// Converts options to the C# API's, and its results and exceptions back.
module internal MstInterop.FSharp.Bridge

open System
open System.Collections.Immutable

let attempt (run: unit -> 'a) : Result<'a, MstError> =
    try
        Ok(run ())
    with :? MstInterop.MstException as error ->
        match error.Kind with
        | MstInterop.FailureKind.InvalidOption -> Error(InvalidOption error.Message)
        | MstInterop.FailureKind.DegenerateCovariate -> Error(DegenerateCovariate error.Message)
        | MstInterop.FailureKind.NoEvents -> Error(NoEvents error.Message)
        | MstInterop.FailureKind.NotConverged -> Error(NotConverged error.Message)
        | _ -> Error(InvalidData error.Message)

let toProfile (profile: Profile) : MstInterop.Profile =
    let set (known: MstInterop.Profile) (name: string, value: CovariateValue) =
        match value with
        | Number number -> known.With(name, number)
        | Level level -> known.With(name, level)

    List.fold set MstInterop.Profile.Typical profile

let toProgress (options: Options) : IProgress<float> | null =
    match options.Progress with
    | None -> null
    | Some report ->
        { new IProgress<float> with
            member _.Report share = report share
        }

let toFitOptions (options: Options) (model: Model) : MstInterop.FitOptions =
    let standard = MstInterop.FitOptions()

    let variance, resamples, scheme =
        match model.Variance with
        | Bootstrap count -> MstInterop.VarianceMethod.Bootstrap, count, MstInterop.BootstrapScheme.Plain
        | BootstrapByStatus count -> MstInterop.VarianceMethod.Bootstrap, count, MstInterop.BootstrapScheme.ByStatus
        | Information -> MstInterop.VarianceMethod.Information, standard.Bootstrap, standard.BootstrapScheme
        | Sandwich -> MstInterop.VarianceMethod.Sandwich, standard.Bootstrap, standard.BootstrapScheme

    MstInterop.FitOptions(
        Incidence = ImmutableArray.CreateRange model.Incidence,
        Latency = ImmutableArray.CreateRange model.Latency,
        At = ImmutableArray.CreateRange(List.map toProfile model.At),
        Variance = variance,
        Bootstrap = resamples,
        BootstrapScheme = scheme,
        Level = options.ConfidenceLevel,
        Landmark = Option.toNullable options.Landmark,
        Seed = options.Seed,
        Threads = Option.toNullable options.Threads
    )

// The compiler reads the strings of a Nullable struct tuple from C# as nullable.
#nowarn 3261

let toCompareOptions (options: CompareOptions) : MstInterop.CompareOptions =
    let shared =
        toFitOptions options.General (defaultArg options.Model (Model.ofCovariates []))

    let alternative, rule =
        match options.Alternative with
        | TwoSided -> MstInterop.Alternative.TwoSided, MstInterop.TwoSidedRule.Tails
        | TwoSidedAbsolute -> MstInterop.Alternative.TwoSided, MstInterop.TwoSidedRule.Absolute
        | Greater -> MstInterop.Alternative.Greater, MstInterop.TwoSidedRule.Tails
        | Less -> MstInterop.Alternative.Less, MstInterop.TwoSidedRule.Tails

    MstInterop.CompareOptions(
        Incidence = shared.Incidence,
        Latency = shared.Latency,
        At = shared.At,
        Variance = shared.Variance,
        Bootstrap = shared.Bootstrap,
        BootstrapScheme = shared.BootstrapScheme,
        Level = shared.Level,
        Landmark = shared.Landmark,
        Seed = shared.Seed,
        Threads = shared.Threads,
        Groups = (options.Groups |> Option.map (fun (a, b) -> struct (a, b)) |> Option.toNullable),
        Permutations = Option.toNullable options.Permutations,
        InnerBootstrap = options.InnerBootstrap,
        Alternative = alternative,
        TwoSided = rule,
        NullValue = options.NullValue,
        RmstHorizon = Option.toNullable options.RmstHorizon,
        Utility = (options.Utility |> Option.map MstInterop.UtilityWeights |> Option.toNullable),
        SmallSample = options.SmallSample
    )

#warnon 3261

let private each (convert: 'a -> 'b) (items: ImmutableArray<'a>) : 'b list = items |> Seq.map convert |> List.ofSeq

let private ofProfile (profile: MstInterop.Profile) : Profile =
    profile.Values
    |> each (fun pair ->
        match pair.Value with
        | :? float as number -> pair.Key, Number number
        | level -> pair.Key, Level(string level))

let private ofEstimate (estimate: MstInterop.Estimate) : Estimate =
    {
        Value = Option.ofNullable estimate.Value
        StandardError = Option.ofNullable estimate.StandardError
        Lower = Option.ofNullable estimate.Lower
        Upper = Option.ofNullable estimate.Upper
    }

let private ofWarning (warning: MstInterop.AnalysisWarning) : Warning =
    {
        Code = warning.Code
        Message = warning.Message
    }

let ofGroup (group: MstInterop.GroupSummary) : Group =
    let checks = group.Diagnostics

    {
        Label = group.Label
        Count = group.Count
        Events = group.Events
        Cure = ofEstimate group.Cure
        Mst = ofEstimate group.Mst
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

let private ofContrast (contrast: MstInterop.Contrast) : Contrast =
    {
        Quantity =
            match contrast.Quantity with
            | MstInterop.Quantity.MstDifference -> MstDifference
            | MstInterop.Quantity.CureDifference -> CureDifference
            | MstInterop.Quantity.MstRatio -> MstRatio
            | MstInterop.Quantity.RmstDifference -> RmstDifference
            | MstInterop.Quantity.UtilityDifference -> UtilityDifference
            | unknown -> invalidOp $"The quantity %A{unknown} has no F# case."
        Method =
            match contrast.Method with
            | MstInterop.InferenceMethod.Asymptotic -> Asymptotic
            | MstInterop.InferenceMethod.Permutation -> Permutation
            | MstInterop.InferenceMethod.SmallSample -> SmallSample
            | unknown -> invalidOp $"The method %A{unknown} has no F# case."
        At = contrast.At |> Option.ofObj |> Option.map ofProfile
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

let private ofCoefficient (row: MstInterop.Coefficient) : Coefficient =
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
        Profile = ofProfile row.At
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
        At = row.At |> Option.ofObj |> Option.map ofProfile
        Ratio = Option.ofNullable row.Ratio
        Preferred = Option.ofObj row.Preferred
    }

let ofComparison (comparison: MstInterop.Comparison) : Comparison =
    {
        First = ofGroup comparison.Groups[0]
        Second = ofGroup comparison.Groups[1]
        Contrasts = each ofContrast comparison.Contrasts
        Models = each ofFit comparison.Models
        BreakEvens = each ofBreakEven comparison.BreakEvens
        Warnings = each ofWarning comparison.Warnings
        Details = comparison
    }

let ofModel (model: MstInterop.CureModel) : CureModel =
    {
        Subjects = ofGroup model.Groups[0]
        Fit = ofFit model.Fit
        Warnings = each ofWarning model.Warnings
        Details = model
    }
