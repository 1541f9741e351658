namespace MstInterop.FSharp

open MstInterop.Core

/// Permutation tests of any statistic of two groups. Where the assignments to the groups number no more than the
/// permutations asked for, all are enumerated. A permuted sample whose statistic is NaN is dropped and counted.
[<RequireQualifiedAccess>]
module Permutation =
    /// As test, with a way to run it and a hypothesis, whose null value must be 0.
    let testWith
        (execution: Execution)
        (hypothesis: Hypothesis)
        (seed: Seed)
        (permutations: int)
        (statistic: Sample -> Sample -> float)
        (samples: Sample * Sample)
        : Result<Inferred, MstError> =
        Sample.pool samples
        |> Result.bind (fun both ->
            Permutation.Test(both, statistic, permutations, seed, hypothesis, execution)
            |> Outcome.toResult)

    /// A two-sided test that the groups are exchangeable, on the caller's thread. It gives no interval, and may lose
    /// its level if the groups differ in other ways, such as their censoring.
    let test
        (seed: Seed)
        (permutations: int)
        (statistic: Sample -> Sample -> float)
        (samples: Sample * Sample)
        : Result<Inferred, MstError> =
        testWith Execution.serial Hypothesis.defaults seed permutations statistic samples

    /// As studentized, with a way to run it and a hypothesis.
    let studentizedWith
        (execution: Execution)
        (hypothesis: Hypothesis)
        (seed: Seed)
        (permutations: int)
        (difference: Sample -> Sample -> Moment)
        (samples: Sample * Sample)
        : Result<Inferred, MstError> =
        Sample.pool samples
        |> Result.bind (fun both ->
            Permutation.StudentizedTest(both, difference, permutations, seed, hypothesis, execution)
            |> Outcome.toResult)

    /// Tests a difference divided by its own standard error, and inverts the test for a 95% interval. That keeps the
    /// level in large samples even if the groups are not exchangeable.
    let studentized
        (seed: Seed)
        (permutations: int)
        (difference: Sample -> Sample -> Moment)
        (samples: Sample * Sample)
        : Result<Inferred, MstError> =
        studentizedWith Execution.serial Hypothesis.defaults seed permutations difference samples
