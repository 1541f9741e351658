/// The option records as the facade's options.
module internal MstInterop.FSharp.ToFacade

open System.Collections.Immutable

let profile (values: Profile) : MstInterop.Profile =
    let set (known: MstInterop.Profile) (name: string, value: CovariateValue) =
        match value with
        | Number number -> known.With(name, number)
        | Level level -> known.With(name, level)

    List.fold set MstInterop.Profile.Typical values

let fitOptions (options: Options) (model: Model) : MstInterop.FitOptions =
    let variance, resamples, scheme = Vocabulary.ofVariance model.Variance

    MstInterop.FitOptions(
        Incidence = ImmutableArray.CreateRange model.Incidence,
        Latency = ImmutableArray.CreateRange model.Latency,
        At = ImmutableArray.CreateRange(List.map profile model.At),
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

let compareOptions (options: CompareOptions) : MstInterop.CompareOptions =
    let shared =
        fitOptions options.General (defaultArg options.Model (Model.ofCovariates []))

    let alternative, rule = Vocabulary.ofAlternative options.Alternative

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
