namespace MstInterop.FSharp

open System.ComponentModel

/// Builds, converts and stores the options of a comparison.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
[<EditorBrowsable(EditorBrowsableState.Never)>]
module CompareOptions =
    /// Two-sided tests without covariates.
    let defaults: CompareOptions =
        OfFacadeOptions.compareOptions (MstInterop.CompareOptions())

    /// The same options for the C# API, which takes Progress as an argument instead.
    let toFacade (options: CompareOptions) : MstInterop.CompareOptions = ToFacade.compareOptions options

    /// The options of the C# API as a record. It raises if they hold a setting of the Analysis module.
    let ofFacade (options: MstInterop.CompareOptions) : CompareOptions = OfFacadeOptions.compareOptions options

    /// All but Progress, as System.Text.Json writes the C# options.
    let toJson (options: CompareOptions) : string = OptionsJson.write (toFacade options)

    /// Reads options. A missing field takes its default, and an unknown or invalid one is an error.
    let ofJson (json: string) : Result<CompareOptions, MstError> =
        OptionsJson.readForRecords json |> Result.map ofFacade

/// Converts and stores the options and the model that Mst.fit takes.
[<RequireQualifiedAccess>]
[<EditorBrowsable(EditorBrowsableState.Never)>]
module FitOptions =
    /// The same options for the C# API, which takes Progress as an argument instead.
    let toFacade (options: Options) (model: Model) : MstInterop.FitOptions = ToFacade.fitOptions options model

    /// The options of the C# API as records. It raises if they hold a setting of the Analysis module.
    let ofFacade (options: MstInterop.FitOptions) : Options * Model =
        OfFacadeOptions.general options, OfFacadeOptions.model options

    /// All but Progress, as System.Text.Json writes the C# options.
    let toJson (options: Options) (model: Model) : string =
        OptionsJson.write (toFacade options model)

    /// Reads options. A missing field takes its default, and an unknown or invalid one is an error.
    let ofJson (json: string) : Result<Options * Model, MstError> =
        OptionsJson.readForRecords json |> Result.map ofFacade
