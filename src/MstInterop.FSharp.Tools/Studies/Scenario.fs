namespace MstInterop.FSharp

open System.Collections.Immutable
open MstInterop.Core
open MstInterop.Core.Simulation
open MstInterop.Studies

/// Two populations to draw samples from.
[<RequireQualifiedAccess>]
module Scenario =
    /// The paper's settings.
    let all: Scenario list = List.ofSeq PaperSettings.All

    /// One of the paper's settings: I.1 to I.9, or II.1 to II.3.
    let builtIn (name: string) : Result<Scenario, MstError> =
        MstError.catch (fun () -> Scenarios.BuiltIn name)

    /// From a name for reports and the groups' populations, with 100 subjects in each.
    let create (name: string) (first: Arm) (second: Arm) : Scenario = Scenario(name, first, second)

    /// The groups' usual sizes.
    let withSizes (first: int, second: int) (scenario: Scenario) : Scenario =
        Copy.Of(scenario, sizes = (struct (first, second)))

    /// The covariates' names.
    let withCovariates (names: string list) (scenario: Scenario) : Scenario =
        Copy.Of(scenario, covariates = ImmutableArray.CreateRange names)

    /// The profiles to compare at, each with a value for every covariate.
    let withProfiles (profiles: float list list) (scenario: Scenario) : Scenario =
        Copy.Of(scenario, profiles = (Targets.at profiles).Profiles)

    /// The alternative of the tests. A two-sided permutation test always doubles its smaller tail.
    let withAlternative (alternative: Alternative) (scenario: Scenario) : Scenario =
        Copy.Of(scenario, alternative = fst (Vocabulary.ofAlternative alternative))

    /// Reads a scenario. An unknown field is an error.
    let ofJson (json: string) : Result<Scenario, MstError> =
        MstError.catch (fun () -> Scenarios.FromJson json)

    /// A valid scenario as ofJson reads it.
    let toJson (scenario: Scenario) : Result<string, MstError> =
        MstError.catch (fun () -> Scenarios.ToJson scenario)

    /// The true differences in MST and in cure probability at each profile.
    let truth (scenario: Scenario) : Result<TrueDifferences list, MstError> =
        scenario.Truth() |> Outcome.toResult |> Result.map List.ofSeq

    /// Draws both groups.
    let draw (seed: Seed) (scenario: Scenario) : Result<Sample * Sample, MstError> =
        scenario.Draw(seed).Bind(fun drawn -> drawn.ToSamples())
        |> Outcome.toResult
        |> Result.map (fun both -> both.First, both.Second)
