module MstInterop.FSharp.Tests.RequestTests

open System
open System.IO
open System.Threading
open Xunit
open MstInterop.FSharp
open MstInterop.FSharp.Tests.Support

let private run request = Request.run request trial

[<Fact>]
let ``A request gives what the released records give`` () =
    let released =
        Mst.compare
            { CompareOptions.defaults with
                Model = Some bySex
            }
            trial
        |> orFail

    let request =
        Request.compare
        |> Request.withIncidence [ "sex" ]
        |> Request.withVariance Information

    same (Comparison.toJson released) (run request |> orFail |> Answer.toJson)

[<Fact>]
let ``A stored Weibull answer gives back every option`` () =
    let request =
        Request.compare
        |> Request.withModel LatencyModel.Weibull
        |> Request.withLink IncidenceLink.Probit
        |> Request.withVariance Information
        |> Request.withCovariates [ "sex" ]
        |> Request.withProfiles [ [ "sex", Level "m" ]; [ "sex", Level "f" ] ]
        |> Request.withGroups [ "B"; "A" ]
        |> Request.withAutoHorizon
        |> Request.withUtility (0.1 + 0.2, 1e-7)
        |> Request.withFirth

    let answer = run request |> orFail
    let used = Answer.toJson answer |> Answer.ofJson |> orFail |> Request.ofAnswer
    same (Request.toFacade (Request.withPermutations 0 request) |> orFail) (Request.toFacade used |> orFail)
    same (Ok answer) (run used)

[<Fact>]
let ``A fit and a survey of subgroups are asked for again as they were`` () =
    for request in
        [
            Request.fit |> Request.withVariance Sandwich
            Request.models |> Request.by "sex"
        ] do
        same request (run request |> orFail |> Request.ofAnswer |> Request.withProfiles [])

[<Fact>]
let ``Contradictions and bad values are errors that name the cause`` () =
    let refused (text: string) request =
        Assert.True((failure (run request)).IsInvalidOption)
        says text (run request)

    let both = Request.compare |> Request.withWeights "w" |> Request.withSmallSample
    refused "either Request.withWeights or Request.withSmallSample" both
    refused "Leave out Request.withModel" (Request.models |> Request.withModel LatencyModel.Gamma)
    refused "permutations" (Request.fit |> Request.withPermutations 9)
    refused "horizon" (Request.compare |> Request.withHorizon nan)
    refused "groups" (Request.compare |> Request.withGroups [ "A" ])
    refused "horizn" (Request.compare |> Request.withSetting "horizn" (Some "1"))
    says "Request.compare" (Request.prepare Request.fit trial)
    says "Request.by" (StudyOptions.ofRequest (Request.by "sex" Request.compare))

[<Fact>]
let ``Names keep their commas and quotes, and numbers ignore the locale`` () =
    let before = Globalization.CultureInfo.CurrentCulture

    let comma =
        Globalization.CultureInfo.InvariantCulture.Clone() :?> Globalization.CultureInfo

    comma.NumberFormat.NumberDecimalSeparator <- ","
    Globalization.CultureInfo.CurrentCulture <- comma

    try
        let names = [ "a,b"; " \"c\"" ]

        let request =
            Request.fit |> Request.withCovariates names |> Request.withLandmark (1.0 / 3.0)

        let options = Request.toFacade request |> orFail
        same (names, 1.0 / 3.0) (List.ofSeq options.Covariates, options.Landmark.Value)
    finally
        Globalization.CultureInfo.CurrentCulture <- before

[<Fact>]
let ``Taking a warning's advice removes the warning`` () =
    let request = Request.compare |> Request.withInnerBootstrap 7

    let ignored asked =
        run asked
        |> orFail
        |> Answer.warnings
        |> List.filter (fun each -> each.Code = "option_ignored")

    let warning = List.exactlyOne (ignored request)
    same [ "inner_bootstrap", None ] (AnalysisWarning.changes warning)
    Assert.Contains("Request.withInnerBootstrap", warning.Message)
    same Request.compare (Request.withAdvice warning request)
    Assert.Empty(ignored (Request.withAdvice warning request))

[<Fact>]
let ``A run reports progress and can be cancelled`` () =
    use stop = new CancellationTokenSource()

    let long =
        Request.compare |> Request.withPermutations 10_000_000 |> Request.by "sex"

    let running = Request.runAsync (fun _ -> stop.Cancel()) long trial

    Assert.ThrowsAny<OperationCanceledException>(fun () ->
        Async.RunSynchronously(running, cancellationToken = stop.Token) |> ignore)
    |> ignore

[<Fact>]
let ``A table is read for the columns that a request names, and again for its stored answer`` () =
    let path = inRepository "examples/colon.csv"

    let request =
        Request.compare
        |> Request.withCovariates [ "age" ]
        |> Request.withVariance Information
        |> Request.by "sex"

    let data = Table.readFor request TableOptions.defaults path |> orFail

    let stored =
        Request.run request data
        |> Result.bind (Answer.toJson >> Answer.ofJson)
        |> orFail

    let again =
        TableOptions.ofAnswer stored
        |> Result.bind (fun options -> Table.read options path)
        |> orFail

    same [ "0"; "1" ] (Answer.subgroups stored |> List.map fst)

    same
        (Ok true)
        (Answer.verify VerifyOptions.defaults stored again
         |> Result.map Verification.passed)

[<Fact>]
let ``A survey needs no groups in its table, and profiles are read for a model's covariates`` () =
    let path = Path.GetTempFileName()

    try
        File.WriteAllText(path, "time,status,sex\n1,1,m\n2,0,f\n")

        same
            (Ok None)
            (Table.readFor Request.models TableOptions.defaults path
             |> Result.map Data.groups)

        let profiles =
            Table.readProfiles (Request.withLatency [ "sex" ] Request.fit) trial path

        same (Ok [ [ "sex", Level "m" ]; [ "sex", Level "f" ] ]) profiles
        says "Request.withCovariates" (Table.readProfiles Request.fit trial path)
    finally
        File.Delete path

[<Fact>]
let ``A study takes its analysis and its alternative from a request`` () =
    let request =
        Request.compare
        |> Request.withAlternative Less
        |> Request.withPermutations 19
        |> Request.withSeed 5L

    let study request =
        StudyOptions.ofRequest request
        |> Result.bind (fun options -> Study.ofPilot options trial)

    let used = (study request |> orFail).Settings
    same (MstInterop.Alternative.Less, 19, 5L) (used.Alternative, used.Permutations, used.Seed)
    says "Request.withRmstHorizon" (study (Request.withRmstHorizon 9.0 request))

let private example (name: string) (request: Request) =
    Table.readFor request TableOptions.defaults (inRepository $"examples/{name}")
    |> Result.bind (Request.run request)
    |> orFail

[<Fact>]
let ``Competing events give each group's share, and their difference`` () =
    let request =
        Request.compare
        |> Request.withCompetingValues [ "death" ]
        |> Request.withPermutations 0

    let answer =
        [ 1.0, true; 2.0, true; 3.0, true; 9.0, false ]
        |> List.allPairs [ "A"; "B" ]
        |> Data.ofRows (snd >> fst) (snd >> snd) [ Column.Group fst ]
        |> Result.bind (Data.withCauses [ ""; "death"; ""; ""; ""; ""; ""; "" ])
        |> Result.bind (Request.run request)
        |> orFail

    let values (rows: Row list) =
        [ for row in rows -> Math.Round(Option.get row.Value, 12) ]

    Assert.Equal<float>([ 0.5; 0.75 ], values (Answer.eventShares answer))
    Assert.Equal<float>([ -0.25 ], values (Answer.eventShareDifferences answer))

[<Fact>]
let ``A life table reaches the analysis, and comes back from a stored answer`` () =
    let table =
        Table.readLifeTable (inRepository "examples/invented-life-table.csv") |> orFail

    let answer =
        Request.compare
        |> Request.withModel LatencyModel.Weibull
        |> Request.withVariance Information
        |> Request.withLifeTable table
        |> Request.withMatch [ "sex", "sex" ]
        |> Request.withSmr 1.2
        |> Request.withTimeUnit "years"
        |> Request.withLifeYears 40.0
        |> Request.withDiscount 0.035
        |> example "assessment.csv"

    let years = [ for row in Answer.lifeYears answer -> Option.get row.Value ]
    let difference = List.exactlyOne (Answer.lifeYearDifferences answer)
    Assert.Equal(years[0] - years[1], Option.get difference.Value, 12)

    let stored = Answer.toJson answer |> Answer.ofJson |> orFail
    same (Answer.toJson answer) (example "assessment.csv" (Request.ofAnswer stored) |> Answer.toJson)
