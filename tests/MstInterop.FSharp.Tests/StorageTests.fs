module MstInterop.FSharp.Tests.StorageTests

open Xunit
open MstInterop.FSharp
open MstInterop.FSharp.Tests.Support

let adjusted =
    { CompareOptions.defaults with
        Model = Some bySex
    }

let comparison () = Mst.compare adjusted trial |> orFail

let model () =
    Mst.fit Options.defaults bySex trial |> orFail

[<Fact>]
let ``Results compare by content, stored or not`` () =
    same (comparison ()) (comparison ())
    same (hash (comparison ())) (hash (comparison ()))
    Assert.True(model () <> (Mst.predict [ [ "sex", Level "m" ] ] (model ()) |> orFail))

    Assert.True(
        (model ()).Fit.Predictions
        <> (Mst.predict [ [ "sex", Level "m" ] ] (model ()) |> orFail).Fit.Predictions
    )

    for write in [ Comparison.toJson; Comparison.toJsonWithCurves ] do
        same (Ok(comparison ())) (comparison () |> write |> Comparison.ofJson)

    for write in [ CureModel.toJson; CureModel.toJsonWithCurves ] do
        same (Ok(model ())) (model () |> write |> CureModel.ofJson)

[<Fact>]
let ``Curves are stored when asked for`` () =
    let hasCurve write =
        (comparison () |> write |> Comparison.ofJson |> orFail).Models.Head.Predictions.Head.SurvivalAt 1.0
        |> Option.isSome

    same [ false; true ] (List.map hasCurve [ Comparison.toJson; Comparison.toJsonWithCurves ])

[<Fact>]
let ``What is not a stored result is an error`` () =
    for json in [ ""; "{}"; CureModel.toJson (model ()) ] do
        Assert.True((failure (Comparison.ofJson json)).IsInvalidData)

    says
        "Fit it to its data again"
        (model ()
         |> CureModel.toJson
         |> CureModel.ofJson
         |> Result.bind (Mst.predict [ [] ]))

[<Fact>]
let ``Every option survives JSON`` () =
    let general =
        { Options.defaults with
            ConfidenceLevel = 0.9
            Landmark = Some 2.0
            Seed = 7L
            Threads = Some 1
        }

    for variance in [ Bootstrap 10; BootstrapByStatus 20; Information; Sandwich ] do
        let model =
            {
                Incidence = [ "a" ]
                Latency = [ "b" ]
                At = [ [ "a", Number 1.0; "b", Level "1" ] ]
                Variance = variance
            }

        let backGeneral, backModel =
            FitOptions.toJson general model |> FitOptions.ofJson |> orFail

        same ($"%A{general}", model) ($"%A{backGeneral}", backModel)

        for alternative in [ TwoSided; TwoSidedAbsolute; Greater; Less ] do
            let options =
                {
                    Groups = Some("B", "A")
                    Model = Some model
                    Permutations = Some 9
                    InnerBootstrap = 5
                    Alternative = alternative
                    NullValue = 1.5
                    RmstHorizon = Some 3.0
                    Utility = Some(1.0, 2.0)
                    SmallSample = false
                    General = general
                }

            same $"%A{options}" $"%A{CompareOptions.toJson options |> CompareOptions.ofJson |> orFail}"

[<Fact>]
let ``Options in JSON take defaults, and refuse what is unknown or invalid`` () =
    let read =
        CompareOptions.ofJson """{"smallSample": true, "alternative": "Less"}"""
        |> orFail

    same
        (true, Less, None, 100, 0.95)
        (read.SmallSample, read.Alternative, read.Model, read.InnerBootstrap, read.General.ConfidenceLevel)

    let _, both =
        FitOptions.ofJson """{"Covariates": ["a"], "Latency": ["b"]}""" |> orFail

    same ([ "a" ], [ "a"; "b" ]) (both.Incidence, both.Latency)

    for json in
        [
            ""
            "null"
            "[]"
            """{"Permutation": 9}"""
            """{"Level": 95}"""
            """{"Covariates": ["a"], "At": [null]}"""
            """{"Covariates": [null]}"""
            """{"Groups": {}}"""
        ] do
        Assert.True((CompareOptions.ofJson json).IsError, json)

[<Fact>]
let ``A result gives its options, its model's name and its covariance`` () =
    same (Some("A", "B")) (Comparison.options (comparison ())).Groups
    same [ [ "sex", Level "f" ] ] (snd (CureModel.options (model ()))).At
    same ("cox", Some "cox") (CureModel.modelName (model ()), Comparison.modelName (comparison ()))
    same (Ok None) (Mst.compare CompareOptions.defaults trial |> Result.map Comparison.modelName)

    allClose
        [ 0.05; -0.05; -0.05; 0.05 + 1.0 / 15.0 ]
        (CureModel.covariance (model ()) |> List.collect (List.choose id))

    allClose
        [ 0.1; 0.1 ]
        [
            for matrix in Comparison.covariances (comparison ()) -> matrix.Head.Head.Value
        ]

[<Fact>]
let ``Verifying finds a value that moved`` () =
    let options = VerifyOptions.defaults |> VerifyOptions.withThreads 1
    same (Ok []) (Mst.verify options (comparison ()) trial |> Result.map Verification.moved)
    same (Ok true) (Mst.verifyModel options (model ()) trial |> Result.map Verification.passed)

    let json = System.Text.Json.Nodes.JsonNode.Parse(Comparison.toJson (comparison ()))
    let row = json["contrasts"][0]
    row["estimate"] <- row["estimate"].GetValue<float>() * 1.001
    let edited = Comparison.ofJson (json.ToJsonString()) |> orFail
    let verification = Mst.verify options edited trial |> orFail
    Assert.EndsWith(".estimate", (Verification.moved verification |> List.exactlyOne).Path)

    same
        (Verification.moved verification, [])
        (Verification.unexplained verification, Verification.changes verification)

    same (None, None) (Verification.hashes verification)
    same (Ok verification) (Verification.toJson verification |> Verification.ofJson)

    same
        (Ok true)
        (Mst.verify (VerifyOptions.withTolerance 0.01 options) edited trial
         |> Result.map Verification.passed)

[<Fact>]
let ``A warning is what was seen and a remedy in F#'s words`` () =
    let warning =
        MstInterop.AnalysisWarning(
            "odd",
            "Seen.",
            "Use {rmst}, {level} or {variance=sandwich}; see {report} and {date_order=dmy}."
        )

    let remedy =
        "Use Request.withRmstHorizon, Request.withLevel or Request.withVariance Sandwich; "
        + "see Report.toHtml and TableOptions.withDateOrder DateOrder.Dmy."

    let data = trial.WithSource(MstInterop.DataSource(), [ warning ])
    let result = Mst.compare adjusted data |> orFail

    let value =
        Comparison.warnings result |> List.find (AnalysisWarning.code >> (=) "odd")

    same ("Seen.", Some remedy) (AnalysisWarning.seen value, AnalysisWarning.remedy value)

    Assert.Contains(
        {
            Code = "odd"
            Message = $"Seen. {remedy}"
        },
        result.Warnings
    )

    Assert.Contains(warning, Mst.fit Options.defaults bySex data |> orFail |> CureModel.warnings)
    same [ $"Seen. {remedy}" ] (Data.warnings data |> List.map _.Message)
    Assert.Contains("TableOptions.withDateOrder", Report.ofComparison result |> Report.toText)

[<Fact>]
let ``Results are reported in every format`` () =
    let report = Report.ofComparisonIn "fortnights" (comparison ())
    Assert.Contains("fortnights", Report.toHtml report)
    Assert.Contains("mst_difference", Report.toCsv report)
    same (Comparison.toJson (comparison ())) (Report.toJson report)

    Assert.Contains(
        Report.toPlotFiles report,
        fun (name: string, content: string) -> name.EndsWith ".svg" && content.Contains "<svg"
    )

    Assert.Contains("sex=m", Report.ofModel (model ()) |> Report.toText)
    Assert.Contains("fortnights", Report.ofModelIn "fortnights" (model ()) |> Report.toHtml)
    let verification = Mst.verifyModel VerifyOptions.defaults (model ()) trial |> orFail
    same (Verification.toJson verification) (Report.ofVerification verification |> Report.toJson)
