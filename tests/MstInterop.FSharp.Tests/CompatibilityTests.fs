/// Programs whose names meet those of the packages. That these compile without a warning is most of the test.
module Compatibility.CompatibilityTests

open Xunit

module Own =
    let seed = 42L

    type Sample = { Time: float; Seen: bool }

    type Step =
        | Fit
        | Report of string
        | Missing
        | Failed of int

    module Study =
        let simulateAll = 1

    module Table =
        let rows = 2

    type Request = { Settings: int; Parts: int }

    type Row = Answer of int

    type LatencyModel =
        | Weibull
        | Spline

    module Request =
        let run (request: Request) = request.Settings

module OwnNamesBeforeTheOpen =
    open Own
    open Own.Study
    open MstInterop.FSharp

    [<Fact>]
    let ``A program's own names keep their meaning`` () =
        let options = { Options.defaults with Seed = seed }
        let row: Sample = { Time = 1.0; Seen = true }
        let timeOf subject = subject.Time
        Assert.Equal((42L, 1.0, 3), (options.Seed, timeOf row, simulateAll + Table.rows))
        Assert.Equal(4, List.length [ Fit; Report "a"; Missing; Failed 1 ])

    [<Fact>]
    let ``A program's own requests, answers and models keep their meaning`` () =
        let request: Request = { Settings = 1; Parts = 2 }
        let row: Row = Answer(Request.run request)
        Assert.Equal(Answer 1, row)
        Assert.True(LatencyModel.Weibull.IsWeibull)

module OnlyFSharp =
    open MstInterop.FSharp

    [<Fact>]
    let ``Cases that share a module's name are still cases, and fields infer the same records`` () =
        let resamples variance =
            match variance with
            | Bootstrap count -> count
            | _ -> 0

        let pValue row = row.PValue
        let warnings result = result.Warnings
        let _: Coefficient -> float option = pValue
        let _: CureModel -> Warning list = warnings
        Assert.Equal(200, 200 |> Bootstrap |> resamples)
        Assert.True(Permutation.IsPermutation)
        Assert.Equal("Permutation", Permutation.ToString())

    [<Fact>]
    let ``A prediction can still be built and copied`` () =
        let none =
            {
                Value = None
                StandardError = None
                Lower = None
                Upper = None
            }

        let built =
            {
                Profile = []
                Cure = none
                Mst = none
                MeanResidual = None
                SurvivalAt = fun _ -> None
            }

        Assert.Equal(Some 1.0, { built with SurvivalAt = Some }.SurvivalAt 1.0)

module FSharpLast =
    open MstInterop
    open MstInterop.Core
    open MstInterop.Reports
    open MstInterop.Studies
    open MstInterop.Tables
    open MstInterop.FSharp

    [<Fact>]
    let ``Both APIs are in reach with F# opened last`` () =
        let sample: Sample =
            Sample.ofList [ 1.0, true; 2.0, true ] |> Result.defaultWith (failwithf "%A")

        Assert.True(KaplanMeier.Fit(sample).Succeeded && (KaplanMeier.fit sample).IsOk)
        Assert.True((Permutation.test (seed 1) 9 (fun _ _ -> 1.0) (sample, sample)).IsOk)
        Assert.True(Permutation.Test(TwoSamples.Of(sample, sample).Value, (fun _ _ -> 1.0), 9, Seed.Of 1L).Succeeded)
        Assert.True(Permutation.IsPermutation && (Bootstrap 2).IsBootstrap)
        Assert.Equal(TableOptions(), TableOptions.defaults)

module FSharpFirst =
    open MstInterop.FSharp
    open MstInterop
    open MstInterop.Core

    [<Fact>]
    let ``Both APIs are in reach with F# opened first`` () =
        let sample: Sample =
            Sample.ofList [ 1.0, true; 2.0, true ] |> Result.defaultWith (failwithf "%A")

        Assert.Equal(Ok 1.5, KaplanMeier.fit sample |> Result.map Fit.uncuredMean)
        Assert.True((Permutation.test (seed 1) 9 (fun _ _ -> 1.0) (sample, sample)).IsOk)
        Assert.True((Bootstrap.oneSample (seed 1) 9 (fun _ -> 1.0) sample).IsOk)

        // Core's classes of these names were opened later, so the cases need their unions' names in an expression.
        let method, variance = Method.Permutation, Variance.Bootstrap 2
        Assert.True(method.IsPermutation && variance.IsBootstrap)
