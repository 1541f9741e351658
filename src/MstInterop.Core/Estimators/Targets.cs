namespace MstInterop.Core;

/// <summary>What to read off a fit.</summary>
public sealed record Targets
{
    private readonly Contents<ImmutableArray<double>> profiles = ImmutableArray.Create(ImmutableArray<double>.Empty);
    private readonly Contents<double> times;

    /// <summary>
    /// Each profile's value for every covariate. The default is one empty profile, for a fit without any.
    /// </summary>
    public ImmutableArray<ImmutableArray<double>> Profiles { get => profiles; init => profiles = value; }

    /// <summary>If set, adds the mean residual time of the uncured who outlast this time.</summary>
    public double? Landmark { get; init; }

    /// <summary>If set, adds the mean survival time of all subjects, restricted to this time.</summary>
    public double? RestrictedTo { get; init; }

    /// <summary>
    /// If set, cure means no event by this time, and the MST is that of the events by then. Both exist whatever the
    /// follow-up. An estimator that does not extrapolate needs its sample cut by <see cref="Sample.Until"/>, which
    /// <see cref="Contrasts.Compare"/> does.
    /// </summary>
    public double? Horizon { get; init; }

    /// <summary>
    /// Whether every estimate is among those who outlast the landmark, as it must be where nobody was seen before it.
    /// The MST and a restricted mean still count from time 0.
    /// </summary>
    public bool IsConditional { get; init; }

    /// <summary>
    /// Adds each profile's share without an event at these times, as <see cref="Estimates.Survival"/>.
    /// </summary>
    public ImmutableArray<double> Times { get => times; init => times = value; }

    /// <summary>If set, adds the life-years of these subjects. Only a parametric model has them.</summary>
    public Lifetime? Lifetime { get; init; }

    /// <summary>The time that everyone whom the estimates are about has outlasted, if any.</summary>
    internal double? Outlasting => IsConditional ? Landmark : null;

    /// <summary>Whether the coefficients are wanted. Permuted samples have no use for them.</summary>
    internal bool WithCoefficients { get; init; } = true;

    /// <summary>Refuses a landmark, a horizon or a profile that is not finite or out of range.</summary>
    public Failure? Check() => CheckLandmark(Landmark ?? 0)
        ?? CheckHorizon(RestrictedTo ?? 1)
        ?? CheckHorizon(Horizon ?? 1)
        ?? Failure.UnlessOption(
            Times.All(time => time >= 0 && time <= Limits.Magnitude),
            "The times to predict at must be finite, and 0 or more.")
        ?? Failure.UnlessOption(!(Landmark >= Horizon), "The landmark must come before the horizon.")
        ?? Failure.UnlessOption(!(RestrictedTo <= Outlasting), "The restricted mean must end after the landmark.")
        ?? Failure.UnlessOption(
            Lifetime is null || Outlasting is null,
            "Life-years count from time 0, and not among those who outlast a landmark.")
        ?? Failure.UnlessOption(!(RestrictedTo > Horizon), "The restricted mean cannot run beyond the horizon.")
        ?? Failure.UnlessOption(
            Profiles.All(profile => !profile.IsDefault && profile.All(value => Math.Abs(value) <= Limits.Magnitude)),
            "A profile's values must be finite numbers.");

    internal static Failure? CheckLandmark(double landmark) => Failure.UnlessOption(
        landmark >= 0 && landmark <= Limits.Magnitude,
        "The landmark must be a finite time of 0 or more.");

    internal static Failure? CheckHorizon(double horizon) => Failure.UnlessOption(
        horizon > 0 && horizon <= Limits.Magnitude,
        "A horizon must be a finite time above 0.");
}
