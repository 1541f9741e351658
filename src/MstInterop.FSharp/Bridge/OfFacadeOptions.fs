/// The facade's options as the option records.
module internal MstInterop.FSharp.OfFacadeOptions

let general (options: MstInterop.AnalysisOptions) : Options =
    {
        ConfidenceLevel = options.Level
        Landmark = Option.ofNullable options.Landmark
        Seed = options.Seed
        Threads = Option.ofNullable options.Threads
        Progress = None
    }

let model (options: MstInterop.AnalysisOptions) : Model =
    {
        Incidence = [ yield! options.Covariates; yield! options.Incidence ]
        Latency = [ yield! options.Covariates; yield! options.Latency ]
        At = [ for profile in options.At -> Vocabulary.toProfile profile ]
        Variance = Vocabulary.toVariance options
    }

// The compiler reads the strings of a Nullable struct tuple from C# as nullable.
#nowarn 3261

let compareOptions (options: MstInterop.CompareOptions) : CompareOptions =
    {
        Groups = options.Groups |> Option.ofNullable |> Option.map (fun (struct (a, b)) -> a, b)
        Model = Some(model options) |> Option.filter ((<>) (Model.ofCovariates []))
        Permutations = Option.ofNullable options.Permutations
        InnerBootstrap = options.InnerBootstrap
        Alternative = Vocabulary.toAlternative options.Alternative options.TwoSided
        NullValue = options.NullValue
        RmstHorizon = Option.ofNullable options.RmstHorizon
        Utility =
            options.Utility
            |> Option.ofNullable
            |> Option.map (fun weights -> weights.Cure, weights.Time)
        SmallSample = options.SmallSample
        General = general options
    }
