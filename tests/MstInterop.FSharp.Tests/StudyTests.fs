module MstInterop.FSharp.Tests.StudyTests

open System
open System.Threading
open Xunit
open MstInterop.FSharp
open MstInterop.FSharp.Tests.Support

/// The mean of an exponential time that is held to its median is (1 − 1/2) / rate.
let scenario =
    let arm cure rate =
        Arm.ofCure cure (Law.exponential rate) |> Arm.withTruncation 0.5

    Scenario.create "own" (arm 0.4 1.0) (arm 0.2 2.0) |> Scenario.withSizes (30, 20)

let options =
    StudyOptions.defaults
    |> StudyOptions.withRepetitions 40
    |> StudyOptions.withPermutations 0

let study () =
    Study.ofScenario options scenario |> orFail

[<Fact>]
let ``A scenario has the truth of its algebra, and draws its sizes`` () =
    let truth = Scenario.truth scenario |> orFail |> List.exactlyOne
    allClose [ 0.25; 0.2 ] [ truth.Mst; truth.Cure ]

    for first, second in [ orFail (Scenario.draw (seed 1) scenario); orFail (Study.draw 0 (study ())) ] do
        same (30, 20) (first.Count, second.Count)

    same (Ok Scenario.all.Head) (Scenario.builtIn "I.1")
    Assert.True((Scenario.builtIn "III").IsError && (Scenario.ofJson "{}").IsError)
    Assert.True((Scenario.withSizes (1, 1) scenario |> Study.ofScenario options).IsError)

[<Fact>]
let ``Every part of a scenario is set, and stored`` () =
    let arm latency =
        Arm.ofIncidence [ 1.0; 0.5; 0.25 ] latency
        |> Arm.withCensoring (Law.uniform 0.0 9.0)
        |> Arm.withCovariates [ Law.normal 0.0 1.0; Law.bernoulli 0.5 ]
        |> Arm.withLogHazardRatios [ 0.1; 0.2 ]
        |> Arm.withFollowUp 500.0
        |> Arm.withVisitInterval 0.25

    for law, family in
        [
            Law.weibull, "Weibull"
            Law.gompertz, "Gompertz"
            Law.lognormal, "Lognormal"
            Law.gamma, "Gamma"
        ] do
        let built =
            Scenario.create "all" (arm (law 1.0 2.0)) (arm (law 2.0 1.0))
            |> Scenario.withCovariates [ "x"; "z" ]
            |> Scenario.withProfiles [ [ 0.0; 1.0 ] ]
            |> Scenario.withAlternative Less

        let first = built.First
        same (family, 1.0, 2.0) (string first.Latency.Family, first.Latency.First, first.Latency.Second)
        same (9.0, 500.0, 0.25) (first.Censoring.Second, first.FollowUp.Value, first.VisitInterval.Value)
        same ([ 0.1; 0.2 ], MstInterop.Alternative.Less) (List.ofSeq first.LogHazardRatios, built.Alternative)
        same (Ok built) (Scenario.toJson built |> Result.bind Scenario.ofJson)

[<Fact>]
let ``Every option reaches the study`` () =
    let chosen =
        StudyOptions.defaults
        |> StudyOptions.withAnalysis
            { CompareOptions.defaults with
                General.ConfidenceLevel = 0.9
            }
        |> StudyOptions.withSizes (60, 50)
        |> StudyOptions.withRepetitions 2
        |> StudyOptions.withAlternative Greater
        |> StudyOptions.withPermutations 0
        |> StudyOptions.withVariance (BootstrapByStatus 5)
        |> StudyOptions.withSeed 7L
        |> StudyOptions.withThreads 1

    let result =
        Scenario.builtIn "II.1"
        |> Result.bind (Study.ofScenario chosen)
        |> Result.bind Study.simulate
        |> orFail

    let used = result.Settings

    same
        (0.9, struct (60, 50), 2, 0, 5, 7L)
        (used.Level, used.Sizes, used.Repetitions, used.Permutations, used.Bootstrap, used.Seed)

    same (MstInterop.Alternative.Greater, MstInterop.BootstrapScheme.ByStatus) (used.Alternative, used.BootstrapScheme)
    Assert.True((StudiedContrast.at (StudyResult.rows MstDifference Asymptotic result).Head.Contrast).IsSome)
    says "TwoSidedAbsolute" (Study.ofScenario (StudyOptions.withAlternative TwoSidedAbsolute options) scenario)

[<Fact>]
let ``A simulation's bias is the mean error of its replicates`` () =
    let result = Study.simulate (study ()) |> orFail
    let row = StudyResult.rows MstDifference Asymptotic result |> List.exactlyOne

    let difference =
        Statistic.difference (KaplanMeier.fit >> Result.map Fit.uncuredMean)

    let errors =
        [
            for replicate in 0..39 -> (Study.draw replicate (study ()) |> orFail ||> difference) - 0.25
        ]

    close (List.average errors) (Average.value row.Bias).Value
    Assert.True((Average.error row.Bias).IsSome)
    same [] (StudyResult.rows MstDifference Permutation result)
    same (List.ofSeq result.Warnings) (StudyResult.warnings result)
    same (Ok result) (StudyResult.toJson result |> StudyResult.ofJson)
    same (Ok result) (Study.simulateAsync ignore (study ()) |> Async.RunSynchronously)
    Assert.Contains("own", Report.ofStudy result |> Report.toText)

[<Fact>]
let ``Shards that were cut off, stored and resumed merge into the whole study`` () =
    let study = study ()
    let states = ResizeArray()
    let first = Shard.start 1 2 study |> Result.bind (Shard.run study) |> orFail

    Shard.start 2 2 study
    |> orFail
    |> Shard.runAsync states.Add study
    |> Async.RunSynchronously
    |> orFail
    |> ignore

    says "Shard.run" (Shard.merge [ first; states[0] ])

    let second =
        Shard.toJson states[0]
        |> Shard.ofJson
        |> Result.bind (Shard.run study)
        |> orFail

    same (Study.simulate study) (Shard.merge [ second; first ])

    Assert.True(
        (Shard.start 3 2 study).IsError
        && (Shard.merge [ first ]).IsError
        && (Shard.merge []).IsError
    )

[<Fact>]
let ``Power is the rejection rate, and sizes reach a power`` () =
    let power = Study.power (study ()) |> orFail
    let point = PowerResult.answers MstDifference Asymptotic power |> List.exactlyOne

    let row =
        Study.simulate (study ())
        |> orFail
        |> StudyResult.rows MstDifference Asymptotic
        |> List.head

    same (Some(30, 20), Average.value row.Rejection) (PowerPoint.sizes point, PowerPoint.power point)
    Assert.Contains(point, PowerResult.curve MstDifference Asymptotic power)
    same (Ok power) (PowerResult.toJson power |> PowerResult.ofJson)
    same (Ok power) (Study.powerAsync ignore (study ()) |> Async.RunSynchronously)

    let sizes = Study.sizesFor 0.8 60 (study ()) |> orFail
    same (None, Some 0.8) (PowerResult.target power, PowerResult.target sizes)

    Assert.True(
        PowerPoint.power (PowerResult.answers MstDifference Asymptotic sizes).Head
        >= Some 0.8
    )

    same None (PowerPoint.sizes (PowerResult.answers CureDifference Asymptotic sizes).Head)
    Assert.Contains(PowerResult.warnings sizes, fun warning -> warning.Message.Contains "Study.sizesFor")
    Assert.Contains("Study.sizesFor", Report.ofPower sizes |> Report.toJson)
    same (Ok sizes) (Study.sizesForAsync ignore 0.8 60 (study ()) |> Async.RunSynchronously)
    Assert.True((Study.sizesFor 80.0 60 (study ())).IsError)

[<Fact>]
let ``A pilot's difference is the truth`` () =
    // B's events have the mean (210 + 465) / 50, and A's twice that.
    let result = Study.ofPilot options trial |> Result.bind Study.simulate |> orFail
    close 13.5 (StudyResult.rows MstDifference Asymptotic result).Head.Contrast.Truth

[<Fact>]
let ``A simulation can be cancelled`` () =
    use stop = new CancellationTokenSource()

    let long =
        Study.ofScenario (StudyOptions.withRepetitions 1_000_000 options) scenario
        |> orFail

    Assert.ThrowsAny<OperationCanceledException>(fun () ->
        Async.RunSynchronously(Study.simulateAsync (fun _ -> stop.Cancel()) long, cancellationToken = stop.Token)
        |> ignore)
    |> ignore
