module MstInterop.FSharp.Tests.SelfTestTests

open System.Collections.Immutable
open Xunit
open MstInterop.FSharp

[<Fact>]
let ``The self-test passes, and has a record in JSON and in text`` () =
    let result = SelfTest.run ()
    Assert.Empty(SelfTest.failures result)
    Assert.True(SelfTest.passed result)
    Assert.Contains("\"command\": \"selftest\"", SelfTest.toJson result)
    Assert.StartsWith("Self-test passed", Report.ofSelfTest result |> Report.toText)

[<Fact>]
let ``The self-test's failures are its failed cases alone`` () =
    let broken = MstInterop.SelfTestCase(Name = "broken", Error = "It threw.")
    let cases = ImmutableArray.Create(MstInterop.SelfTestCase(Name = "sound"), broken)
    let result = MstInterop.SelfTestResult(Cases = cases)
    Assert.Equal(broken, Assert.Single(SelfTest.failures result))
    Assert.False(SelfTest.passed result)
