namespace MstInterop.FSharp

open System

/// Selects one column from a record.
[<RequireQualifiedAccess>]
type Column<'row> =
    /// The group labels.
    | Group of ('row -> string)
    /// A numeric covariate.
    | Numeric of name: string * ('row -> float)
    /// A factor. Its first level in sorted order is the reference.
    | Factor of name: string * ('row -> string)

/// Builds and inspects survival data. Data read by MstInterop.Tables work as they are.
[<RequireQualifiedAccess>]
module Data =
    /// Data from any records, enumerated once. No rows, NaN or a negative time give InvalidData.
    let ofRows
        (time: 'row -> float)
        (isEvent: 'row -> bool)
        (columns: Column<'row> list)
        (rows: 'row seq)
        : Result<MstInterop.SurvivalData, MstError> =
        let rows = Array.ofSeq rows

        let add (data: MstInterop.SurvivalData) (column: Column<'row>) =
            match column with
            | Column.Group select -> data.WithGroups(ReadOnlySpan(Array.map select rows))
            | Column.Numeric(name, select) -> data.WithCovariate(name, ReadOnlySpan(Array.map select rows))
            | Column.Factor(name, select) -> data.WithFactor(name, ReadOnlySpan(Array.map select rows))

        MstError.catch (fun () ->
            let times, events = Array.map time rows, Array.map isEvent rows
            List.fold add (MstInterop.SurvivalData.Create(ReadOnlySpan times, ReadOnlySpan events)) columns)

    /// Adds a label for how each subject's follow-up ended, which Request.withCompetingValues can name.
    let withCauses (causes: string seq) (data: MstInterop.SurvivalData) : Result<MstInterop.SurvivalData, MstError> =
        MstError.catch (fun () -> data.WithCauses(ReadOnlySpan(Array.ofSeq causes)))

    let private labels (column: MstInterop.Categories) : string list =
        [ for code in column.Codes -> column.Levels[code] ]

    /// Each subject's group, in the order of the rows, if there are groups.
    let groups (data: MstInterop.SurvivalData) : string list option =
        data.Groups |> Option.ofObj |> Option.map labels

    /// Each subject's value of a covariate, in the order of the rows, if there is one of that name.
    let covariate (name: string) (data: MstInterop.SurvivalData) : CovariateValue list option =
        let values (column: MstInterop.Covariate) =
            match column.Factor with
            | null -> [ for number in column.Numbers -> Number number ]
            | factor -> List.map Level (labels factor)

        data.Covariates
        |> Seq.tryFind (fun column -> column.Name = name)
        |> Option.map values

    /// The file that the data were read from, if any.
    let source (data: MstInterop.SurvivalData) : MstInterop.DataSource option = Option.ofObj data.Source

    /// What reading the file found to warn of.
    let warnings (data: MstInterop.SurvivalData) : MstInterop.AnalysisWarning list =
        List.ofSeq (AnalysisWarning.worded data.Warnings)
