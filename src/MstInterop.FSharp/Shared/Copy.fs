/// C#'s `with` expression, which F# lacks for C# records.
module internal MstInterop.FSharp.Copy

open Microsoft.FSharp.Quotations

/// A copy of a C# record with one property changed, as in `Copy.set <@ options.Time @> "days" options`.
let set (property: Expr<'value>) (value: 'value) (record: 'record) : 'record =
    match property, typeof<'record>.GetMethod "<Clone>$" with
    | Patterns.PropertyGet(_, info, []), NonNull clone ->
        let copy = clone.Invoke(record, null)
        info.SetValue(copy, value)
        unbox copy
    | _ -> invalidArg (nameof property) "This is not a property of a C# record."
