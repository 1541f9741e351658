namespace MstInterop;

/// <summary>The model of the uncured's times.</summary>
public enum LatencyModel
{
    /// <summary>Proportional hazards with a free baseline, under which no event follows the last one seen.</summary>
    Cox,

    /// <summary>A constant hazard.</summary>
    Exponential,

    /// <summary>A hazard that is a power of time.</summary>
    Weibull,

    /// <summary>The gamma law.</summary>
    Gamma,

    /// <summary>The logarithm of time is normal.</summary>
    Lognormal,

    /// <summary>The logarithm of time is logistic. With a shape of 1 or less the MST is infinite.</summary>
    Loglogistic,

    /// <summary>A hazard that grows or falls exponentially. If it falls, its own plateau counts as cured.</summary>
    Gompertz,

    /// <summary>Prentice's generalised gamma, which holds the Weibull, the gamma and the log-normal law.</summary>
    Gengamma,

    /// <summary>Accelerated failure time: the covariates stretch a free law. Its variance is the bootstrap's.</summary>
    Aft,

    /// <summary>
    /// No model: Kaplan-Meier among the subjects who are near a profile. Its variance is the sandwich.
    /// </summary>
    Local,
}
