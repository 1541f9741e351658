namespace MstInterop;

/// <summary>What a contrast compares. Each is the first group against the second.</summary>
public enum Quantity
{
    /// <summary>
    /// The difference in mean survival time of the uncured; after a landmark, in their mean residual time.
    /// </summary>
    MstDifference,

    /// <summary>The difference in the probability of being cured.</summary>
    CureDifference,

    /// <summary>
    /// The ratio of the mean survival times of the uncured; after a landmark, of their mean residual times.
    /// </summary>
    MstRatio,

    /// <summary>
    /// The difference in restricted mean survival time of all subjects, never adjusted for covariates.
    /// </summary>
    RmstDifference,

    /// <summary>The difference in the utility w₁ p + w₂ (1 − p) MST.</summary>
    UtilityDifference,

    /// <summary>Beside competing events, the difference in the share with an event of interest.</summary>
    EventShareDifference,

    /// <summary>The difference in mean survival up to a time, by a parametric model, over all subjects.</summary>
    LifeYearsDifference,
}

/// <summary>The alternative hypothesis of every test, and the sides of every contrast's interval.</summary>
public enum Alternative
{
    /// <summary>The groups differ in either direction.</summary>
    TwoSided,

    /// <summary>The first group's value is the larger.</summary>
    Greater,

    /// <summary>The first group's value is the smaller.</summary>
    Less,
}

/// <summary>How a two-sided permutation test treats its two tails.</summary>
public enum TwoSidedRule
{
    /// <summary>Twice the smaller tail, with an equal-tailed interval.</summary>
    Tails,

    /// <summary>The share of permutations with |T*| ≥ |T|, with a symmetric interval.</summary>
    Absolute,
}

/// <summary>How the standard errors of a model are found.</summary>
public enum VarianceMethod
{
    /// <summary>From refits to resampled subjects.</summary>
    Bootstrap,

    /// <summary>From the observed information. It assumes that the model holds.</summary>
    Information,

    /// <summary>From the subjects' scores. It does not assume that the model holds.</summary>
    Sandwich,
}

/// <summary>How the bootstrap draws subjects within a group.</summary>
public enum BootstrapScheme
{
    /// <summary>From all subjects alike.</summary>
    Plain,

    /// <summary>
    /// Events and censored subjects apart, as smcure does. This understates the variance of a cure probability.
    /// </summary>
    ByStatus,
}

/// <summary>The weights of the utility w₁ p + w₂ (1 − p) MST.</summary>
/// <param name="Cure">w₁, the worth of a cure.</param>
/// <param name="Time">w₂, the worth of one unit of time to an uncured subject.</param>
public readonly record struct UtilityWeights(double Cure, double Time);

/// <summary>How a contrast's test and interval were found.</summary>
public enum InferenceMethod
{
    /// <summary>From the normal approximation.</summary>
    Asymptotic,

    /// <summary>From the studentized permutation distribution.</summary>
    Permutation,

    /// <summary>From random draws of both curves that allow for an unseen tail.</summary>
    SmallSample,
}

/// <summary>A part of the mixture cure model.</summary>
public enum ModelPart
{
    /// <summary>Who is uncured. A positive coefficient means fewer cures.</summary>
    Incidence,

    /// <summary>When the uncured have the event. A coefficient's scale says what it acts on.</summary>
    Latency,
}
