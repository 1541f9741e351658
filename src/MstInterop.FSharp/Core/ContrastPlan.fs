namespace MstInterop.FSharp

open System
open System.Collections.Immutable
open MstInterop.Core

/// What to compare between two groups, and by which methods.
[<RequireQualifiedAccess>]
module ContrastPlan =
    /// Asymptotic tests of the MST, the cure and the ratio, with variances from the information and seed 1.
    let defaults: ContrastPlan = ContrastPlan()

    /// The quantities, in the order of the rows, in place of those so far.
    let withQuantities (quantities: Quantity list) (plan: ContrastPlan) : ContrastPlan =
        Copy.Of(plan, quantities = ImmutableArray.CreateRange(List.map Vocabulary.ofQuantity quantities))

    let private including (quantity: Quantity) (plan: ContrastPlan) : ContrastPlan =
        let added = Vocabulary.ofQuantity quantity
        Copy.Of(plan, quantities = plan.Quantities.Remove(added).Add added)

    /// The profiles to compare at, each with a value for every covariate.
    let withProfiles (profiles: float list list) (plan: ContrastPlan) : ContrastPlan =
        Copy.Of(plan, targets = Copy.Of(plan.Targets, profiles = (Targets.at profiles).Profiles))

    /// Replaces the MST by the mean residual time of the uncured who outlast a time.
    let withLandmark (time: float) (plan: ContrastPlan) : ContrastPlan =
        Copy.Of(plan, targets = Targets.withLandmark time plan.Targets)

    /// Adds the difference in restricted mean up to a time.
    let withHorizon (time: float) (plan: ContrastPlan) : ContrastPlan =
        Copy.Of(plan, targets = Targets.withHorizon time plan.Targets)
        |> including RmstDifference

    /// Adds the difference in the utility cure × p + time × (1 − p) MST.
    let withUtility (cure: float, time: float) (plan: ContrastPlan) : ContrastPlan =
        Copy.Of(plan, utility = Nullable(MstInterop.UtilityWeights(cure, time)))
        |> including UtilityDifference

    /// The question. Its null value is that of the difference in MST.
    let withHypothesis (hypothesis: Hypothesis) (plan: ContrastPlan) : ContrastPlan =
        Copy.Of(plan, hypothesis = hypothesis)

    /// Adds studentized permutation tests.
    let withPermutations (count: int) (plan: ContrastPlan) : ContrastPlan = Copy.Of(plan, count = count)

    /// How standard errors are found.
    let withVariance (variance: Variance) (plan: ContrastPlan) : ContrastPlan =
        Copy.Of(plan, variance = Vocabulary.ofVariance variance)

    /// The number of bootstrap resamples within each permutation.
    let withInnerBootstrap (resamples: int) (plan: ContrastPlan) : ContrastPlan = Copy.Of(plan, inner = resamples)

    /// Whether to add an interval for the difference in MST that allows for an unseen tail. For Kaplan-Meier only.
    let withSmallSample (wanted: bool) (plan: ContrastPlan) : ContrastPlan = Copy.Of(plan, small = wanted)

    /// The seed of all resampling.
    let withSeed (seed: Seed) (plan: ContrastPlan) : ContrastPlan = Copy.Of(plan, seed = seed)
