using MstInterop.Core;

namespace MstInterop.Checking;

/// <summary>One group's model, with what it came from.</summary>
/// <param name="Label">Its name in the checks: the group's label, and in a survey the family too.</param>
/// <param name="Model">The numbers to check.</param>
/// <param name="Estimator">What fitted it.</param>
/// <param name="Sample">The group as the estimator saw it.</param>
internal sealed record CheckedFit(string Label, ModelFit Model, Estimator Estimator, Sample Sample)
{
    public required Targets Targets { get; init; }

    /// <summary>Its bootstrap, or null with an analytic variance.</summary>
    public required BootstrapPlan? Resamples { get; init; }

    public required Execution Execution { get; init; }

    public Outcome<Fit> Fit(Sample sample) => Estimator.Fit(sample, Execution);
}
