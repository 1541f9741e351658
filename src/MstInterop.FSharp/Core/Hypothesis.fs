namespace MstInterop.FSharp

open MstInterop.Core

/// The question put to an estimate.
[<RequireQualifiedAccess>]
module Hypothesis =
    /// A two-sided test against 0, with a 95% interval.
    let defaults: Hypothesis = Hypothesis.Default

    /// From the interval's confidence level, the alternative, and the value under the null hypothesis.
    let create (level: float) (alternative: Alternative) (nullValue: float) : Result<Hypothesis, MstError> =
        let sides, rule = Vocabulary.ofAlternative alternative
        Hypothesis.Create(level, sides, nullValue, rule) |> Outcome.toResult

    /// A test against 0, with a 95% interval.
    let ofAlternative (alternative: Alternative) : Hypothesis =
        let sides, rule = Vocabulary.ofAlternative alternative
        Hypothesis.Create(alternative = sides, rule = rule).Value

    /// The normal test and interval of an estimate. There is neither without a positive variance.
    let wald (hypothesis: Hypothesis) (moment: Moment) : Inferred = hypothesis.Wald moment

/// An estimate and its variance, in the properties Value and Variance. Independent ones can be subtracted.
[<RequireQualifiedAccess>]
module Moment =
    /// From an estimate and its variance.
    let create (value: float) (variance: float) : Moment = Moment(value, variance)

    /// An estimate that does not exist.
    let undetermined: Moment = Moment.Undetermined
