[<FsCheck.Xunit.Properties(Replay = "1,1", QuietOnSuccess = true)>]
module MstInterop.FSharp.Tests.ApiTests

open System
open System.Threading
open Xunit
open FsCheck
open FsCheck.Xunit

open MstInterop.FSharp

let orFail result =
    result |> Result.defaultWith (failwithf "%A")

let groups first second =
    List.map (fun (time, event) -> time, event, "A") first
    @ List.map (fun (time, event) -> time, event, "B") second
    |> Data.ofRows (fun (time, _, _) -> time) (fun (_, event, _) -> event) [ Column.Group(fun (_, _, arm) -> arm) ]

let events (NonEmptyArray(times: byte array)) =
    [ for time in times -> float time, true ]

/// In each group, 30 of 40 men and 20 of 40 women have an event, and the others are in the plateau.
let trial =
    [
        for arm in [ "A"; "B" ] do
            for sex, uncured in [ "m", 30; "f", 20 ] do
                for i in 1..40 ->
                    (if i <= uncured then
                         float (i * (if arm = "A" then 2 else 1))
                     else
                         100.0),
                    arm,
                    sex
    ]
    |> Data.ofRows
        (fun (time, _, _) -> time)
        (fun (time, _, _) -> time < 100.0)
        [
            Column.Group(fun (_, arm, _) -> arm)
            Column.Factor("sex", fun (_, _, sex) -> sex)
            Column.Numeric("one", fun _ -> 1.0)
        ]
    |> orFail

[<Property>]
let ``Without censoring the difference is that of the means`` first second =
    let result =
        groups (events first) (events second)
        |> Result.bind (Mst.compare CompareOptions.defaults)
        |> orFail

    let contrast = result |> Mst.contrasts MstDifference Asymptotic |> List.exactlyOne

    let expected =
        List.averageBy fst (events first) - List.averageBy fst (events second)

    Assert.Equal(expected, contrast.Estimate.Value.Value, 1e-9)
    Assert.Equal((Some 0.0, None), (result.First.Cure.Value, result.First.Cure.Lower))

[<Property>]
let ``Greater is less with the groups swapped`` first second seed =
    let pValues groupOrder alternative =
        let options =
            { CompareOptions.defaults with
                Groups = Some groupOrder
                Alternative = alternative
                Permutations = Some 99
                General.Seed = seed
            }

        groups ((300.0, true) :: events first) (events second)
        |> Result.bind (Mst.compare options)
        |> Result.map (Mst.contrasts MstDifference Permutation >> List.map _.PValue)

    pValues ("A", "B") Greater = pValues ("B", "A") Less

[<Fact>]
let ``Every option reaches the analysis`` () =
    let shares = Collections.Concurrent.ConcurrentBag()

    let result =
        trial
        |> Mst.compare
            { CompareOptions.defaults with
                Alternative = TwoSidedAbsolute
                NullValue = 2.0
                RmstHorizon = Some 50.0
                Utility = Some(100.0, 1.0)
                SmallSample = true
                General =
                    { Options.defaults with
                        ConfidenceLevel = 0.9
                        Landmark = Some 5.0
                        Progress = Some shares.Add
                    }
            }
        |> orFail

    let used = result.Details.Options

    Assert.Equal(
        (0.9, 5.0, 2.0, MstInterop.TwoSidedRule.Absolute),
        (used.Level, used.Landmark.Value, used.NullValue, used.TwoSided)
    )

    Assert.Equal(5, result.Contrasts |> List.distinctBy _.Quantity |> List.length)
    Assert.True((Mst.contrasts MstDifference SmallSample result).Head.Resampling.IsSome)
    Assert.Equal(Some "A", result.BreakEvens.Head.Preferred)
    Assert.Contains(1.0, shares)

[<Fact>]
let ``A saturated model predicts each level's share of cures`` () =
    let model =
        trial
        |> Mst.fit
            Options.defaults
            { Model.ofCovariates [ "sex" ] with
                Variance = Information
            }
        |> Result.bind (Mst.predict [ [ "sex", Level "m" ]; [ "sex", Level "f" ] ])
        |> orFail

    for prediction, expected in List.zip model.Fit.Predictions [ 0.25; 0.5 ] do
        Assert.Equal(expected, prediction.Cure.Value.Value, 1e-9)
        Assert.Equal(prediction.Cure.Value, prediction.SurvivalAt 1000.0)

    Assert.Equal<Profile>([ "sex", Level "m" ], model.Fit.Predictions.Head.Profile)
    Assert.Equal((Incidence, "sex=m"), (model.Fit.Coefficients[1].Part, model.Fit.Coefficients[1].Term))
    Assert.Equal(log 3.0, model.Fit.Coefficients[1].Estimate.Value.Value, 1e-9)

[<Fact>]
let ``Diagnostics describe each group`` () =
    let diagnostics = trial |> Mst.diagnose |> orFail |> List.map _.Diagnostics

    Assert.Equal<_ list>(
        [ 30, 60.0; 30, 30.0 ],
        diagnostics |> List.map (fun checks -> checks.Plateau, checks.LastEvent)
    )

[<Fact>]
let ``Failures are cases with their causes`` () =
    let failure result =
        match result with
        | Ok _ -> "no failure"
        | Error(error: MstError) -> $"%A{error}".Split([| ' '; '\n' |])[0]

    let adjusted names =
        { CompareOptions.defaults with
            Model = Some(Model.ofCovariates names)
        }

    Assert.Equal("InvalidData", failure (groups [ nan, true ] [ 1.0, true ]))
    Assert.Equal("NoEvents", failure (groups [ 1.0, false ] [ 1.0, true ] |> Result.bind Mst.diagnose))
    Assert.Equal("InvalidOption", failure (Mst.compare (adjusted [ "age" ]) trial))
    Assert.Equal("DegenerateCovariate", failure (Mst.compare (adjusted [ "one" ]) trial))

[<Fact>]
let ``An asynchronous fit returns, and an asynchronous comparison can be cancelled`` () =
    let fitted =
        trial
        |> Mst.fitAsync Options.defaults (Model.ofCovariates [])
        |> Async.RunSynchronously
        |> orFail

    Assert.Equal(0.375, fitted.Fit.Predictions.Head.Cure.Value.Value, 1e-9)

    use stop = new CancellationTokenSource()

    let options =
        { CompareOptions.defaults with
            Permutations = Some 10_000_000
            General.Progress = Some(fun _ -> stop.Cancel())
        }

    Assert.ThrowsAny<OperationCanceledException>(fun () ->
        Async.RunSynchronously(Mst.compareAsync options trial, cancellationToken = stop.Token)
        |> ignore)
    |> ignore
