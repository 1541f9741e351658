module MstInterop.FSharp.Tests.RTests

open System
open Xunit
open MstInterop.FSharp
open MstInterop.FSharp.Tests.Support

let frame =
    ToR.dataFrame [ "x", ToR.integers [ 1; 2 ]; "y", ToR.texts [ "a"; "b" ] ]

[<SkippableFact>]
let ``Values are R's own, both ways`` () =
    use r = needR []
    let rows = [ [ 1.0; 2.0; 3.0 ]; [ 4.0; 5.0; 6.0 ] ]

    let check (code: string) (built: MstInterop.R.RValue) read expected =
        let identical =
            RSession.evaluate r $"identical(x, {code})" [ "x", built ]
            |> Result.bind FromR.logicals

        same (code, Ok [ true ]) (code, identical)
        same (Ok expected) (RSession.evaluate r code [] |> Result.bind read)

    let both code build read values = check code (build values) read values
    both "c(1.5, NA, Inf)" ToR.optionalNumbers FromR.optionalNumbers [ Some 1.5; None; Some infinity ]
    both "c(1L, NA)" ToR.optionalIntegers FromR.optionalIntegers [ Some 1; None ]
    both "c(TRUE, NA)" ToR.optionalLogicals FromR.optionalLogicals [ Some true; None ]
    both "c('NA', NA)" ToR.optionalTexts FromR.optionalTexts [ Some "NA"; None ]
    both "numeric()" ToR.numbers FromR.numbers []
    both "c(a = 1, b = 2)" (ToR.named ToR.numbers) (FromR.named FromR.numbers) [ "a", 1.0; "b", 2.0 ]
    both "c(a = 1L)" (ToR.named ToR.integers) (FromR.named FromR.integers) [ "a", 1 ]
    both "c(a = TRUE)" (ToR.named ToR.logicals) (FromR.named FromR.logicals) [ "a", true ]
    both "c(a = 'b')" (ToR.named ToR.texts) (FromR.named FromR.texts) [ "a", "b" ]
    both "rbind(c(1, 2, 3), c(4, 5, 6))" (ToR.matrix ToR.numbers >> orFail) (FromR.matrix FromR.numbers) rows

    both
        "cbind('a', NA)"
        (ToR.matrix ToR.optionalTexts >> orFail)
        (FromR.matrix FromR.optionalTexts)
        [ [ Some "a"; None ] ]

    both "list(a = NULL)" ToR.list FromR.items [ "a", ToR.nothing ]
    check "list(1L)" (ToR.unnamedList [ ToR.integers [ 1 ] ]) (FromR.item "" FromR.numbers) [ 1.0 ]

    let named = ToR.namedMatrix ToR.numbers [ "p"; "q" ] [] rows |> orFail

    let shape value =
        Ok(FromR.dimensions value, FromR.dimNames value)

    check "rbind(p = c(1, 2, 3), q = c(4, 5, 6))" named shape ([ 2; 3 ], [ [ "p"; "q" ]; [] ])

    let levels, labels = [ "low"; "high" ], [ Some "high"; None ]
    check "factor(c('high', NA), c('low', 'high'))" (ToR.factor levels labels |> orFail) FromR.levels levels

    check
        "ordered(c('high', NA), c('low', 'high'))"
        (ToR.orderedFactor levels labels |> orFail)
        FromR.optionalTexts
        labels

    let names value =
        Ok(FromR.rowNames value, FromR.columnNames value)

    check "data.frame(x = 1:2, y = c('a', 'b'))" frame (FromR.item "y" FromR.texts) [ "a"; "b" ]

    check
        "data.frame(x = 1:2, y = c('a', 'b'), row.names = c('p', 'q'))"
        (ToR.withRowNames [ "p"; "q" ] frame |> orFail)
        names
        ([ "p"; "q" ], [ "x"; "y" ])

[<Fact>]
let ``Values of the wrong type or shape are mismatches`` () =
    let mismatch result =
        Assert.True((failure result: RError).IsMismatch)

    mismatch (FromR.numbers (ToR.texts [ "1" ]))
    mismatch (FromR.numbers (ToR.optionalNumbers [ None ]))
    mismatch (FromR.one FromR.numbers (ToR.numbers [ 1.0; 2.0 ]))
    mismatch (FromR.named FromR.numbers (ToR.numbers [ 1.0 ]))
    mismatch (FromR.matrix FromR.numbers (ToR.numbers [ 1.0 ]))
    mismatch (FromR.levels (ToR.texts [ "a" ]))
    mismatch (FromR.item "z" FromR.numbers frame)
    mismatch (ToR.factor [ "a" ] [ Some "b" ])
    mismatch (ToR.matrix ToR.integers [ [ 1 ]; [ 2; 3 ] ])
    mismatch (ToR.namedMatrix ToR.logicals [ "a"; "b" ] [] [ [ true ] ])
    mismatch (ToR.withRowNames [ "a" ] frame)
    mismatch (ToR.withRowNames [] (ToR.list []))
    same (Ok []) (FromR.numbers ToR.nothing)

[<Fact>]
let ``An absent R is missing software`` () =
    Assert.True((failure (RSession.startAt (inRepository "examples/absent"))).IsMissing)

[<SkippableFact>]
let ``R's errors are results, and its warnings are kept`` () =
    use r = needR []
    same (Ok(ToR.numbers [ 1.0 ], [ "careful" ])) (RSession.evaluateWith None r "warning('careful'); 1" [])
    let stopped = failure (RSession.evaluate r "stop('no luck')" [])
    Assert.True(stopped.IsFailed && (RError.message stopped).Contains "no luck")
    Assert.True((failure (RSession.evaluate r "loadNamespace('absentpackage')" [])).IsMissing)

    let slow =
        RSession.evaluateAsync (Some(TimeSpan.FromSeconds 0.2)) r "Sys.sleep(60)" []

    Assert.True((failure (Async.RunSynchronously slow)).IsTimedOut)
    same (Ok(ToR.numbers [ 2.0 ])) (RSession.evaluate r "1 + 1" [])
    same (Ok(ToR.numbers [ 2.0 ])) (RSession.using (fun other -> RSession.evaluate other "1 + 1" []))

[<SkippableFact>]
let ``The cross-check agrees with R, and finds other data`` () =
    use r = needR [ "survival" ]

    let options =
        { CompareOptions.defaults with
            Permutations = Some 19
        }

    let result = Crosscheck.run r options trial |> orFail
    same ([], []) (Crosscheck.differences result, Crosscheck.notChecked result)
    same (Mst.compare options trial) (Ok(Crosscheck.comparison result))
    same (Ok result) (Crosscheck.toJson result |> Crosscheck.ofJson)
    same (List.ofSeq result.Warnings) (Crosscheck.warnings result)
    Assert.Contains("survival", Report.ofCrosscheck result |> Report.toText)
    Assert.Contains("fortnights", Report.ofCrosscheckIn "fortnights" result |> Report.toHtml)

    let isDifference check =
        CheckedQuantity.inR check
        |> Option.exists (fun value -> abs (value - 13.5) < 1e-9)

    let check = Crosscheck.checks result |> List.find isDifference
    close 13.5 (CheckedQuantity.ours check).Value

    same
        (Some true, true, None)
        (CheckedQuantity.passed check, (CheckedQuantity.tolerance check).IsSome, CheckedQuantity.note check)

    let later =
        Seq.zip3 trial.Times trial.Events (Data.groups trial).Value
        |> Data.ofRows
            (fun (time, _, _) -> time + 1.0)
            (fun (_, event, _) -> event)
            [ Column.Group(fun (_, _, arm) -> arm) ]

    Assert.NotEmpty(
        Crosscheck.check r (Crosscheck.comparison result) (orFail later)
        |> orFail
        |> Crosscheck.differences
    )

    let refused =
        Crosscheck.runAsync None r { options with Groups = Some("A", "C") } trial
        |> Async.RunSynchronously

    Assert.True((failure refused).IsRefused)

[<SkippableFact>]
let ``A cross-check gives back the model or the subgroups that it checked`` () =
    use r = needR [ "survival" ]

    let check request =
        Crosscheck.ofAnswer r (Request.run request trial |> orFail) trial |> orFail

    let model = Request.fit |> Request.withVariance Sandwich
    Assert.True((Crosscheck.analysis (check model)).IsSome)
    Assert.True((Crosscheck.subgroups (check (Request.by "sex" model))).IsSome)

[<Fact>]
let ``A survey's script has the fits without cure`` () =
    let survey = Request.run Request.models trial |> orFail
    Assert.Contains("weibull without cure", Crosscheck.scriptOfAnswer survey trial |> orFail)

[<Fact>]
let ``The cross-check's script needs no R`` () =
    let comparison =
        Mst.compare
            { CompareOptions.defaults with
                Permutations = Some 0
            }
            trial
        |> orFail

    Assert.Contains("survfit", Crosscheck.script comparison trial |> orFail)
