namespace MstInterop.FSharp

open System.Collections.Immutable

/// The settings that a remedy points to.
[<RequireQualifiedAccess>]
module Setting =
    /// The settings of a table that have a function named for their C# property.
    let private ofTables =
        let ofColumns = "time start end event event_value censor group id factor"
        $"{ofColumns} where missing sheet decimal date_order encoding".Split ' '

    /// Spells a setting as F# does: RmstHorizon, Variance = Sandwich, or TableOptions.withEventValue.
    let inFSharp (setting: MstInterop.Setting) : string =
        let inCSharp = MstInterop.Setting.InCSharp setting

        match setting.Name, inCSharp.Split " = " with
        | "level", [| _; level |] -> $"ConfidenceLevel = {level}"
        | "level", _ -> "ConfidenceLevel"
        | "bootstrap", _ -> "the resamples of Variance = Bootstrap"
        | ("model" | "link" | "firth" | "background_hazard" | "horizon" | "sensitivity" | "late_time"), _
        | ("weights" | "entry" | "propensity" | "standardize" | "strata" | "control"), _ -> $"Analysis.with{inCSharp}"
        | "report", _ -> "Report.toHtml"
        | "resume", _ -> "Shard.run"
        | "max_size", _ -> "the largest size of Study.sizesFor"
        | name, _ when not (Array.contains name ofTables) -> inCSharp
        | _, [| property; choice |] -> $"TableOptions.with{property} {property}.{choice}"
        | _ -> $"TableOptions.with{inCSharp}"

/// What to do about a warning or a failure.
[<RequireQualifiedAccess>]
module Remedy =
    /// The sentences, with settings named as in F#.
    let text (remedy: MstInterop.Remedy) : string =
        match remedy.Template with
        | "Add them with WithGroups." -> "Add them with Column.Group."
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

    /// The same warnings, with the settings in their messages named as in F#.
    let worded (warnings: MstInterop.AnalysisWarning seq) : ImmutableArray<MstInterop.AnalysisWarning> =
        ImmutableArray.CreateRange [ for warning in warnings -> warning.WordedBy Setting.inFSharp ]
