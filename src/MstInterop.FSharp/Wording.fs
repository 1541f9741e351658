namespace MstInterop.FSharp

open System.Collections.Immutable

/// The settings that a remedy points to.
[<RequireQualifiedAccess>]
module Setting =
    /// The settings of a table that have a function named for their C# property.
    let private ofTables =
        let ofColumns = "time start end event event_value censor group id factor"
        $"{ofColumns} where missing sheet decimal date_order encoding".Split ' '

    /// Spells a setting as F# does: Request.withRmstHorizon, or TableOptions.withDateOrder DateOrder.Dmy.
    let inFSharp (setting: MstInterop.Setting) : string =
        let inCSharp = MstInterop.Setting.InCSharp setting

        let owner =
            if Array.contains setting.Name ofTables then
                "TableOptions"
            else
                "Request"

        match setting.Name, inCSharp.Split " = " with
        | "at", _ -> "Request.withProfiles"
        | "data", _ -> "Some data"
        | "by", _ -> "Request.by"
        | "null", _ -> "Request.withNullValue"
        | "bootstrap", _ -> "the resamples of Request.withVariance"
        | "bootstrap_scheme", _ -> "BootstrapByStatus in Request.withVariance"
        | "two_sided", _ -> "TwoSidedAbsolute in Request.withAlternative"
        | "report", _ -> "Report.toHtml"
        | "resume", _ -> "Shard.run"
        | "max_size", _ -> "the largest size of Study.sizesFor"
        | "variance", [| _; "Bootstrap" |] -> $"Request.withVariance (Bootstrap {MstInterop.FitOptions().Bootstrap})"
        | "model", [| _; choice |] -> $"Request.withModel LatencyModel.{choice}"
        | "target", [| _; choice |] -> $"Request.withTarget PropensityTarget.{choice}"
        | "time_unit", [| _; choice |] -> $"Request.withTimeUnit \"{choice.ToLowerInvariant()}\""
        | "link", [| _; choice |] -> $"Request.withLink IncidenceLink.{choice}"
        | ("decimal" | "date_order"), [| property; choice |] -> $"TableOptions.with{property} {property}.{choice}"
        | _, parts -> $"{owner}.with" + String.concat " " parts

/// What to do about a warning or a failure.
[<RequireQualifiedAccess>]
module Remedy =
    /// The sentences, with settings named as in F#.
    let text (remedy: MstInterop.Remedy) : string =
        match remedy.Template with
        | "Add them with WithGroups." -> "Add them with Column.Group."
        | "Add that with WithCauses, or read the file for this analysis." ->
            "Add that with Data.withCauses, or use Table.readFor."
        | "In .NET, set {estimator} in the result's options to it again." -> "Give it again with Answer.withEstimator."
        | _ -> remedy.WordedBy Setting.inFSharp

/// A warning as a value: its code, what was seen, and the remedy.
[<RequireQualifiedAccess>]
module AnalysisWarning =
    /// A stable name, such as no_plateau.
    let code (warning: MstInterop.AnalysisWarning) : string = warning.Code

    /// What was seen.
    let seen (warning: MstInterop.AnalysisWarning) : string = warning.Seen

    /// What to do, if anything, with settings named as in F#.
    let remedy (warning: MstInterop.AnalysisWarning) : string option =
        warning.Remedy |> Option.ofObj |> Option.map Remedy.text

    /// The remedy as a change of settings, which Request.withAdvice makes. None stands for a setting's default.
    let changes (warning: MstInterop.AnalysisWarning) : (string * string option) list =
        [ for setting in warning.Changes -> setting.Name, Option.ofObj setting.Value ]

    /// The same warnings, with the settings in their messages named as in F#.
    let worded (warnings: MstInterop.AnalysisWarning seq) : ImmutableArray<MstInterop.AnalysisWarning> =
        ImmutableArray.CreateRange [ for warning in warnings -> warning.WordedBy Setting.inFSharp ]
