/// Changes of the C# options by the names of their settings, with values as the command line spells them.
module internal MstInterop.FSharp.Change

open MstInterop

let set (name: string) (text: string | null) (options: 'options :> AnalysisOptions) : 'options =
    OptionChanges.With(options, [ Setting(name, text) ])

/// Each name is in quotes, so that a comma in one stays part of it.
let list (names: string list) : string =
    String.concat "," [ for name in names -> "\"" + name.Replace("\"", "\"\"") + "\"" ]

/// ByStatus is by-status.
let choice (value: System.Enum) : string =
    System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(string value)

let variance (variance: MstInterop.FSharp.Variance) : Setting list =
    match Vocabulary.ofVariance variance with
    | VarianceMethod.Bootstrap, resamples, scheme ->
        [
            Setting("variance", "bootstrap")
            Setting("bootstrap", string resamples)
            Setting("bootstrap_scheme", choice scheme)
        ]
    | method, _, _ ->
        [
            Setting("variance", choice method)
            Setting "bootstrap"
            Setting "bootstrap_scheme"
        ]
