namespace MstInterop.FSharp

open MstInterop.Studies

/// Reads a mean over replicates.
[<RequireQualifiedAccess>]
module Average =
    /// The mean, if any replicate gave a value.
    let value (average: Average) : float option = Option.ofNullable average.Value

    /// Its Monte Carlo standard error.
    let error (average: Average) : float option = Option.ofNullable average.Error

/// Reads what a row of a study is about.
[<RequireQualifiedAccess>]
module StudiedContrast =
    /// The profile, with covariates.
    let at (contrast: StudiedContrast) : Profile option =
        contrast.At |> Option.ofObj |> Option.map Vocabulary.toProfile

    /// Whether it is of a quantity by a method.
    let isOf (quantity: Quantity) (method: Method) (contrast: StudiedContrast) : bool =
        contrast.Quantity = Vocabulary.ofQuantity quantity
        && contrast.Method = Vocabulary.ofMethod method

/// Reads and stores a finished simulation.
[<RequireQualifiedAccess>]
module StudyResult =
    /// The rows of one quantity by one method: one for each profile, or none if the study has no such test.
    let rows (quantity: Quantity) (method: Method) (result: StudyResult) : StudyRow list =
        List.ofSeq result.Rows
        |> List.filter (_.Contrast >> StudiedContrast.isOf quantity method)

    /// The limits of the result.
    let warnings (result: StudyResult) : MstInterop.AnalysisWarning list =
        List.ofSeq (AnalysisWarning.worded result.Warnings)

    /// Every number at full precision, with the settings and the whole scenario.
    let toJson (result: StudyResult) : string = result.ToJson()

    /// Reads a result that this or any earlier release stored.
    let ofJson (json: string) : Result<StudyResult, MstError> =
        MstError.catch (fun () -> StudyResult.FromJson json)

/// Reads a test's power at two group sizes.
[<RequireQualifiedAccess>]
module PowerPoint =
    /// The groups' sizes, or None if none reached the power that was asked for.
    let sizes (point: PowerPoint) : (int * int) option =
        point.Sizes
        |> Option.ofNullable
        |> Option.map (fun (struct (first, second)) -> first, second)

    /// The share of replicates that reject.
    let power (point: PowerPoint) : float option = Average.value point.Power

/// Reads and stores the answers to a question about power.
[<RequireQualifiedAccess>]
module PowerResult =
    /// The answers for one quantity by one method: one for each profile, or none if the study has no such test.
    let answers (quantity: Quantity) (method: Method) (result: PowerResult) : PowerPoint list =
        List.ofSeq result.Answers
        |> List.filter (_.Contrast >> StudiedContrast.isOf quantity method)

    /// The same tests at every size that was simulated, from the smallest.
    let curve (quantity: Quantity) (method: Method) (result: PowerResult) : PowerPoint list =
        List.ofSeq result.Curve
        |> List.filter (_.Contrast >> StudiedContrast.isOf quantity method)

    /// The power that sizes were sought for, or None if the sizes were given.
    let target (result: PowerResult) : float option = Option.ofNullable result.Target

    /// The limits of the result.
    let warnings (result: PowerResult) : MstInterop.AnalysisWarning list =
        List.ofSeq (AnalysisWarning.worded result.Warnings)

    /// Every number at full precision, with the settings and the whole scenario.
    let toJson (result: PowerResult) : string = result.ToJson()

    /// Reads a result that this or any earlier release stored.
    let ofJson (json: string) : Result<PowerResult, MstError> =
        MstError.catch (fun () -> PowerResult.FromJson json)
