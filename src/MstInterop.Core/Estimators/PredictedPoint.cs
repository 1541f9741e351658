namespace MstInterop;

/// <summary>One step of a predicted curve.</summary>
/// <param name="Time">The time.</param>
/// <param name="Survival">The probability of no event by then, cured or not.</param>
/// <param name="UncuredSurvival">The same probability for the uncured.</param>
public readonly record struct PredictedPoint(double Time, double Survival, double UncuredSurvival);
