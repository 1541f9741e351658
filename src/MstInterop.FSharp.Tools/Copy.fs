namespace MstInterop.FSharp

open MstInterop
open MstInterop.Core.Simulation
open MstInterop.Studies
open MstInterop.Tables

// The compiler reads the strings of a Nullable struct tuple from C# as nullable.
#nowarn 3261

/// C#'s `with` expression, which F# lacks for C# records. A test holds each copy to every property of its record.
type internal Copy =
    static member Of
        (
            old: TableOptions,
            ?time,
            ?start,
            ?finish,
            ?event,
            ?eventValue,
            ?eventValues,
            ?censor,
            ?group,
            ?groupIsOptional,
            ?groups,
            ?groupList,
            ?where,
            ?conditions,
            ?id,
            ?missing,
            ?covariates,
            ?factors,
            ?sheet,
            ?decimalMark,
            ?dateOrder,
            ?encoding
        ) : TableOptions =
        TableOptions(
            Time = defaultArg time old.Time,
            Start = defaultArg start old.Start,
            End = defaultArg finish old.End,
            Event = defaultArg event old.Event,
            EventValue = defaultArg eventValue old.EventValue,
            EventValues = defaultArg eventValues old.EventValues,
            Censor = defaultArg censor old.Censor,
            Group = defaultArg group old.Group,
            GroupIsOptional = defaultArg groupIsOptional old.GroupIsOptional,
            Groups = defaultArg groups old.Groups,
            GroupList = defaultArg groupList old.GroupList,
            Where = defaultArg where old.Where,
            Conditions = defaultArg conditions old.Conditions,
            Id = defaultArg id old.Id,
            Missing = defaultArg missing old.Missing,
            Covariates = defaultArg covariates old.Covariates,
            Factors = defaultArg factors old.Factors,
            Sheet = defaultArg sheet old.Sheet,
            DecimalMark = defaultArg decimalMark old.DecimalMark,
            DateOrder = defaultArg dateOrder old.DateOrder,
            Encoding = defaultArg encoding old.Encoding,
            Entry = old.Entry,
            Weights = old.Weights,
            BackgroundHazard = old.BackgroundHazard,
            CompetingValues = old.CompetingValues,
            Count = old.Count,
            Matched = old.Matched,
            Year = old.Year
        )

    static member Of
        (old: Arm, ?censoring, ?covariates, ?logHazardRatios, ?truncation, ?followUp, ?visitInterval)
        : Arm =
        Arm(
            old.Incidence,
            old.Latency,
            Censoring = defaultArg censoring old.Censoring,
            Covariates = defaultArg covariates old.Covariates,
            LogHazardRatios = defaultArg logHazardRatios old.LogHazardRatios,
            Truncation = defaultArg truncation old.Truncation,
            FollowUp = defaultArg followUp old.FollowUp,
            VisitInterval = defaultArg visitInterval old.VisitInterval
        )

    static member Of(old: Scenario, ?sizes, ?covariates, ?profiles, ?alternative) : Scenario =
        Scenario(
            old.Name,
            old.First,
            old.Second,
            Sizes = defaultArg sizes old.Sizes,
            Covariates = defaultArg covariates old.Covariates,
            Profiles = defaultArg profiles old.Profiles,
            Alternative = defaultArg alternative old.Alternative
        )

    static member Of(old: StudyOptions, ?sizes, ?repetitions, ?alternative, ?analysis) : StudyOptions =
        StudyOptions(
            Sizes = defaultArg sizes old.Sizes,
            Repetitions = defaultArg repetitions old.Repetitions,
            Alternative = defaultArg alternative old.Alternative,
            Analysis = defaultArg analysis old.Analysis
        )

    static member Of(old: StudyResult, ?warnings) : StudyResult =
        StudyResult(
            Warnings = defaultArg warnings old.Warnings,
            Settings = old.Settings,
            Failed = old.Failed,
            Rows = old.Rows,
            Version = old.Version,
            Commit = old.Commit
        )

    static member Of(old: PowerResult, ?warnings) : PowerResult =
        PowerResult(
            Warnings = defaultArg warnings old.Warnings,
            Settings = old.Settings,
            Target = old.Target,
            Answers = old.Answers,
            Assumed = old.Assumed,
            Curve = old.Curve,
            Version = old.Version,
            Commit = old.Commit
        )

    static member Of(old: CrosscheckResult, ?warnings, ?analysis, ?subgroups) : CrosscheckResult =
        CrosscheckResult(
            Warnings = defaultArg warnings old.Warnings,
            Analysis = defaultArg analysis old.Analysis,
            Subgroups = defaultArg subgroups old.Subgroups,
            Checks = old.Checks,
            SmcureDefaults = old.SmcureDefaults,
            Version = old.Version,
            Commit = old.Commit,
            Versions = old.Versions,
            Engine = old.Engine
        )
