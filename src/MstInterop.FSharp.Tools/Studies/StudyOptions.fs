namespace MstInterop.FSharp

open System
open MstInterop.Studies

/// How large a study is, and how each of its replicates is analysed.
[<RequireQualifiedAccess>]
module StudyOptions =
    /// 1000 replicates with seed 1, at the sizes of the scenario or the pilot.
    let defaults: StudyOptions = StudyOptions()

    /// The groups' sizes.
    let withSizes (first: int, second: int) (options: StudyOptions) : StudyOptions =
        Copy.set <@ options.Sizes @> (Nullable(struct (first, second))) options

    /// The number of replicates.
    let withRepetitions (count: int) (options: StudyOptions) : StudyOptions =
        Copy.set <@ options.Repetitions @> count options

    /// The whole analysis, in place of what was set so far; for a pilot also its groups and model. What a study cannot
    /// use is refused, and so is an alternative, which withAlternative sets.
    let withAnalysis (analysis: CompareOptions) (options: StudyOptions) : StudyOptions =
        Copy.set <@ options.Analysis @> (CompareOptions.toFacade analysis) options

    /// Changes the analysis by the Analysis module, as in `analysing (Analysis.withModel LatencyModel.Weibull)`.
    let analysing (change: MstInterop.CompareOptions -> MstInterop.CompareOptions) (options: StudyOptions) =
        Copy.set <@ options.Analysis @> (change options.Analysis) options

    /// The alternative of the tests, in place of the scenario's. Intervals are always two-sided.
    let withAlternative (alternative: Alternative) (options: StudyOptions) : StudyOptions =
        let sides, rule = Vocabulary.ofAlternative alternative

        options
        |> Copy.set <@ options.Alternative @> (Nullable sides)
        |> analysing (Copy.set <@ options.Analysis.TwoSided @> rule)

    /// The number of permutations of each replicate, or 0 for none. The default is 499 without covariates.
    let withPermutations (count: int) (options: StudyOptions) : StudyOptions =
        options
        |> analysing (Copy.set <@ options.Analysis.Permutations @> (Nullable count))

    /// How a model's standard errors are found.
    let withVariance (variance: Variance) (options: StudyOptions) : StudyOptions =
        let method, resamples, scheme = Vocabulary.ofVariance variance

        options
        |> analysing (Copy.set <@ options.Analysis.Variance @> method)
        |> analysing (Copy.set <@ options.Analysis.Bootstrap @> resamples)
        |> analysing (Copy.set <@ options.Analysis.BootstrapScheme @> scheme)

    /// The seed of all replicates.
    let withSeed (seed: int64) (options: StudyOptions) : StudyOptions =
        options |> analysing (Copy.set <@ options.Analysis.Seed @> seed)

    /// The most threads to use. It never changes a result.
    let withThreads (count: int) (options: StudyOptions) : StudyOptions =
        options |> analysing (Copy.set <@ options.Analysis.Threads @> (Nullable count))
