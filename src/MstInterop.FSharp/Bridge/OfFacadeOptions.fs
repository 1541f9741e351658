/// The facade's options as the option records.
module internal MstInterop.FSharp.OfFacadeOptions

/// Whether the records have a field for all that is set.
let fitsRecords (options: MstInterop.AnalysisOptions) : bool =
    not (
        options.Model.HasValue
        || options.Firth
        || options.Horizon.HasValue
        || options.AutoHorizon
    )
    && isNull options.Estimator
    && options.Link = MstInterop.IncidenceLink.Logit
    && List.forall isNull [ options.BackgroundHazard; options.Weights; options.Entry ]
    && List.forall isNull [ options.Cluster; options.Count ]
    && isNull options.LifeTable
    && not options.LifeYears.HasValue
    && match options with
       | :? MstInterop.CompareOptions as compare ->
           not (compare.Sensitivity || compare.LateTime.HasValue || compare.Standardize)
           && isNull compare.Control
           && List.forall
               Seq.isEmpty
               [
                   compare.GroupList
                   compare.Propensity
                   compare.Strata
                   compare.CompetingValues
               ]
       | _ -> true

[<Literal>]
let NoField =
    "These options hold settings that the records have no field for. Use a Request, as from Request.ofAnswer."

let general (options: MstInterop.AnalysisOptions) : Options =
    if not (fitsRecords options) then
        invalidArg (nameof options) NoField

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
