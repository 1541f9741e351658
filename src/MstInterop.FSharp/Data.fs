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

/// Builds survival data. Data read by MstInterop.Tables work as they are.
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

        Bridge.attempt (fun () ->
            let times, events = Array.map time rows, Array.map isEvent rows
            List.fold add (MstInterop.SurvivalData.Create(ReadOnlySpan times, ReadOnlySpan events)) columns)
