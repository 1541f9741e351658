module MstInterop.FSharp.Tests.AnswerTests

open System
open Xunit
open MstInterop.FSharp
open MstInterop.FSharp.Tests.Support

let private answer request = Request.run request trial |> orFail

let private values (rows: Row list) = [ for row in rows -> row.Value.Value ]

/// The mean of 1 to 20 and 1 to 30 together, which are the times of B's events.
let private meanOfB = (210.0 + 465.0) / 50.0

[<Fact>]
let ``Rows hold Kaplan-Meier's shares, means and difference`` () =
    let plain = answer Request.compare
    allClose [ 0.375; 0.375 ] (values (Answer.shares plain))
    allClose [ 2.0 * meanOfB; meanOfB ] (values (Answer.means plain))
    let row = Answer.contrasts MstDifference Asymptotic plain |> List.exactlyOne
    close meanOfB row.Value.Value
    close (2.0 * 1.959963984540054 * row.StandardError.Value) (row.Upper.Value - row.Lower.Value)
    same ([ "A"; "B" ], None, None) (row.Groups, row.At, row.AdjustedPValue)
    Assert.Empty(Answer.primary RmstDifference plain)

[<Fact>]
let ``The primary row is the one that C# reports`` () =
    let adjusted = Request.withCovariates [ "sex" ] >> Request.withVariance Sandwich

    for change in [ id; Request.withSmallSample; adjusted; adjusted >> Request.withStandardize ] do
        let found = answer (change Request.compare)

        let expected =
            (Answer.comparisons found).Head.GetPrimary MstInterop.Quantity.MstDifference

        let row = (Answer.primary MstDifference found).Head
        same (string expected, Some expected.PValue.Value) (string row, row.PValue)

[<Fact>]
let ``An estimand says what a row means, and a share at a horizon is not printed as cured`` () =
    let found =
        answer (Request.compare |> Request.withHorizon 25.0 |> Request.withUtility (2.0, 1.0))

    let meaning = (Answer.primary UtilityDifference found).Head.Estimand
    same (Some 25.0, Some(2.0, 1.0)) (Estimand.horizon meaning, Estimand.utility meaning)
    same (None, None, false) (Estimand.landmark meaning, Estimand.weightedBy meaning, meaning.IsCure)
    Assert.Contains("Event-free at 25", $"%A{found}")
    Assert.DoesNotContain("Cure", $"%A{found} %A{Answer.shares found} %A{Answer.primary CureDifference found}")

[<Fact>]
let ``A saturated model has the odds ratio and the shares of its table`` () =
    let fitted =
        answer (
            Request.fit
            |> Request.withIncidence [ "sex" ]
            |> Request.withVariance Information
        )

    let row = (Answer.coefficients fitted)[1]
    same (Incidence, "sex=m", "cox") (row.Part, row.Term, row.Model)
    close (log 3.0) row.Value.Value

    let predicted =
        Answer.predict [ [ "sex", Level "m" ]; [ "sex", Level "f" ] ] fitted |> orFail

    allClose [ 0.25; 0.5 ] (values (Answer.shares predicted))
    allClose [ 0.25; 0.5 ] (values (Answer.survivalAt 99.0 predicted))
    says "Request.fit" (Answer.predict [] (answer Request.compare))

[<Fact>]
let ``Three groups have a row for each pair, and global tests`` () =
    let three =
        trial.WithGroups(ReadOnlySpan(Array.init trial.Count (fun row -> string (row % 3))))

    let found = Request.run (Request.withControl "0" Request.compare) three |> orFail
    let rows = Answer.primary MstDifference found
    same [ [ "1"; "0" ]; [ "2"; "0" ] ] (rows |> List.map _.Groups)
    Assert.All(rows, fun row -> Assert.True(row.AdjustedPValue >= row.PValue && row.PValue.IsSome))
    same [ [ "0"; "1"; "2" ] ] (Answer.globalTests MstDifference Asymptotic found |> List.map _.Groups)

[<Fact>]
let ``A subgroup that fails is an error among the others, and a warning of the whole`` () =
    let site = Array.init trial.Count (fun row -> if row = 0 then 1.0 else 0.0)

    let found =
        Request.run (Request.by "site" Request.compare) (trial.WithCovariate("site", ReadOnlySpan site))
        |> orFail

    same [ "0", true; "1", false ] [ for value, part in Answer.subgroups found -> value, part.IsOk ]
    Assert.Contains("subgroup_failed", Answer.warnings found |> List.map _.Code)
    same (Answer.toJson found) (Report.ofAnswer found |> Report.toJson)

[<Fact>]
let ``Verifying finds a value that moved in a subgroup`` () =
    let stored = answer (Request.by "sex" Request.compare)

    let later =
        MstInterop.SurvivalData.Create(ReadOnlySpan [| for time in trial.Times -> time + 1.0 |], trial.Events.AsSpan())

    let sexes =
        [|
            for sex in (Data.covariate "sex" trial).Value -> if sex = Level "m" then "m" else "f"
        |]

    let moved =
        later.WithGroups(ReadOnlySpan(Array.ofList (Data.groups trial).Value)).WithFactor("sex", ReadOnlySpan sexes)

    let passes data =
        Answer.verifyAsync ignore VerifyOptions.defaults stored data
        |> Async.RunSynchronously
        |> orFail

    same (true, false) ((passes trial).Passed, (passes moved).Passed)

[<Fact>]
let ``An estimator of one's own is run, and is given again to verify`` () =
    let own =
        Parametric.estimator LatencyModel.Weibull (MstInterop.Core.IncidenceModel()) (ModelTerms.both [])

    let request = Request.compare |> Request.withVariance Information
    let found = answer (Request.withEstimator own request)

    allClose
        (values (Answer.means (answer (Request.withModel LatencyModel.Weibull request))))
        (values (Answer.means found))

    let stored = Answer.toJson found |> Answer.ofJson |> orFail

    let verify stored =
        Answer.verify VerifyOptions.defaults stored trial
        |> Result.map Verification.passed

    says "Answer.withEstimator" (verify stored)
    same (Ok true) (verify (Answer.withEstimator own stored))

[<Fact>]
let ``A report takes its options, and refuses bad ones`` () =
    let report options =
        Report.ofAnswerWith options (answer Request.compare)

    Assert.Contains("fortnights", report (ReportOptions(TimeUnit = "fortnights")) |> orFail |> Report.toText)
    Assert.True((failure (report (ReportOptions(TimeEnd = -1.0)))).IsInvalidOption)

[<SkippableFact>]
let ``R agrees with a fit and with subgroups, and their checks can be reported`` () =
    use r = needR [ "survival" ]

    for request in
        [
            Request.fit |> Request.withVariance Information
            Request.by "sex" Request.compare
        ] do
        let check = Crosscheck.ofAnswer r (answer request) trial |> orFail
        Assert.Empty(Crosscheck.differences check)
        Assert.Contains("passed", (Report.ofCrosscheck check |> Report.toText).ToLowerInvariant())

[<Fact>]
let ``A survey prints a line for each group, each model and each warning`` () =
    let found = answer Request.models
    let lines = $"%A{found}".Split '\n'
    Assert.Equal(2 + (Answer.models found).Length + (Answer.warnings found).Length, lines.Length)
    Assert.Contains(lines, fun line -> line.StartsWith "B, weibull without cure: AIC")
