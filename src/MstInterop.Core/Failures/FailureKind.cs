namespace MstInterop;

/// <summary>Why an analysis gave no result.</summary>
public enum FailureKind
{
    /// <summary>The data are malformed: a negative time, one group only, columns of unequal length.</summary>
    InvalidData,

    /// <summary>An option is out of range, or names something that the data do not have.</summary>
    InvalidOption,

    /// <summary>A covariate is constant or collinear within a group.</summary>
    DegenerateCovariate,

    /// <summary>A group has no events, so nothing is known about its uncured.</summary>
    NoEvents,

    /// <summary>The likelihood of the cure model has no maximum that could be found.</summary>
    NotConverged,
}
