namespace MstInterop.FSharp.Requests

open System.Collections.Immutable
open System.Threading
open MstInterop.FSharp

[<RequireQualifiedAccess>]
type internal Command =
    | Compare
    | Fit
    | Models

/// An analysis to run, with its settings. Nothing is checked until it is used, and a contradiction is then an Error.
[<NoComparison; RequireQualifiedAccess; StructuredFormatDisplay "{Text}">]
type Request =
    internal
        {
            Command: Command
            Settings: Map<string, string>
            Profiles: Profile list
            Estimator: MstInterop.Core.Estimator option
            LifeTable: MstInterop.LifeTable option
        }

    member internal this.Text: string =
        String.concat
            "; "
            [
                yield string this.Command
                for KeyValue(name, text) in this.Settings -> $"{name} = {text}"
                for profile in this.Profiles -> $"at {ToFacade.profile profile}"
                for estimator in Option.toList this.Estimator -> $"estimator = {estimator.Name}"
                for table in Option.toList this.LifeTable -> $"life table = {table}"
            ]

    /// The analysis and its settings, in one line.
    override this.ToString() = this.Text

/// Asks for an analysis. Start from compare, fit or models, pipe through any settings, and run it on data. A setting
/// that is given twice keeps its last value.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Request =
    /// Compares any number of groups: by Kaplan-Meier, or with covariates or a model, by a model for each.
    let compare: Request =
        {
            Request.Command = Command.Compare
            Settings = Map.empty
            Profiles = []
            Estimator = None
            LifeTable = None
        }

    /// Fits one model to all subjects, whatever their group.
    let fit: Request =
        { compare with
            Request.Command = Command.Fit
        }

    /// Fits every parametric family, with and without cure, to each group.
    let models: Request =
        { compare with
            Request.Command = Command.Models
        }

    /// Any setting by its name in JSON, with its value as the command line spells it. None restores the default.
    let withSetting (name: string) (text: string option) (request: Request) : Request =
        { request with
            Request.Settings = Map.change name (fun _ -> text) request.Settings
            Profiles = if name = "at" then [] else request.Profiles
            LifeTable = if name = "life_table" then None else request.LifeTable
        }

    let private set (name: string) (value: 'value) = withSetting name (Some(string value))

    let private apply (changes: MstInterop.Setting seq) (request: Request) : Request =
        (request, changes)
        ||> Seq.fold (fun changed setting -> withSetting setting.Name (Option.ofObj setting.Value) changed)

    /// Takes a warning's remedy. It changes nothing if that is not a change of settings.
    let withAdvice (warning: MstInterop.AnalysisWarning) (request: Request) = apply warning.Changes request

    /// One analysis for each value of a column. A subgroup that fails does not stop the rest.
    let by (column: string) (request: Request) = set "by" column request

    /// The groups, in their order. A difference is the earlier minus the later.
    let withGroups (labels: string list) (request: Request) =
        set "groups" (Change.list labels) request

    /// The one group to compare each other group with.
    let withControl (label: string) (request: Request) = set "control" label request

    /// The covariates of both parts of a model.
    let withCovariates (names: string list) (request: Request) =
        set "covariates" (Change.list names) request

    /// The covariates of the probability of being uncured only.
    let withIncidence (names: string list) (request: Request) =
        set "incidence" (Change.list names) request

    /// The covariates of the times of the uncured only.
    let withLatency (names: string list) (request: Request) =
        set "latency" (Change.list names) request

    /// The model of the uncured's times, such as LatencyModel.Weibull.
    let withModel (model: MstInterop.LatencyModel) (request: Request) =
        set "model" (Change.choice model) request

    /// In place of a model, an estimator of your own.
    let withEstimator (own: MstInterop.Core.Estimator) (request: Request) =
        { request with
            Request.Estimator = Some own
        }

    /// The incidence's link, such as IncidenceLink.Probit.
    let withLink (link: MstInterop.IncidenceLink) (request: Request) = set "link" (Change.choice link) request

    /// Adds Firth's penalty to the incidence.
    let withFirth (request: Request) = set "firth" "true" request

    /// For a parametric model, the column of each subject's population hazard at exit.
    let withBackgroundHazard (column: string) (request: Request) = set "background_hazard" column request

    /// In place of that column, a life table, as from Table.readLifeTable. It needs withTimeUnit.
    let withLifeTable (table: MstInterop.LifeTable) (request: Request) =
        { withSetting "life_table" None request with
            Request.LifeTable = Some table
        }

    /// The columns for the life table, such as [ "age", "AGE" ]. The roles are age, sex, year, male and female.
    let withMatch (roles: (string * string) list) (request: Request) =
        set "match" (String.concat "," [ for role, name in roles -> $"{role}={Change.list [ name ]}" ]) request

    /// Multiplies the life table's hazards.
    let withSmr (ratio: float) (request: Request) = set "smr" ratio request

    /// Adds a parametric model's mean survival up to a time, over all subjects.
    let withLifeYears (time: float) (request: Request) = set "life_years" time request

    /// The yearly discount of those life-years, such as 0.035.
    let withDiscount (rate: float) (request: Request) = set "discount" rate request

    /// The unit of the times. A life table and a discount need days, weeks, months or years.
    let withTimeUnit (unit: string) (request: Request) = set "time_unit" unit request

    /// The codes or labels of the event column that are competing events.
    let withCompetingValues (labels: string list) (request: Request) =
        set "competing_value" (Change.list labels) request

    /// The column that names each subject's cluster.
    let withCluster (column: string) (request: Request) = set "cluster" column request

    /// The column that says how many subjects each row stands for.
    let withCount (column: string) (request: Request) = set "count" column request

    /// The profiles to estimate at. A covariate that one does not name takes its mean, or its commonest level.
    let withProfiles (profiles: Profile list) (request: Request) =
        { withSetting "at" None request with
            Request.Profiles = profiles
        }

    /// The levels that others are compared with, such as [ "stage=II" ].
    let withReferences (levels: string list) (request: Request) =
        set "reference" (String.concat "\n" levels) request

    /// For LatencyModel.Local, how far from a profile a subject still counts, such as [ "age", 10.0 ].
    let withBandwidths (halfWidths: (string * float) list) (request: Request) =
        let item (name: string, halfWidth: float) =
            System.FormattableString.Invariant $"{Change.list [ name ]}={halfWidth}"

        set "bandwidth" (String.concat "," (List.map item halfWidths)) request

    /// The column of sampling weights.
    let withWeights (column: string) (request: Request) = set "weights" column request

    /// The column of the times after which the subjects are at risk.
    let withEntry (column: string) (request: Request) = set "entry" column request

    /// Weighs the curves by the inverse probability of each subject's group, given these covariates.
    let withPropensity (names: string list) (request: Request) =
        set "propensity" (Change.list names) request

    /// Whom the propensity's weights stand for, such as PropensityTarget.Overlap.
    let withTarget (target: MstInterop.PropensityTarget) (request: Request) =
        set "target" (Change.choice target) request

    /// Adds the models' contrasts averaged over all subjects.
    let withStandardize (request: Request) = set "standardize" "true" request

    /// Permutes within the levels of these columns.
    let withStrata (names: string list) (request: Request) =
        set "strata" (Change.list names) request

    /// Replaces the MST by the mean residual time of the uncured who outlast a time.
    let withLandmark (time: float) (request: Request) = set "landmark" time request

    /// Counts only the events up to a time.
    let withHorizon (time: float) (request: Request) = set "horizon" time request

    /// The horizon is the shortest of the groups' median follow-ups.
    let withAutoHorizon (request: Request) = set "horizon" "auto" request

    /// Adds the difference in restricted mean up to a time.
    let withRmstHorizon (time: float) (request: Request) = set "rmst" time request

    /// Adds the difference in the utility cure × p + time × (1 − p) MST.
    let withUtility (cure: float, time: float) (request: Request) =
        set "utility" $"{string cure},{string time}" request

    /// Adds an interval for the MST that allows for an unseen tail.
    let withSmallSample (request: Request) = set "small_sample" "true" request

    /// Adds how many late events would change each conclusion.
    let withSensitivity (request: Request) = set "sensitivity" "true" request

    /// When those late events happen.
    let withLateTime (time: float) (request: Request) = set "late_time" time request

    /// The number of permutations, or 0 for none.
    let withPermutations (count: int) (request: Request) = set "permutations" count request

    /// The number of bootstrap resamples within each permutation.
    let withInnerBootstrap (resamples: int) (request: Request) = set "inner_bootstrap" resamples request

    /// The alternative of every test, with the rule of a two-sided permutation test.
    let withAlternative (alternative: Alternative) (request: Request) =
        let sides, rule = Vocabulary.ofAlternative alternative

        request
        |> set "alternative" (Change.choice sides)
        |> set "two_sided" (Change.choice rule)

    /// The difference in MST under the null hypothesis.
    let withNullValue (difference: float) (request: Request) = set "null" difference request

    /// How standard errors are found, such as Information or Bootstrap 500.
    let withVariance (variance: Variance) (request: Request) =
        apply (Change.variance variance) request

    /// The confidence level of every interval.
    let withLevel (level: float) (request: Request) = set "level" level request

    /// The seed of all resampling.
    let withSeed (seed: int64) (request: Request) = set "seed" seed request

    /// The most threads to use. It never changes a result.
    let withThreads (count: int) (request: Request) = set "threads" count request

    /// The settings that were given, as withSetting takes them, but for the profiles, the estimator and the life table.
    let settings (request: Request) : Map<string, string> = request.Settings

    /// The profiles that were given.
    let profiles (request: Request) : Profile list = request.Profiles

    /// Every option that an answer was found with, with the groups, the profiles and the number of permutations filled
    /// in. Of subgroups, they are filled in as for the first that has a result.
    let ofAnswer (answer: Answer) : Request =
        let options = (Answer.details answer).Head.Settings

        let start =
            match options with
            | :? MstInterop.FitOptions -> fit
            | :? MstInterop.SurveyOptions -> models
            | _ -> compare

        { start with
            Request.Estimator = Option.ofObj options.Estimator
            LifeTable = Option.ofObj options.LifeTable
        }
        |> withProfiles [ for profile in options.At -> Vocabulary.toProfile profile ]
        |> apply (MstInterop.ForFSharp.Changes options)
        |> withSetting "by" (Some answer.Parts.Column |> Option.filter ((<>) ""))

    /// The options of the C# API, which take no column of subgroups. A contradiction is an InvalidOption.
    let toFacade (request: Request) : Result<MstInterop.AnalysisOptions, MstError> =
        let at = ImmutableArray.CreateRange(List.map ToFacade.profile request.Profiles)
        let own = Option.toObj request.Estimator
        let table = Option.toObj request.LifeTable

        let start: MstInterop.AnalysisOptions =
            match request.Command with
            | Command.Compare -> MstInterop.CompareOptions(At = at, Estimator = own, LifeTable = table)
            | Command.Fit -> MstInterop.FitOptions(At = at, Estimator = own, LifeTable = table)
            | Command.Models -> MstInterop.SurveyOptions(At = at, Estimator = own, LifeTable = table)

        MstError.catch (fun () ->
            let options = Map.foldBack Change.set (request.Settings.Remove "by") start
            options.Validate()
            options)

    let private running (report: (float -> unit) option) (request: Request) data (token: CancellationToken) =
        let progress = Running.progress report

        let analyse (options: MstInterop.AnalysisOptions) (rows: MstInterop.SurvivalData) : MstInterop.AnalysisResult =
            match options with
            | :? MstInterop.FitOptions as one -> MstInterop.Mst.Fit(rows, one, progress, token)
            | :? MstInterop.SurveyOptions as all -> MstInterop.Mst.SurveyModels(rows, all, progress, token)
            | _ -> MstInterop.Mst.Compare(rows, options :?> MstInterop.CompareOptions, progress, token)

        toFacade request
        |> Result.bind (fun options ->
            MstError.catch (fun () ->
                match request.Settings.TryFind "by" with
                | Some column -> Answer.ofSubgroups (MstInterop.Mst.By(data, column, analyse options))
                | None -> Answer.ofFacade (analyse options data)))

    /// Runs the analysis.
    let run (request: Request) (data: MstInterop.SurvivalData) : Result<Answer, MstError> =
        running None request data CancellationToken.None

    /// As run, and stops when the computation is cancelled. It tells a function the finished share, from 0 to 1, on any
    /// thread. That starts again for each subgroup.
    let runAsync (progress: float -> unit) (request: Request) data : Async<Result<Answer, MstError>> =
        Running.cancellable (running (Some progress) request data)

    /// A comparison of two groups as Core's samples, terms and plan, for a statistic of your own. It fits nothing.
    let prepare (request: Request) (data: MstInterop.SurvivalData) : Result<MstInterop.PreparedComparison, MstError> =
        match toFacade request with
        | Ok(:? MstInterop.CompareOptions as options) when not (request.Settings.ContainsKey "by") ->
            MstError.catch (fun () -> MstInterop.Mst.Prepare(data, options))
        | Ok _ -> Error(InvalidOption "Only Request.compare without Request.by can be prepared.")
        | Error error -> Error error
