/// The facade's options in the JSON that System.Text.Json gives them in C#.
module internal MstInterop.FSharp.OptionsJson

open System.Text.Json
open System.Text.Json.Serialization

let private writing =
    JsonSerializerOptions(WriteIndented = true, NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals)

/// An unknown field is refused, so that a misspelt one cannot change an analysis.
let private reading =
    let style =
        JsonSerializerOptions(
            writing,
            PropertyNameCaseInsensitive = true,
            UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow
        )

    style.Converters.Add(JsonStringEnumConverter())
    style

let write (options: MstInterop.AnalysisOptions) : string =
    JsonSerializer.Serialize(options, options.GetType(), writing)

let private hasNull (options: MstInterop.AnalysisOptions) : bool =
    Seq.exists (box >> isNull) options.AllCovariates
    || Seq.exists (box >> isNull) options.At

let read<'options when 'options :> MstInterop.AnalysisOptions> (json: string) : Result<'options, MstError> =
    try
        match JsonSerializer.Deserialize(json, typeof<'options>, reading) with
        | :? 'options as options when not (hasNull options) ->
            MstError.catch options.Validate |> Result.map (fun () -> options)
        | _ -> Error(InvalidData "The options cannot be used: they, a covariate or a profile are null.")
    with :? JsonException as error ->
        Error(InvalidData $"The options cannot be used: {error.Message}")

let readForRecords<'options when 'options :> MstInterop.AnalysisOptions> (json: string) : Result<'options, MstError> =
    read<'options> json
    |> Result.bind (fun options ->
        if OfFacadeOptions.fitsRecords options then
            Ok options
        else
            Error(InvalidOption OfFacadeOptions.NoField))
