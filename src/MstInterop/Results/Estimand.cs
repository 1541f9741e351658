namespace MstInterop;

/// <summary>Whom an estimate is about.</summary>
public enum TargetPopulation
{
    /// <summary>A group as it was sampled, under any weights.</summary>
    Group,

    /// <summary>A subject with the covariates of the row's profile.</summary>
    Profile,

    /// <summary>All subjects, as if they had been in that group.</summary>
    Everyone,

    /// <summary>Subjects like those of the first group, as if they had been in that group.</summary>
    FirstGroup,

    /// <summary>Subjects who could have been in either group, as if they had been in that one.</summary>
    Overlap,
}

/// <summary>Which events a survival curve counts.</summary>
public enum SurvivalKind
{
    /// <summary>Every event.</summary>
    AllCause,

    /// <summary>Only those beyond what the general population has.</summary>
    Relative,
}

/// <summary>What the numbers of a row mean. Every label and sentence about them is made from this.</summary>
public sealed record Estimand
{
    private readonly Contents<string> adjustedFor;

    /// <summary>Whom they are about.</summary>
    public TargetPopulation Population { get; init; }

    /// <summary>The covariates that they are adjusted for.</summary>
    public ImmutableArray<string> AdjustedFor { get => adjustedFor; init => adjustedFor = value; }

    /// <summary>Whether there are any.</summary>
    public bool IsAdjusted => !AdjustedFor.IsEmpty;

    /// <summary>The column of sampling weights, if any.</summary>
    public string? WeightedBy { get; init; }

    /// <summary>Whether survival is all-cause, or relative to the general population.</summary>
    public SurvivalKind Survival { get; init; }

    /// <summary>
    /// The time that a mean time is counted from, among those who outlast it. In a <see cref="Prediction"/> it holds
    /// for the mean residual time alone.
    /// </summary>
    public double? Landmark { get; init; }

    /// <summary>The time that everyone whom they are about has outlasted: a landmark, under delayed entry.</summary>
    public double? Outlasting { get; init; }

    /// <summary>
    /// Whether other kinds of event were taken as censorings, so that nobody is known to be event-free.
    /// </summary>
    public bool CensorsOtherEvents { get; init; }

    /// <summary>
    /// Whether there are competing events. A share without an event and a restricted mean are then of events of any
    /// kind, and the other quantities of the events of interest.
    /// </summary>
    public bool HasCompetingEvents { get; init; }

    /// <summary>The yearly discount of life-years; 0 for all else.</summary>
    public double Discount { get; init; }

    /// <summary>
    /// The time after which no event counts: the horizon, or where a restricted mean or life-years end.
    /// </summary>
    public double? Horizon { get; init; }

    /// <summary>A utility's weights.</summary>
    public UtilityWeights? Utility { get; init; }

    /// <summary>Whether they come from a model, and not from Kaplan-Meier.</summary>
    public bool IsModelled { get; init; }

    /// <summary>Whether they rest on that model's curve beyond the follow-up.</summary>
    public bool IsExtrapolated { get; init; }

    /// <summary>Whether the data of every group support calling the share without an event cured.</summary>
    public bool IsCure { get; init; }
}
