namespace MstInterop.FSharp

open System
open MstInterop.R

/// Builds values for R. None is NA. Where a function takes a builder, that is one of the functions for vectors.
[<RequireQualifiedAccess>]
module ToR =
    let private nullables (values: 'a option list) = List.map Option.toNullable values

    let private orNulls (values: string option list) : (string | null) list = List.map Option.toObj values

    let private present (values: string list) = orNulls (List.map Some values)

    let private tuples (items: (string * RValue) list) =
        [ for name, value in items -> struct (name, value) ]

    let private fitting (build: unit -> RValue) : Result<RValue, RError> =
        try
            Ok(build ())
        with
        | :? ArgumentException
        | :? InvalidOperationException as error -> Error(RError.Mismatch error.Message)

    /// R's NULL.
    let nothing: RValue = RValue.Null

    /// A numeric vector with NA. NaN and the infinities stay what they are.
    let optionalNumbers (values: float option list) : RValue = RValue.Numbers(nullables values)

    /// An integer vector with NA. R reads Int32.MinValue as NA too.
    let optionalIntegers (values: int option list) : RValue = RValue.Integers(nullables values)

    /// A logical vector with NA.
    let optionalLogicals (values: bool option list) : RValue = RValue.Logicals(nullables values)

    /// A character vector with NA.
    let optionalTexts (values: string option list) : RValue = RValue.Texts(orNulls values)

    /// A numeric vector.
    let numbers (values: float list) : RValue = optionalNumbers (List.map Some values)

    /// An integer vector.
    let integers (values: int list) : RValue = optionalIntegers (List.map Some values)

    /// A logical vector.
    let logicals (values: bool list) : RValue = optionalLogicals (List.map Some values)

    /// A character vector.
    let texts (values: string list) : RValue = optionalTexts (List.map Some values)

    /// A factor, from its levels in order, used or not, and each element's label.
    let factor (levels: string list) (labels: string option list) : Result<RValue, RError> =
        fitting (fun () -> RValue.Factor(orNulls labels, present levels))

    /// A factor whose levels are a ranking.
    let orderedFactor (levels: string list) (labels: string option list) : Result<RValue, RError> =
        fitting (fun () -> RValue.Factor(orNulls labels, present levels, ordered = true))

    /// A list with names.
    let list (items: (string * RValue) list) : RValue = RValue.List(tuples items)

    /// A list without names.
    let unnamedList (values: RValue list) : RValue = RValue.UnnamedList values

    /// A data frame with automatic row names. Columns that differ in length are refused when it is sent.
    let dataFrame (columns: (string * RValue) list) : RValue = RValue.DataFrame(tuples columns)

    /// A named vector, as in `ToR.named ToR.numbers [ "age", 50.0 ]`.
    let named (builder: 'a list -> RValue) (items: (string * 'a) list) : RValue =
        let names = present (List.map fst items)

        match builder (List.map snd items) with
        | :? RVector<Nullable<float>> as vector -> vector.WithNames names
        | :? RVector<Nullable<int>> as vector -> vector.WithNames names
        | :? RVector<Nullable<bool>> as vector -> vector.WithNames names
        | :? RVector<string | null> as vector -> vector.WithNames names
        | _ -> invalidArg (nameof builder) "The builder must make a vector. ToR.list makes a list with names."

    /// A matrix with row and column names, from its rows. An empty list of names means none.
    let namedMatrix
        (builder: 'a list -> RValue)
        (rowNames: string list)
        (columnNames: string list)
        (rows: 'a list list)
        : Result<RValue, RError> =
        let shaped (width: int) (vector: RVector<'cell>) : RValue =
            let matrix = vector.WithDimensions [ rows.Length; width ]

            let along (names: string list) : (string | null) seq | null =
                if names.IsEmpty then null else Seq.ofList (present names)

            if rowNames.IsEmpty && columnNames.IsEmpty then
                matrix
            else
                matrix.WithDimNames [ along rowNames; along columnNames ]

        let build (width: int) =
            match builder (List.concat (List.transpose rows)) with
            | :? RVector<Nullable<float>> as vector -> shaped width vector
            | :? RVector<Nullable<int>> as vector -> shaped width vector
            | :? RVector<Nullable<bool>> as vector -> shaped width vector
            | :? RVector<string | null> as vector -> shaped width vector
            | _ -> invalidArg (nameof builder) "The builder must make a vector."

        match List.distinct (List.map List.length rows) with
        | [] -> fitting (fun () -> build columnNames.Length)
        | [ width ] -> fitting (fun () -> build width)
        | _ -> Error(RError.Mismatch "The rows of a matrix must have one length.")

    /// A matrix from its rows, as in `ToR.matrix ToR.numbers [ [ 1.0; 2.0 ]; [ 3.0; 4.0 ] ]`.
    let matrix (builder: 'a list -> RValue) (rows: 'a list list) : Result<RValue, RError> =
        namedMatrix builder [] [] rows

    /// A data frame with a distinct name for each row.
    let withRowNames (names: string list) (frame: RValue) : Result<RValue, RError> =
        match frame with
        | :? RList as columns -> fitting (fun () -> columns.WithRowNames names)
        | _ -> Error(RError.Mismatch "Only a data frame has row names of its own.")
