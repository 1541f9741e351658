module MstInterop.FSharp.Tests.Support

open System
open System.IO
open Xunit
open MstInterop.FSharp

let orFail result =
    Result.defaultWith (failwithf "%A") result

let failure result =
    match result with
    | Ok value -> failwithf "Expected an error, but got %A" value
    | Error error -> error

let same (expected: 'a) (actual: 'a) =
    Assert.True((expected = actual), $"Expected %A{expected}\nbut got %A{actual}")

let close (expected: float) (actual: float) = Assert.Equal(expected, actual, 1e-8)

let allClose (expected: float list) (actual: float list) = List.iter2 close expected actual

let says (text: string) result =
    Assert.Contains(text, MstError.message (failure result))

let rec private findRoot (folder: string) =
    if File.Exists(Path.Combine(folder, "MstInterop.sln")) then
        folder
    else
        findRoot (Path.GetDirectoryName folder)

let inRepository (path: string) =
    Path.Combine(findRoot AppContext.BaseDirectory, path)

let private need (present: bool) (reason: string) =
    Assert.True(present || isNull (Environment.GetEnvironmentVariable "MST_REQUIRE_ALL"), reason)
    Skip.IfNot(present, reason)

/// A session with these packages. Without one the test skips, or fails if MST_REQUIRE_ALL is set.
let needR (packages: string list) =
    need (not (isNull (MstInterop.R.RscriptSession.Locate()))) "R is not installed"
    let r = RSession.start () |> orFail

    let installed =
        RSession.evaluate r ".packages(all.available = TRUE)" []
        |> Result.bind FromR.texts
        |> orFail

    for package in List.except installed packages do
        r.Dispose()
        need false $"the R package {package} is not installed"

    r

let colon () =
    inRepository "examples/colon.csv"
    |> Table.read (TableOptions.defaults |> TableOptions.withCovariates [ "age" ])
    |> orFail

let uncensored (times: float list) =
    Sample.ofList [ for time in times -> time, true ] |> orFail

/// In each group, 20 of 40 women and 30 of 40 men have an event, and the others are in the plateau.
/// A's events are at twice the times of B's.
let trial =
    [
        for arm, scale in [ "A", 2.0; "B", 1.0 ] do
            for sex, uncured in [ "f", 20; "m", 30 ] do
                for i in 1..40 -> (if i <= uncured then scale * float i else 100.0), arm, sex
    ]
    |> Data.ofRows
        (fun (time, _, _) -> time)
        (fun (time, _, _) -> time < 100.0)
        [
            Column.Group(fun (_, arm, _) -> arm)
            Column.Factor("sex", fun (_, _, sex) -> sex)
        ]
    |> orFail

/// Only the chance of cure depends on sex, so its coefficients are those of a two-by-two table.
let bySex =
    { Model.ofCovariates [] with
        Incidence = [ "sex" ]
        Variance = Information
    }
