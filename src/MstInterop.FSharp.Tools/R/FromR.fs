namespace MstInterop.FSharp

open System
open MstInterop.R

/// Reads R's values. NA is None, and NULL is an empty vector. Where a function takes a reader, that is one of the
/// functions for vectors.
[<RequireQualifiedAccess>]
module FromR =
    let private expected (what: string) (value: RValue) : Result<'a, RError> =
        Error(RError.Mismatch $"Expected {what}, but R gave: {value}")

    let private options (vector: RVector<Nullable<'a>>) =
        [ for cell in vector.Values -> Option.ofNullable cell ]

    let private orEmpty (what: string) (value: RValue) =
        if value = RValue.Null then Ok [] else expected what value

    let private complete (reader: RValue -> Result<'a option list, RError>) (value: RValue) =
        match reader value with
        | Ok cells when List.exists Option.isNone cells -> expected "no NA" value
        | cells -> Result.map (List.choose id) cells

    let private labels (names: (string | null) seq) : string list =
        [ for name in names -> defaultArg (Option.ofObj name) "NA" ]

    /// A numeric or integer vector with NA.
    let optionalNumbers (value: RValue) : Result<float option list, RError> =
        match value with
        | :? RVector<Nullable<float>> as vector -> Ok(options vector)
        | :? RVector<Nullable<int>> as vector -> Ok(options vector |> List.map (Option.map float))
        | _ -> orEmpty "numbers" value

    /// An integer vector with NA.
    let optionalIntegers (value: RValue) : Result<int option list, RError> =
        match value with
        | :? RVector<Nullable<int>> as vector -> Ok(options vector)
        | _ -> orEmpty "integers" value

    /// A logical vector with NA.
    let optionalLogicals (value: RValue) : Result<bool option list, RError> =
        match value with
        | :? RVector<Nullable<bool>> as vector -> Ok(options vector)
        | _ -> orEmpty "logicals" value

    /// A character vector or a factor's labels, with NA.
    let optionalTexts (value: RValue) : Result<string option list, RError> =
        match value with
        | :? RVector<string | null> as vector -> Ok [ for cell in vector.Values -> Option.ofObj cell ]
        | _ -> orEmpty "text" value

    /// A numeric or integer vector without NA.
    let numbers (value: RValue) : Result<float list, RError> = complete optionalNumbers value

    /// An integer vector without NA.
    let integers (value: RValue) : Result<int list, RError> = complete optionalIntegers value

    /// A logical vector without NA.
    let logicals (value: RValue) : Result<bool list, RError> = complete optionalLogicals value

    /// A character vector or a factor's labels, without NA.
    let texts (value: RValue) : Result<string list, RError> = complete optionalTexts value

    /// The only element of a vector, as in `FromR.one FromR.numbers`.
    let one (reader: RValue -> Result<'a list, RError>) (value: RValue) : Result<'a, RError> =
        match reader value with
        | Ok [ only ] -> Ok only
        | Ok _ -> expected "one element" value
        | Error error -> Error error

    /// The elements of a named vector, with their names. A name that is NA reads as "NA".
    let named (reader: RValue -> Result<'a list, RError>) (value: RValue) : Result<(string * 'a) list, RError> =
        if value.Names.Length = value.Length then
            reader value |> Result.map (List.zip (labels value.Names))
        else
            expected "names" value

    /// The rows of a matrix.
    let matrix (reader: RValue -> Result<'a list, RError>) (value: RValue) : Result<'a list list, RError> =
        match List.ofSeq value.Dimensions with
        | [ height; width ] ->
            reader value
            |> Result.map Array.ofList
            |> Result.map (fun cells ->
                List.init height (fun row -> List.init width (fun column -> cells[row + column * height])))
        | _ -> expected "a matrix" value

    /// The extents of a matrix, array or table, rows first; none for any other value.
    let dimensions (value: RValue) : int list = List.ofSeq value.Dimensions

    /// For each dimension, the names along it; none where it has none.
    let dimNames (value: RValue) : string list list =
        [ for names in value.DimNames -> labels names ]

    /// The row names of a matrix or data frame; none if they are automatic.
    let rowNames (value: RValue) : string list = labels value.RowNames

    /// The column names of a matrix or data frame.
    let columnNames (value: RValue) : string list = labels value.ColumnNames

    /// A factor's levels in order, the unused ones too.
    let levels (value: RValue) : Result<string list, RError> =
        match value with
        | :? RVector<string | null> as vector when vector.IsFactor -> Ok(labels vector.Levels)
        | _ -> expected "a factor" value

    /// A list's elements or a data frame's columns. One without a name has an empty one.
    let items (value: RValue) : Result<(string * RValue) list, RError> =
        match value with
        | :? RList as list -> Ok [ for struct (name, item) in list.Items -> name, item ]
        | _ -> orEmpty "a list" value

    /// Reads one element of a list or column of a data frame, as in `FromR.item "time" FromR.numbers`.
    let item (name: string) (reader: RValue -> Result<'a, RError>) (value: RValue) : Result<'a, RError> =
        match items value |> Result.map (List.tryFind (fst >> (=) name)) with
        | Ok(Some(_, found)) -> reader found
        | Ok None -> expected $"an element named '{name}'" value
        | Error error -> Error error
