namespace MstInterop;

/// <summary>How the incidence's linear predictor gives the probability of being uncured.</summary>
public enum IncidenceLink
{
    /// <summary>The log odds.</summary>
    Logit,

    /// <summary>The standard normal quantile.</summary>
    Probit,

    /// <summary>log(−log(1 − π)), which is the log of minus the log of the cure probability.</summary>
    Cloglog,
}
