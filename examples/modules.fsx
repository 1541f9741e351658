#r "nuget: MstInterop.FSharp.Tools"

open MstInterop.FSharp

let orFail result =
    Result.defaultWith (failwithf "%A") result

// Core's values.
let treated =
    Sample.ofList [ 3.0, true; 5.0, true; 8.0, true; 20.0, false ] |> orFail

let control =
    Sample.ofList [ 2.0, true; 4.0, true; 4.0, true; 20.0, false ] |> orFail

let uncured = treated |> KaplanMeier.fit |> Result.map Fit.uncuredMean

let lastEvents (first: Sample) (second: Sample) =
    Option.map2 (-) (Sample.lastEvent first) (Sample.lastEvent second)

let test =
    (treated, control)
    |> Permutation.test (seed 1) 9999 (Statistic.ofOption lastEvents)

printfn "MST %A, p %A" uncured (Result.map Inferred.pValue test)

// A table, and a model of it.
let byAge = Request.compare |> Request.withCovariates [ "age" ]
let colon = Table.readFor byAge TableOptions.defaults "examples/colon.csv" |> orFail
let sample, terms = Sample.ofRequest byAge colon |> orFail
printfn "Plateau at 60: %A" (LogisticCox.fit terms sample |> Result.bind (Fit.cureAt [ 60.0 ]))

// A study.
let scenario = Scenario.builtIn "I.1" |> orFail

StudyOptions.ofRequest (Request.compare |> Request.withPermutations 199)
|> Result.map (StudyOptions.withRepetitions 100)
|> Result.bind (fun options -> Study.ofScenario options scenario)
|> Result.bind Study.simulate
|> Result.iter (Report.ofStudy >> Report.toText >> printfn "%s")

// R, and the cross-check.
RSession.using (fun r ->
    RSession.evaluate r "range(x, na.rm = TRUE)" [ ("x", ToR.optionalNumbers [ Some 2.0; None; Some 1.0 ]) ]
    |> Result.bind FromR.numbers)
|> printfn "Range: %A"

let answer = Request.run Request.compare colon |> orFail

RSession.using (fun r -> Crosscheck.ofAnswer r answer colon)
|> Result.map Crosscheck.differences
|> printfn "Differences from R: %A"
