[<FsCheck.Xunit.Properties(Replay = "1,1", QuietOnSuccess = true, MaxTest = 40)>]
module MstInterop.FSharp.Tests.ResamplingTests

open System
open System.Threading
open Xunit
open FsCheck
open FsCheck.Xunit
open MstInterop.FSharp
open MstInterop.FSharp.Tests.Support

/// A sum of whole numbers, so that its ties are exact. A censored time counts double.
let score (subjects: (float * bool) list) =
    subjects
    |> List.sumBy (fun (time, isEvent) -> if isEvent then time else 2.0 * time)

let myOwnStatistic (first: Sample) (second: Sample) =
    score (Sample.toList first) - score (Sample.toList second)

let subjects (most: int) (NonEmptyArray(rows: (byte * bool) array)) =
    [
        for time, isEvent in Array.truncate most rows -> float (time % 10uy), isEvent
    ]

let samples (first, second) =
    orFail (Sample.ofList first), orFail (Sample.ofList second)

let pValue result =
    (orFail result |> Inferred.pValue).Value

let against alternative =
    Permutation.testWith Execution.serial (Hypothesis.ofAlternative alternative)

/// Every way to take some of the items, with the rest.
let rec splits count items =
    match count, items with
    | 0, _ -> [ [], items ]
    | _, [] -> []
    | _, item :: rest ->
        [ for taken, left in splits (count - 1) rest -> item :: taken, left ]
        @ [ for taken, left in splits count rest -> taken, item :: left ]

[<Property>]
let ``Neither the order of rows nor the threads change a test`` first second (number: int) =
    let first, second = subjects 30 first, subjects 30 second
    let shuffle = List.randomShuffleWith (Random number)

    let test =
        samples (first, second) |> Permutation.test (seed number) 99 myOwnStatistic

    let again =
        samples (shuffle first, shuffle second)
        |> Permutation.testWith (Execution.threads 3) Hypothesis.defaults (seed number) 99 myOwnStatistic

    same test again
    same (Result.map Inferred.resampled test) (Result.map Inferred.resampled again)

[<Property>]
let ``Swapping the groups mirrors a test`` first second (number: int) =
    // Groups that are equal have no order to mirror.
    let first, second = samples ((10.0, true) :: subjects 30 first, subjects 30 second)
    let greater = against Greater (seed number) 99 myOwnStatistic (first, second)
    same (pValue greater) (pValue (against Less (seed number) 99 myOwnStatistic (second, first)))

[<Property>]
let ``An enumerated p-value is the share of assignments that are as extreme`` first second =
    let first, second = subjects 5 first, subjects 5 second
    let all = [ for a, b in splits first.Length (first @ second) -> score a - score b ]
    let observed = score first - score second

    let share isExtreme =
        float (List.filter isExtreme all).Length / float all.Length

    let test alternative =
        samples (first, second) |> against alternative (seed 1) 9999 myOwnStatistic

    let greater, less =
        share (fun value -> value >= observed), share (fun value -> value <= observed)

    let absolute = share (fun value -> abs value >= abs observed)

    allClose
        [ greater; less; min 1.0 (2.0 * min greater less); absolute ]
        (List.map (test >> pValue) [ Greater; Less; TwoSided; TwoSidedAbsolute ])

    same
        (Some(true, all.Length))
        (orFail (test Less)
         |> Inferred.resampling
         |> Option.map (fun used -> used.Exact, used.Resamples))

[<Property>]
let ``Over all assignments a test rejects no more often than its level`` first second =
    let first, second = subjects 4 first, subjects 4 second

    let pValues =
        [
            for groups in splits first.Length (first @ second) ->
                samples groups |> Permutation.test (seed 1) 9999 myOwnStatistic |> pValue
        ]

    for level in pValues do
        Assert.InRange(
            float (List.filter (fun p -> p <= level) pValues).Length / float pValues.Length,
            0.0,
            level + 1e-12
        )

[<Fact>]
let ``The most extreme of twenty assignments has a p-value of a tenth`` () =
    let treated, control = uncensored [ 4.0; 5.0; 6.0 ], uncensored [ 1.0; 2.0; 3.0 ]
    let test = (treated, control) |> Permutation.test (seed 1) 9999 myOwnStatistic
    close 0.1 (pValue test)

    let read =
        [
            Inferred.estimate
            Inferred.statistic
            Inferred.monteCarloError
            Inferred.standardError
        ]

    same [ Some 9.0; Some 9.0; Some 0.0; None ] [ for part in read -> part (orFail test) ]
    same None (Inferred.interval (orFail test))

[<Fact>]
let ``Assignments without a statistic are dropped and counted`` () =
    // Two of the six assignments leave a group without an event.
    let groups = samples ([ 2.0, true; 9.0, false ], [ 1.0, true; 8.0, false ])
    let mean = KaplanMeier.fit >> Result.map Fit.uncuredMean

    let byOption first second =
        Option.map2 (-) (Sample.lastEvent first) (Sample.lastEvent second)

    let byResult first second =
        mean first |> Result.bind (fun a -> mean second |> Result.map (fun b -> a - b))

    for statistic in
        [
            Statistic.difference mean
            Statistic.ofOption byOption
            Statistic.ofResult byResult
        ] do
        let test = against Greater (seed 1) 99 statistic groups
        close 0.5 (pValue test)
        same 2 (orFail test |> Inferred.resampled |> List.filter Option.isNone).Length

    Assert.True((failure (Permutation.test (seed 1) 99 (fun _ _ -> nan) groups)).IsInvalidData)
    Assert.True((failure (Permutation.test (seed 1) 0 myOwnStatistic groups)).IsInvalidOption)
    Assert.True((failure (Hypothesis.create 95.0 TwoSided 0.0)).IsInvalidOption)

[<Fact>]
let ``A studentized test of the MST is the facade's`` () =
    let mst = KaplanMeier.fit >> Result.map (Fit.moments >> _.Mst)

    let test =
        Sample.pair trial
        |> Result.bind (Permutation.studentized (seed 1) 199 (Statistic.momentDifference mst))

    let whole =
        Mst.compare
            { CompareOptions.defaults with
                Permutations = Some 199
            }
            trial
        |> orFail

    let expected = Mst.contrasts MstDifference Permutation whole |> List.exactlyOne
    let lower, upper = (Inferred.interval (orFail test)).Value

    allClose
        [
            expected.PValue.Value
            expected.Estimate.Lower.Value
            expected.Estimate.Upper.Value
        ]
        [ pValue test; lower; upper ]

[<Fact>]
let ``The bootstrap of a mean has the plug-in standard error`` () =
    // The variance of 1 … 20 is 399 / 12.
    let sample, mean = uncensored [ 1.0 .. 20.0 ], Sample.times >> List.average

    let error result =
        (orFail result |> Inferred.standardError).Value

    let expected = sqrt (399.0 / 12.0 / 20.0)
    Assert.InRange(error (Bootstrap.oneSample (seed 1) 4000 mean sample) / expected, 0.96, 1.04)

    let difference =
        Bootstrap.twoSample (Seed.child 1 (seed 1)) 4000 (fun a b -> mean a - mean b) (sample, sample)

    Assert.InRange(error difference / (expected * sqrt 2.0), 0.96, 1.04)

[<Fact>]
let ``A bootstrap by status keeps the number of events`` () =
    let sample = Sample.ofList [ 1.0, true; 2.0, true; 3.0, false ] |> orFail

    let test =
        Bootstrap.oneSampleWith
            Execution.serial
            Hypothesis.defaults
            (BootstrapPlan.byStatus (seed 1) 50)
            (_.EventCount >> float)
            sample

    same [ Some 2.0 ] (orFail test |> Inferred.resampled |> List.distinct)

[<Fact>]
let ``The Wald test has the normal's tail`` () =
    // pnorm(-2)
    close
        0.0227501319
        (Moment.create 4.0 4.0
         |> Hypothesis.wald (Hypothesis.ofAlternative Greater)
         |> Inferred.pValue)
            .Value

[<Fact>]
let ``Resampling reports its progress, and can be cancelled`` () =
    use stop = new CancellationTokenSource()

    let execution =
        Execution.serial
        |> Execution.withProgress (fun _ -> stop.Cancel())
        |> Execution.withCancellation stop.Token

    Assert.ThrowsAny<OperationCanceledException>(fun () ->
        Sample.pair trial
        |> Result.bind (Permutation.testWith execution Hypothesis.defaults (seed 1) 99 myOwnStatistic)
        |> ignore)
    |> ignore

[<SkippableFact>]
let ``The difference in the median of the uncured is R's`` () =
    use r = needR [ "survival" ]

    let code =
        "d <- read.csv(path)
         uncured <- function(rows) {
           km <- survival::survfit(survival::Surv(time, status) ~ 1, rows)
           unname(quantile(km, (1 - min(km$surv)) / 2, conf.int = FALSE))
         }
         uncured(d[d$group == 'Lev+5FU', ]) - uncured(d[d$group == 'Obs', ])"

    let expected =
        RSession.evaluate r code [ "path", ToR.texts [ inRepository "examples/colon.csv" ] ]
        |> Result.bind (FromR.one FromR.numbers)

    let median = KaplanMeier.fit >> Result.map Fit.uncuredMedian

    let test =
        Sample.pair (colon ())
        |> Result.bind (Permutation.test (seed 1) 9 (Statistic.difference median))

    same (Some(orFail expected)) (Inferred.estimate (orFail test))
