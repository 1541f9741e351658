namespace MstInterop;

/// <summary>What censoring a group's last event does to the mean time that the analysis reports for it.</summary>
/// <param name="Estimate">
/// That mean: the MST, or after a landmark the mean residual time; a model's, if there is one.
/// </param>
/// <param name="WithoutLastEvent">The same with the last event censored, or null if there is then no estimate.</param>
/// <param name="At">The profile at which it moves most, or null without covariates.</param>
public sealed record TailCheck(double Estimate, double? WithoutLastEvent, Profile? At = null);
