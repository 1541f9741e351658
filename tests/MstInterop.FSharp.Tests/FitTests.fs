module MstInterop.FSharp.Tests.FitTests

open Xunit
open MstInterop.FSharp
open MstInterop.FSharp.Tests.Support

/// The curve steps to 5/6, 2/3 and 4/9, so the uncured have their events at 1, 2 and 4 with chances 0.3, 0.3 and 0.4.
let subjects =
    [ 1.0, true; 2.0, true; 3.0, false; 4.0, true; 10.0, false; 10.0, false ]

let sample = Sample.ofList (List.rev subjects) |> orFail

let model () =
    Sample.ofDataFor bySex trial
    |> Result.bind (fun (sample, terms) -> LogisticCox.fit terms sample)
    |> orFail

[<Fact>]
let ``Samples are sorted, whatever they are built from`` () =
    let times, events = List.unzip subjects
    same subjects (Sample.toList sample)
    same (Ok sample) (Sample.ofColumns times events [])
    same (Ok sample) (Data.ofRows fst snd [] subjects |> Result.bind Sample.ofData)

    same
        (Ok [ List.map (~-) times ])
        (Sample.ofRows fst snd [ fst >> (~-) ] (List.rev subjects)
         |> Result.map Sample.covariates)

    same (Some 4.0) (Sample.lastEvent sample)
    same (Ok [ 1.0; 7.0; 7.0 ]) (Sample.after 3.0 sample |> Result.map Sample.times)

[<Fact>]
let ``Data split into their groups`` () =
    let a, b = Sample.pair trial |> orFail
    same (Some 60.0, Some 30.0) (Sample.lastEvent a, Sample.lastEvent b)
    same (Ok(b, a)) (Sample.pairOf ("B", "A") trial)
    same (Ok [ "A", a; "B", b ]) (Sample.byGroup trial)
    same (Some [ "A"; "B" ]) (Data.groups trial |> Option.map List.distinct)
    same (Some [ Level "f"; Level "m" ]) (Data.covariate "sex" trial |> Option.map List.distinct)
    same (None, None) (Data.covariate "age" trial, Data.source trial)

[<Fact>]
let ``Bad samples and questions are errors`` () =
    let ungrouped = Data.ofRows fst snd [] subjects |> orFail
    let fit = KaplanMeier.fit sample |> orFail
    Assert.True((failure (Sample.ofList [])).IsInvalidData)
    Assert.True((failure (Sample.ofColumns [ 1.0 ] [ true; false ] [])).IsInvalidData)
    Assert.True((failure (Sample.ofList [ 1.0, false ] |> Result.bind KaplanMeier.fit)).IsNoEvents)
    Assert.True((failure (Fit.uncuredQuantile 1.0 fit)).IsInvalidOption)
    Assert.True((failure (Fit.restrictedMean 0.0 fit)).IsInvalidOption)
    Assert.True((failure (Fit.cureAt [] (model ()))).IsInvalidOption)

    says
        "2 subjects"
        (Data.ofRows fst snd [] [ 1.0, true ]
         |> Result.bind (Sample.ofDataFor (Model.ofCovariates [])))

    says "Column.Group" (Sample.pair ungrouped)
    says "Column.Group" (Sample.byGroup ungrouped)

[<Fact>]
let ``Kaplan-Meier gives the values of the algebra`` () =
    let uncured = sample |> KaplanMeier.fit |> Result.map Fit.uncuredMean
    let fit = KaplanMeier.fit sample |> orFail
    close 2.5 (orFail uncured)
    allClose [ 4.0 / 9.0; 4.0 / 81.0 ] [ Fit.cure fit; (Fit.moments fit).Cure.Variance ]
    allClose [ 2.0; 1.5 ] [ Fit.uncuredMedian fit; Fit.uncuredQuantile 0.3 fit |> orFail ]
    close (65.0 / 18.0) (Fit.restrictedMean 5.0 fit |> orFail)
    allClose [ 0.7; 0.4; 0.0 ] (Fit.curve fit |> CureCurve.steps |> List.map _.UncuredSurvival)

    allClose
        [ 2.0 / 3.0; 0.4 ]
        [
            CureCurve.survival 3.0 (Fit.curve fit)
            CureCurve.uncuredSurvival 3.0 (Fit.curve fit)
        ]

    same [ 6; 5; 4; 3; 2 ] (KaplanMeier.points Hypothesis.defaults fit |> List.map _.AtRisk)
    same 2 (KaplanMeier.followUp fit).Plateau
    close 1.5 (KaplanMeier.withoutLastEvent fit).Value.Mst.Value
    same ([], None, []) (Fit.coefficients fit, Fit.logLikelihood fit, Fit.hazardsTests fit)

[<Fact>]
let ``Any fit is read at a profile, and for targets`` () =
    let fit = Estimator.fit KaplanMeier.estimator sample |> orFail
    let readers = [ Fit.cureAt []; Fit.uncuredMeanAt []; Fit.uncuredMedianAt [] ]
    allClose [ 4.0 / 9.0; 2.5; 2.0 ] [ for read in readers -> orFail (read fit) ]

    let targets =
        Targets.defaults |> Targets.withLandmark 3.0 |> Targets.withHorizon 5.0

    let estimates = Fit.estimate VariancePlan.information targets fit |> orFail
    close 1.0 (Estimates.meanResiduals estimates).Head.Value.Value
    close (65.0 / 18.0) (Estimates.restrictedMeans estimates).Head.Value.Value
    same None (Estimates.bootstrap estimates)

[<Fact>]
let ``A saturated incidence has the coefficients and covariance of its table`` () =
    let fit = model ()
    same [ "(Intercept)"; "sex=m" ] [ for term, _ in Fit.coefficients fit -> term.Name ]
    allClose [ 0.0; log 3.0 ] (Fit.coefficients fit |> List.map snd)
    allClose [ 0.5; 0.25 ] [ for sex in [ 0.0; 1.0 ] -> Fit.cureAt [ sex ] fit |> orFail ]
    close (0.25 * 0.75 / 80.0) (Fit.momentsAt [ 1.0 ] fit |> orFail).Cure.Variance
    close 0.25 (Fit.curveAt [ 1.0 ] fit |> orFail |> CureCurve.survival 99.0)

    for variance in [ VariancePlan.information; VariancePlan.sandwich ] do
        allClose [ 0.05; -0.05; -0.05; 0.05 + 1.0 / 15.0 ] (Fit.covariance variance fit |> orFail |> List.concat)

    same (Ok fit) (LogisticCox.fit (ModelTerms.create [ "sex=m" ] [ 0 ] []) fit.Sample)

[<Fact>]
let ``Kept refits and threads change no bootstrap`` () =
    let resamples = BootstrapPlan.plain (seed 1) 50

    let variance, targets =
        VariancePlan.bootstrap resamples, Targets.at [ [ 0.0 ]; [ 1.0 ] ]

    let estimates = Fit.estimate variance targets (model ()) |> orFail
    same (Ok estimates) (Fit.estimateWith (Execution.threads 2) variance targets (model ()))

    same
        (Ok estimates)
        (Fit.keepingRefits Execution.allCores resamples (model ())
         |> Result.bind (Fit.estimate variance targets))

    same (Some 50) (Estimates.bootstrap estimates |> Option.map _.Resamples)
    allClose [ 0.5; 0.25 ] (Estimates.predictions estimates |> List.map _.Cure.Value)
    allClose [ 0.0; log 3.0 ] (Estimates.coefficients estimates |> List.map _.Value)

[<SkippableFact>]
let ``Without censoring the latency is R's Cox model`` () =
    use r = needR [ "survival" ]

    let times, xs =
        [ 1.0 .. 12.0 ], [ 3.0; 1.0; 4.0; 1.0; 5.0; 9.0; 2.0; 6.0; 5.0; 3.0; 5.0; 8.0 ]

    let sample = Sample.ofRows fst (fun _ -> true) [ snd ] (List.zip times xs) |> orFail

    let cured =
        Sample.ofColumns [ 99.0; 99.0 ] [ false; false ] [ [ 2.0; 7.0 ] ] |> orFail

    let fit =
        LogisticCox.fit (ModelTerms.both [ "x" ]) (orFail (Sample.pool (sample, cured))).Pooled
        |> orFail

    let expected =
        RSession.evaluate
            r
            "coef(survival::coxph(survival::Surv(t) ~ x))"
            [ "t", ToR.numbers times; "x", ToR.numbers xs ]
        |> Result.bind (FromR.one FromR.numbers)

    Assert.Equal(orFail expected, Fit.coefficients fit |> List.last |> snd, 1e-6)
    let test = Fit.hazardsTests fit |> List.exactlyOne
    same times (HazardsTest.residuals test |> List.map fst)
    same (true, true) ((HazardsTest.statistic test).IsSome, (HazardsTest.pValue test).IsSome)

[<Fact>]
let ``A plan built step by step is the facade's, and gives its contrasts`` () =
    let options =
        { CompareOptions.defaults with
            Permutations = Some 99
            Alternative = Greater
            NullValue = 1.0
            Utility = Some(100.0, 1.0)
            RmstHorizon = Some 50.0
            SmallSample = true
            InnerBootstrap = 7
            General =
                { Options.defaults with
                    Seed = 5L
                    Landmark = Some 3.0
                    ConfidenceLevel = 0.9
                }
        }

    let plan =
        ContrastPlan.defaults
        |> ContrastPlan.withPermutations 99
        |> ContrastPlan.withHypothesis (Hypothesis.create 0.9 Greater 1.0 |> orFail)
        |> ContrastPlan.withUtility (100.0, 1.0)
        |> ContrastPlan.withHorizon 50.0
        |> ContrastPlan.withSmallSample true
        |> ContrastPlan.withInnerBootstrap 7
        |> ContrastPlan.withLandmark 3.0
        |> ContrastPlan.withSeed (Seed.ofInt64 5L)

    let prepared = Mst.prepare options trial |> orFail
    same plan (PreparedComparison.plan prepared)
    same (("A", "B"), None) (PreparedComparison.labels prepared, PreparedComparison.unadjustedPlan prepared)
    same (MstInterop.Core.ContrastPlan()) ContrastPlan.defaults

    let contrasts =
        PreparedComparison.samples prepared
        |> Contrasts.compare (PreparedComparison.estimator prepared) plan
        |> orFail

    let whole = Mst.compare options trial |> orFail

    same
        (List.map (fun (row: Contrast) -> row.PValue) whole.Contrasts)
        [ for row in Contrasts.rows contrasts -> Inferred.pValue row.Inferred ]

[<Fact>]
let ``Models are contrasted at profiles`` () =
    let prepared =
        Mst.prepare
            { CompareOptions.defaults with
                Model =
                    Some
                        { bySex with
                            At = [ [ "sex", Level "m" ] ]
                        }
            }
            trial
        |> orFail

    let plan =
        ContrastPlan.defaults
        |> ContrastPlan.withQuantities [ CureDifference ]
        |> ContrastPlan.withProfiles (PreparedComparison.profiles prepared)

    let compare plan =
        PreparedComparison.samples prepared
        |> Contrasts.compare (LogisticCox.estimator (PreparedComparison.terms prepared)) plan
        |> orFail

    let test =
        compare plan |> Contrasts.tests CureDifference Asymptotic |> List.exactlyOne

    close (sqrt (2.0 * 0.25 * 0.75 / 40.0)) (Inferred.standardError test).Value
    close 0.25 (compare plan |> Contrasts.rows |> List.head |> Contrasts.values |> fst).Value

    same
        (Some 20)
        (Estimates.bootstrap (compare (ContrastPlan.withVariance (Bootstrap 20) plan)).First.Estimates
         |> Option.map _.Resamples)

[<Fact>]
let ``A failed contrast names its group`` () =
    let censored = Sample.ofList [ 1.0, false ] |> orFail

    says
        "Second group: There are no events"
        (Contrasts.compare KaplanMeier.estimator ContrastPlan.defaults (sample, censored))
