namespace MstInterop;

/// <summary>A coefficient for which smcure's defaults give another answer than smcure run to convergence.</summary>
/// <param name="Quantity">The name of its check.</param>
/// <param name="Converged">The answer on centred covariates, run to convergence.</param>
/// <param name="Defaults">The answer with smcure's defaults, or null if they give none.</param>
/// <param name="Reason">Why they differ.</param>
public sealed record SmcureDefault(string Quantity, double Converged, double? Defaults, string Reason);
