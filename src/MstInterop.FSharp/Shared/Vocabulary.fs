/// The unions as the C# libraries' values, and back.
module internal MstInterop.FSharp.Vocabulary

let ofQuantity (quantity: Quantity) : MstInterop.Quantity =
    match quantity with
    | MstDifference -> MstInterop.Quantity.MstDifference
    | CureDifference -> MstInterop.Quantity.CureDifference
    | MstRatio -> MstInterop.Quantity.MstRatio
    | RmstDifference -> MstInterop.Quantity.RmstDifference
    | UtilityDifference -> MstInterop.Quantity.UtilityDifference

let tryQuantity (quantity: MstInterop.Quantity) : Quantity option =
    [ MstDifference; CureDifference; MstRatio; RmstDifference; UtilityDifference ]
    |> List.tryFind (fun case -> ofQuantity case = quantity)

let ofMethod (method: Method) : MstInterop.InferenceMethod =
    match method with
    | Asymptotic -> MstInterop.InferenceMethod.Asymptotic
    | Permutation -> MstInterop.InferenceMethod.Permutation
    | SmallSample -> MstInterop.InferenceMethod.SmallSample

let tryMethod (method: MstInterop.InferenceMethod) : Method option =
    [ Asymptotic; Permutation; SmallSample ]
    |> List.tryFind (fun case -> ofMethod case = method)

let ofAlternative (alternative: Alternative) : MstInterop.Alternative * MstInterop.TwoSidedRule =
    match alternative with
    | TwoSided -> MstInterop.Alternative.TwoSided, MstInterop.TwoSidedRule.Tails
    | TwoSidedAbsolute -> MstInterop.Alternative.TwoSided, MstInterop.TwoSidedRule.Absolute
    | Greater -> MstInterop.Alternative.Greater, MstInterop.TwoSidedRule.Tails
    | Less -> MstInterop.Alternative.Less, MstInterop.TwoSidedRule.Tails

let toAlternative (alternative: MstInterop.Alternative) (rule: MstInterop.TwoSidedRule) : Alternative =
    match alternative, rule with
    | MstInterop.Alternative.Greater, _ -> Greater
    | MstInterop.Alternative.Less, _ -> Less
    | _, MstInterop.TwoSidedRule.Absolute -> TwoSidedAbsolute
    | _ -> TwoSided

/// The method, with the number and the scheme of bootstrap resamples.
let ofVariance (variance: Variance) : MstInterop.VarianceMethod * int * MstInterop.BootstrapScheme =
    let standard = MstInterop.FitOptions()

    match variance with
    | Bootstrap count -> MstInterop.VarianceMethod.Bootstrap, count, MstInterop.BootstrapScheme.Plain
    | BootstrapByStatus count -> MstInterop.VarianceMethod.Bootstrap, count, MstInterop.BootstrapScheme.ByStatus
    | Information -> MstInterop.VarianceMethod.Information, standard.Bootstrap, standard.BootstrapScheme
    | Sandwich -> MstInterop.VarianceMethod.Sandwich, standard.Bootstrap, standard.BootstrapScheme

let toVariance (options: MstInterop.AnalysisOptions) : Variance =
    match options.Variance, options.BootstrapScheme with
    | MstInterop.VarianceMethod.Information, _ -> Information
    | MstInterop.VarianceMethod.Sandwich, _ -> Sandwich
    | _, MstInterop.BootstrapScheme.ByStatus -> BootstrapByStatus options.Bootstrap
    | _ -> Bootstrap options.Bootstrap

let toProfile (profile: MstInterop.Profile) : Profile =
    [
        for pair in profile.Values ->
            match pair.Value with
            | :? float as number -> pair.Key, Number number
            | level -> pair.Key, Level(string level)
    ]
