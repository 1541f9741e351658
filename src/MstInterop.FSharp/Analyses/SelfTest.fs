namespace MstInterop.FSharp

/// Checks this installation. It needs no R and no files.
[<RequireQualifiedAccess>]
module SelfTest =
    /// Runs every estimator on built-in data, against answers that were recorded from R, and gives a dated record.
    let run () : MstInterop.SelfTestResult = MstInterop.SelfTest.Run()

    /// Whether every case passed.
    let passed (result: MstInterop.SelfTestResult) : bool = result.Passed

    /// The cases that failed, each with its failing values or its error.
    let failures (result: MstInterop.SelfTestResult) : MstInterop.SelfTestCase list =
        result.Cases |> Seq.filter (fun case -> not case.Passed) |> List.ofSeq

    /// The whole record.
    let toJson (result: MstInterop.SelfTestResult) : string = result.ToJson()
