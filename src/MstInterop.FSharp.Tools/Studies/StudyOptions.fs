namespace MstInterop.FSharp

open System
open System.ComponentModel
open MstInterop.Studies

/// How large a study is, and how each of its replicates is analysed.
[<RequireQualifiedAccess>]
module StudyOptions =
    /// 1000 replicates with seed 1, at the sizes of the scenario or the pilot.
    let defaults: StudyOptions = StudyOptions()

    /// The defaults, with each replicate analysed as a Request.compare asks. What a study cannot use is refused.
    let ofRequest (request: Request) : Result<StudyOptions, MstError> =
        let isGiven (name: string) =
            (Request.settings request).ContainsKey name

        match Request.toFacade request with
        | Ok(:? MstInterop.CompareOptions as analysis) when not (isGiven "by") ->
            let sides =
                if isGiven "alternative" then
                    Nullable analysis.Alternative
                else
                    Nullable()

            Ok(StudyOptions(Analysis = Change.set "alternative" null analysis, Alternative = sides))
        | Ok _ -> Error(InvalidOption "A study takes only Request.compare, without Request.by.")
        | Error error -> Error error

    /// The groups' sizes.
    let withSizes (first: int, second: int) (options: StudyOptions) : StudyOptions =
        Copy.Of(options, sizes = Nullable<struct (int * int)>(struct (first, second)))

    /// The number of replicates.
    let withRepetitions (count: int) (options: StudyOptions) : StudyOptions = Copy.Of(options, repetitions = count)

    /// The whole analysis, in place of what was set so far; for a pilot also its groups and model. What a study cannot
    /// use is refused, and so is an alternative, which withAlternative sets.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let withAnalysis (analysis: CompareOptions) (options: StudyOptions) : StudyOptions =
        Copy.Of(options, analysis = CompareOptions.toFacade analysis)

    /// Changes the analysis by the Analysis module, as in `analysing (Analysis.withModel LatencyModel.Weibull)`.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let analysing (change: MstInterop.CompareOptions -> MstInterop.CompareOptions) (options: StudyOptions) =
        Copy.Of(options, analysis = change options.Analysis)

    /// The alternative of the tests, in place of the scenario's. Intervals are always two-sided.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let withAlternative (alternative: Alternative) (options: StudyOptions) : StudyOptions =
        let sides, rule = Vocabulary.ofAlternative alternative

        Copy.Of(options, alternative = Nullable sides)
        |> analysing (Change.set "two_sided" (string rule))

    /// The number of permutations of each replicate, or 0 for none. The default is 499 without covariates.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let withPermutations (count: int) (options: StudyOptions) : StudyOptions =
        options |> analysing (Change.set "permutations" (string count))

    /// How a model's standard errors are found.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let withVariance (variance: Variance) (options: StudyOptions) : StudyOptions =
        options
        |> analysing (fun old -> MstInterop.OptionChanges.With(old, Change.variance variance))

    /// The seed of all replicates.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let withSeed (seed: int64) (options: StudyOptions) : StudyOptions =
        options |> analysing (Change.set "seed" (string seed))

    /// The most threads to use. It never changes a result.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let withThreads (count: int) (options: StudyOptions) : StudyOptions =
        options |> analysing (Change.set "threads" (string count))
