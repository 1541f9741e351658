namespace MstInterop;

/// <summary>Whom a propensity's weights stand for. Below, e is a subject's probability of the first group.</summary>
public enum PropensityTarget
{
    /// <summary>All subjects. The groups weigh 1 / e and 1 / (1 − e).</summary>
    All,

    /// <summary>Subjects like those of the first group. The groups weigh 1 and e / (1 − e).</summary>
    First,

    /// <summary>Subjects who could have been in either group. The groups weigh 1 − e and e.</summary>
    Overlap,
}
