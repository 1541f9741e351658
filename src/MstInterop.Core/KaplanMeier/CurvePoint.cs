namespace MstInterop;

/// <summary>One step of a Kaplan-Meier curve.</summary>
/// <param name="Time">The time.</param>
/// <param name="AtRisk">The number of subjects with this time or a later one.</param>
/// <param name="Events">The number of events at this time.</param>
/// <param name="Censored">The number of censorings at this time.</param>
/// <param name="Survival">The estimate just after this time.</param>
/// <param name="StandardError">Greenwood's standard error.</param>
/// <param name="Lower">The pointwise log-log interval's lower limit; the estimate itself where that is 0 or 1.</param>
/// <param name="Upper">The upper limit.</param>
/// <param name="UncuredSurvival">The survival of the uncured, (S − p) / (1 − p).</param>
public readonly record struct CurvePoint(
    double Time,
    int AtRisk,
    int Events,
    int Censored,
    double Survival,
    double StandardError,
    double Lower,
    double Upper,
    double UncuredSurvival);
