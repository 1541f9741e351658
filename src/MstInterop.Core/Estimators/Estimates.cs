namespace MstInterop.Core;

/// <summary>What a fit says of some <see cref="Targets"/>. NaN marks what a boundary fit leaves undetermined.</summary>
public sealed record Estimates
{
    private readonly Contents<double> coefficients;
    private readonly Contents<ImmutableArray<double>> covariance;
    private readonly Contents<ProfileEstimates> profiles;
    private readonly Contents<Moment> survival;
    private readonly Detail<ClusterErrors?> errors;

    /// <summary>One for each of <see cref="Fit.Terms"/>, on its covariate's own scale.</summary>
    public ImmutableArray<double> Coefficients { get => coefficients; init => coefficients = value; }

    /// <summary>
    /// The coefficients' covariance matrix. A bootstrap takes each pair over the resamples that have both.
    /// </summary>
    public ImmutableArray<ImmutableArray<double>> Covariance { get => covariance; init => covariance = value; }

    /// <summary>The estimates at each profile, in the order given.</summary>
    public ImmutableArray<ProfileEstimates> Profiles { get => profiles; init => profiles = value; }

    /// <summary>
    /// The share without an event at each of <see cref="Targets.Times"/>, profile by profile. It is empty if the
    /// estimator does not give it.
    /// </summary>
    public ImmutableArray<Moment> Survival { get => survival; init => survival = value; }

    /// <summary>What became of the bootstrap's resamples, or null with an analytic variance.</summary>
    public BootstrapTally? Bootstrap { get; init; }

    /// <summary>Under clusters, what ties these estimates to another group's.</summary>
    internal ClusterErrors? Errors { get => errors.Value; init => errors = new(value); }

    /// <summary>One coefficient with its variance.</summary>
    /// <param name="term">Its place, from 0.</param>
    public Moment Coefficient(int term) => new(Coefficients[term], Covariance[term][term]);

    /// <summary>A symmetric matrix from its lower triangle.</summary>
    internal static ImmutableArray<ImmutableArray<double>> Symmetric(int size, Func<int, int, double> lower)
    {
        var rows = new double[size][];
        for (var a = 0; a < size; a++)
        {
            rows[a] = new double[size];
            for (var b = 0; b <= a; b++)
            {
                rows[a][b] = rows[b][a] = lower(a, b);
            }
        }

        return [.. rows.Select(row => row.ToImmutableArray())];
    }
}

/// <summary>The estimates at one profile.</summary>
/// <param name="Whole">The cure probability and the MST.</param>
/// <param name="Residual">The mean residual time after the landmark, if there is one.</param>
/// <param name="Restricted">The restricted mean, if it was asked for.</param>
public readonly record struct ProfileEstimates(CureEstimates Whole, Moment? Residual = null, Moment? Restricted = null)
{
    /// <summary>The share with an event of interest, if the sample marks competing events.</summary>
    public Moment? EventShare { get; init; }

    /// <summary>
    /// The life-years, if they were asked for. They are over everyone, so all profiles have the same.
    /// </summary>
    public Moment? LifeYears { get; init; }

    /// <summary>The same estimates with a multiple of their variances.</summary>
    internal ProfileEstimates Widened(double factor) => new(
        new(Whole.Cure.Widened(factor), Whole.Mst.Widened(factor), factor * Whole.Covariance),
        Residual?.Widened(factor),
        Restricted?.Widened(factor))
    {
        EventShare = EventShare?.Widened(factor),
        LifeYears = LifeYears?.Widened(factor),
    };
}

/// <summary>What became of a group's bootstrap resamples.</summary>
/// <param name="Resamples">How many were drawn.</param>
/// <param name="AtBoundary">How many had a coefficient run to infinity. They count for what has a limit.</param>
/// <param name="Dropped">How many gave no value for some profile.</param>
public sealed record BootstrapTally(int Resamples, int AtBoundary, int Dropped);

/// <summary>What a coefficient belongs to.</summary>
/// <param name="Part">The part of the model.</param>
/// <param name="Name"><c>(Intercept)</c>, or a covariate's name.</param>
public readonly record struct Term(ModelPart Part, string Name)
{
    /// <summary>What the coefficient acts on, in words, such as <c>log odds of being uncured</c>.</summary>
    public string Scale { get; init; } =
        Part == ModelPart.Incidence ? default(IncidenceModel).Scale : "log hazard of the uncured";

    /// <inheritdoc/>
    public override string ToString() => $"{Words.Name(Part)} term '{Name}'";
}
