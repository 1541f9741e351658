#r "nuget: MstInterop.FSharp"

open MstInterop.FSharp

let data =
    System.IO.File.ReadLines "examples/colon.csv"
    |> Seq.tail
    |> Seq.map (fun line -> line.Split ',')
    |> Data.ofRows
        (fun (row: string array) -> float row[0])
        (fun row -> row[1] = "1")
        [
            Column.Group(fun row -> row[2])
            Column.Numeric("age", fun row -> float row[3])
        ]

match
    data
    |> Result.bind (
        Mst.compare
            { CompareOptions.defaults with
                SmallSample = true
            }
    )
with
| Ok result -> printfn "%A" (result |> Mst.contrasts MstDifference Permutation)
| Error failure -> failwithf "%A" failure

data
|> Result.bind (Mst.fit Options.defaults (Model.ofCovariates [ "age" ]))
|> Result.bind (Mst.predict [ [ "age", Number 60.0 ] ])
|> Result.iter (fun model -> printfn "Cured at 60: %A" model.Fit.Predictions.Head.Cure.Value)
