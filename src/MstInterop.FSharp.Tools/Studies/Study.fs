namespace MstInterop.FSharp

open MstInterop.Core.Simulation
open MstInterop.Studies

/// Simulation studies of the differences in MST and in cure. Each asynchronous function stops when its computation is
/// cancelled, and tells a function the finished share, from 0 to 1, on any thread.
[<RequireQualifiedAccess>]
module Study =
    /// A study of samples that a scenario generates.
    let ofScenario (options: StudyOptions) (scenario: Scenario) : Result<Study, MstError> =
        MstError.catch (fun () -> Study.Of(scenario, options))

    /// A study that resamples each group of pilot data, and takes the pilot's differences as true.
    let ofPilot (options: StudyOptions) (data: MstInterop.SurvivalData) : Result<Study, MstError> =
        MstError.catch (fun () -> Study.OfPilot(data, options))

    /// The groups of one replicate, numbered from 0.
    let draw (replicate: int) (study: Study) : Result<Sample * Sample, MstError> =
        MstError.catch (fun () -> study.Draw(replicate).ToSamples())
        |> Result.bind Outcome.toResult
        |> Result.map (fun both -> both.First, both.Second)

    /// Measures bias, coverage, length and rejection rate.
    let simulate (study: Study) : Result<StudyResult, MstError> =
        MstError.catch (fun () -> study.Simulate())

    /// As simulate, asynchronously.
    let simulateAsync (progress: float -> unit) (study: Study) : Async<Result<StudyResult, MstError>> =
        Running.cancellable (fun token ->
            MstError.catch (fun () -> study.Simulate(Running.progress (Some progress), token)))

    /// The power of each test at the study's sizes, and a curve around them.
    let power (study: Study) : Result<PowerResult, MstError> =
        MstError.catch (fun () -> study.Power())

    /// As power, asynchronously. Progress starts again at each size.
    let powerAsync (progress: float -> unit) (study: Study) : Async<Result<PowerResult, MstError>> =
        Running.cancellable (fun token ->
            MstError.catch (fun () -> study.Power(Running.progress (Some progress), token)))

    /// For each test, the smallest sizes in the study's ratio that reach a power, up to a largest first group.
    let sizesFor (power: float) (largest: int) (study: Study) : Result<PowerResult, MstError> =
        MstError.catch (fun () -> study.SizesFor(power, largest))

    /// As sizesFor, asynchronously. Progress starts again at each size.
    let sizesForAsync
        (progress: float -> unit)
        (power: float)
        (largest: int)
        (study: Study)
        : Async<Result<PowerResult, MstError>> =
        let report = Running.progress (Some progress)
        Running.cancellable (fun token -> MstError.catch (fun () -> study.SizesFor(power, largest, report, token)))
