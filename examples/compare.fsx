#r "nuget: MstInterop.FSharp.Tools"

open MstInterop.FSharp

let orFail result =
    Result.defaultWith (MstError.message >> failwith) result

let request =
    Request.compare
    |> Request.withCovariates [ "age"; "sex" ]
    |> Request.withModel LatencyModel.Weibull
    |> Request.withVariance Information
    |> Request.withProfiles [ [ ("age", Number 50.0) ]; [ ("age", Number 70.0) ] ]

let colon =
    Table.readFor request TableOptions.defaults "examples/colon.csv" |> orFail

let answer = Request.run request colon |> orFail
printfn "%O" answer

// The rows to report, and what they mean.
for row in Answer.primary MstDifference answer do
    printfn "At %A: %A, p %A, extrapolated: %b" row.At row.Value row.PValue row.Estimand.IsExtrapolated

// The same analysis after taking a warning's advice.
for warning in Answer.warnings answer do
    if not (AnalysisWarning.changes warning).IsEmpty then
        let again = Request.run (Request.withAdvice warning request) colon |> orFail
        printfn "After %s: %A" warning.Code (Answer.primary CureDifference again)

// A report.
let report = Report.ofAnswerWith (ReportOptions(TimeUnit = "days")) answer |> orFail
System.IO.File.WriteAllText("report.html", Report.toHtml report)

// One model, and a prediction from it.
Request.run (Request.fit |> Request.withCovariates [ "age" ]) colon
|> Result.bind (Answer.predict [ [ ("age", Number 60.0) ] ])
|> Result.iter (Answer.shares >> printfn "%A")

// One comparison for each sex, stored and verified.
let bySex = Request.compare |> Request.withHorizon 1825.0 |> Request.by "sex"
let json = Request.run bySex colon |> orFail |> Answer.toJson
let stored = Answer.ofJson json |> orFail
let verification = Answer.verify VerifyOptions.defaults stored colon |> orFail
printfn "%A moved in %O" (Verification.moved verification) (Request.ofAnswer stored)

// Data from your own records.
[ 3.0, true, "new"; 20.0, false, "new"; 2.0, true, "old"; 20.0, false, "old" ]
|> Data.ofRows (fun (time, _, _) -> time) (fun (_, event, _) -> event) [ Column.Group(fun (_, _, arm) -> arm) ]
|> Result.bind (Request.run Request.compare)
|> Result.iter (Answer.means >> printfn "%A")
