namespace MstInterop;

/// <summary>The curves behind a model's life-years at one time, over all subjects.</summary>
/// <param name="Time">The time.</param>
/// <param name="Survival">The share alive, with deaths of all causes.</param>
/// <param name="Expected">The share alive in the matched general population; 1 without a life table.</param>
/// <param name="Discount">What a unit of life at that time counts for.</param>
public readonly record struct LifePoint(double Time, double Survival, double Expected, double Discount);
