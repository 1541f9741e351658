namespace MstInterop.FSharp

open MstInterop.Core

/// The one way from two samples to their contrasts, for every estimator.
[<RequireQualifiedAccess>]
module Contrasts =
    let private namingGroup (outcome: Outcome<ContrastSet>) : Result<ContrastSet, MstError> =
        match outcome.Failure with
        | NonNull failure when failure.Group.HasValue ->
            let group = if failure.Group.Value = 0 then "First" else "Second"
            Error(MstError.ofFailure (Failure(failure.Kind, $"{group} group: {failure.Seen}", failure.Remedy)))
        | _ -> Outcome.toResult outcome

    /// As compare, with a way to run the resampling.
    let compareWith
        (execution: Execution)
        (estimator: Estimator)
        (plan: ContrastPlan)
        (samples: Sample * Sample)
        : Result<ContrastSet, MstError> =
        Sample.pool samples
        |> Result.bind (fun both -> Contrasts.Compare(both, estimator, plan, execution) |> namingGroup)

    /// Fits each group, and compares the quantities of a plan by each of its methods.
    let compare (estimator: Estimator) (plan: ContrastPlan) (samples: Sample * Sample) : Result<ContrastSet, MstError> =
        compareWith Execution.serial estimator plan samples

    /// Every contrast: by profile, then by quantity, then by method.
    let rows (contrasts: ContrastSet) : ContrastRow list = List.ofSeq contrasts.Rows

    /// The tests of one quantity by one method: one for each profile, or none if the plan did not ask for it.
    let tests (quantity: Quantity) (method: Method) (contrasts: ContrastSet) : Inferred list =
        [
            for row in contrasts.Rows do
                if
                    row.Quantity = Vocabulary.ofQuantity quantity
                    && row.Method = Vocabulary.ofMethod method
                then
                    row.Inferred
        ]

    /// The first and the second group's own values in a contrast.
    let values (row: ContrastRow) : float option * float option =
        Option.ofNullable row.First, Option.ofNullable row.Second
