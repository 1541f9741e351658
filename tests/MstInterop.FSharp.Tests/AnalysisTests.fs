module MstInterop.FSharp.Tests.AnalysisTests

open Xunit
open MstInterop.FSharp
open MstInterop.FSharp.Tests.Support

let private withFamily family =
    CompareOptions.toFacade CompareOptions.defaults |> Analysis.withModel family

[<Fact>]
let ``A parametric comparison has flexsurvcure's MST, and a Gompertz law's is finite`` () =
    let msts =
        (Analysis.compare (withFamily MstInterop.LatencyModel.Gompertz) (colon ())
         |> orFail)
            .Models
        |> List.map (fun fit -> fit.Predictions.Head.Mst.Value.Value)

    Assert.Equal(1.66108746 * 365.25, msts[0], 2)
    Assert.True(System.Double.IsFinite msts[1])

[<Fact>]
let ``A survey ranks the families`` () =
    let survey = Analysis.survey Analysis.surveyDefaults (colon ()) |> orFail
    let best = ModelSurvey.ranked "Obs" survey |> List.head
    Assert.Equal("lognormal", best.Name)
    Assert.Equal(2.01261721 * 365.25, (ModelSurvey.mst best).Value, 2)

[<Fact>]
let ``Options that the records cannot hold are not lost in them`` () =
    let json = """{ "Model": "Weibull" }"""
    Assert.True(CompareOptions.ofJson json |> Result.isError)
    Assert.Equal(MstInterop.LatencyModel.Weibull, (Analysis.compareOptionsOfJson json |> orFail).Model.Value)

let private defaults = CompareOptions.toFacade CompareOptions.defaults

[<Fact>]
let ``Three groups give their pairs, and do not pass for two`` () =
    let data = colon ()

    let three =
        data.WithGroups(System.ReadOnlySpan(Array.init data.Count (fun row -> string (row % 3))))

    let result =
        Analysis.compareSeveral (defaults |> Analysis.withControl "0") three |> orFail

    Assert.Equal<(string * string) list>(
        [ "1", "0"; "2", "0" ],
        [ for pair in result.Pairs -> pair.First.Label, pair.Second.Label ]
    )

    Assert.Equal(4, result.GlobalTests.Length)
    Assert.True(Mst.compare CompareOptions.defaults three |> Result.isError)
    Assert.True(Comparison.ofJson (result.Details.ToJson()) |> Result.isError)

[<Fact>]
let ``A propensity on one binary covariate balances it exactly`` () =
    let data = colon ()

    let withFlag =
        data.WithCovariate("flag", System.ReadOnlySpan(Array.init data.Count (fun row -> float (row % 2))))

    let options =
        defaults
        |> Analysis.withPropensity [ "flag" ]
        |> Analysis.withVariance MstInterop.VarianceMethod.Sandwich

    let balance = Analysis.compare options withFlag |> orFail |> Comparison.balance
    Assert.Equal(0.0, (List.exactlyOne balance).After, 10)

[<Fact>]
let ``A subgroup that fails is an error among the others`` () =
    let data = colon ()

    let site =
        Array.init data.Count (fun row -> if row = 0 then 2.0 else float (row % 2))

    match Analysis.compareBy "site" defaults (data.WithCovariate("site", System.ReadOnlySpan site)) with
    | Ok [ ("0", Ok even); ("1", Ok _); ("2", Error reason) ] ->
        Assert.Equal(309, even.Groups |> List.sumBy _.Count)
        Assert.Contains("site = '2'", reason)
    | other -> failwithf "%A" other

[<Fact>]
let ``A time that is not finite is refused by the analysis, and not by its option`` () =
    says "horizon" (Analysis.compare (Analysis.withHorizon infinity defaults) trial)
    says "late time" (Analysis.compare (Analysis.withLateTime nan defaults) trial)
    says "two groups" (Analysis.compare (Analysis.withGroups [ "A" ] defaults) trial)

[<Fact>]
let ``A released record prints as its C# result does`` () =
    let result = Mst.compare CompareOptions.defaults trial |> orFail
    same (string result.Details) $"%A{result}"
