using System.ComponentModel;

namespace MstInterop.Core;

/// <summary>What to compare between two groups, and by which methods. It does not depend on the estimator.</summary>
public sealed record ContrastPlan
{
    private readonly Contents<Quantity> quantities =
        ImmutableArray.Create(Quantity.MstDifference, Quantity.CureDifference, Quantity.MstRatio);

    /// <summary>The quantities, in the order of the rows. By default the MST, the cure and the ratio.</summary>
    public ImmutableArray<Quantity> Quantities { get => quantities; init => quantities = value; }

    /// <summary>The profiles, any landmark, and the horizon that a restricted mean needs.</summary>
    public Targets Targets { get; init; } = new();

    /// <summary>The weights that a utility needs.</summary>
    public UtilityWeights? Utility { get; init; }

    /// <summary>
    /// The question. Its null value is that of the difference in MST; the others are tested against none.
    /// </summary>
    public Hypothesis Hypothesis { get; init; } = Hypothesis.Default;

    /// <summary>The number of permutations. The default, 0, gives no permutation test.</summary>
    public int Permutations { get; init; }

    /// <summary>
    /// How standard errors are found, in the data and in permuted samples. By default from the information.
    /// </summary>
    public VarianceMethod Variance { get; init; } = VarianceMethod.Information;

    /// <summary>The number of bootstrap resamples of each group.</summary>
    public int Bootstrap { get; init; } = 1000;

    /// <summary>The number of bootstrap resamples of each group within each permutation.</summary>
    public int InnerBootstrap { get; init; } = 100;

    /// <summary>How the bootstrap draws subjects.</summary>
    public BootstrapScheme BootstrapScheme { get; init; }

    /// <summary>
    /// Adds an interval for the difference in MST that allows for an unseen tail. For Kaplan-Meier only.
    /// </summary>
    public bool SmallSample { get; init; }

    /// <summary>
    /// Tests the estimates that rest on a fit's boundary too, as the paper's simulations do. Such a test can be far
    /// out.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool TestsAtBoundary { get; init; }

    /// <summary>The seed of all resampling.</summary>
    public Seed Seed { get; init; } = Seed.Of(1);

    internal Estimand[] Estimands => [.. Quantities.Select(EstimandOf)];

    /// <summary>Refuses what is out of range, and a quantity that lacks its weights or its horizon.</summary>
    public Failure? Check() => Targets.Check()
        ?? Failure.UnlessOption(Enum.IsDefined(Variance), "The variance method is unknown.")
        ?? Failure.UnlessOption(Quantities.All(Enum.IsDefined), "A quantity is unknown.")
        ?? new BootstrapPlan(Bootstrap, Seed, BootstrapScheme).Check()
        ?? Limits.CheckResamples(Permutations, 0, "permutations")
        ?? Limits.CheckResamples(InnerBootstrap, 2, "inner bootstrap resamples")
        ?? Failure.UnlessOption(
            Utility is not { } weights || Math.Abs(weights.Cure) + Math.Abs(weights.Time) is > 0 and <= 1e50,
            "The utility's weights must be finite numbers, not both 0.")
        ?? Failure.UnlessOption(
            Quantities.Contains(Quantity.UtilityDifference) == Utility.HasValue,
            "The difference in utility and its weights go together.")
        ?? Failure.UnlessOption(
            Quantities.Contains(Quantity.RmstDifference) == Targets.RestrictedTo.HasValue,
            "The difference in restricted mean and its horizon go together.")
        ?? Failure.UnlessOption(
            Quantities.Contains(Quantity.LifeYearsDifference) == (Targets.Lifetime is not null),
            "The difference in life-years and its lifetime go together.")
        ?? Failure.UnlessOption(
            !SmallSample || Quantities.Contains(Quantity.MstDifference),
            "The small-sample interval is for the difference in MST.");

    /// <summary>The variance of a group that is analysed alone.</summary>
    public VariancePlan VarianceOfOne() => VarianceOfStream(0);

    /// <summary>The variance of one of two groups.</summary>
    /// <param name="samples">The groups.</param>
    /// <param name="group">0 for the first and 1 for the second.</param>
    public VariancePlan VarianceOf(TwoSamples samples, int group) =>
        VarianceOfStream(samples.BootstrapStreamOf(group));

    /// <summary>The variance of one group of a permuted sample.</summary>
    /// <param name="samples">The groups, as observed.</param>
    /// <param name="group">0 for the first and 1 for the second.</param>
    /// <param name="permutation">The permutation's number, from 0.</param>
    public VariancePlan VarianceOf(TwoSamples samples, int group, int permutation) =>
        VarianceOfStream(samples.StreamOf(group), permutation);

    /// <summary>Also refuses what does not suit the subjects.</summary>
    internal Failure? CheckFor(Sample pooled) => Check()
        ?? (Permutations > 0 ? Clustering.CheckPermuted(pooled) : null)
        ?? Failure.UnlessOption(
            !pooled.Sampling.IsClustered || BootstrapScheme == BootstrapScheme.Plain,
            "Whole clusters are resampled, whatever their events.")
        ?? Failure.UnlessOption(
            !Quantities.Contains(
                pooled.Sampling.Competing.IsEmpty ? Quantity.EventShareDifference : Quantity.UtilityDifference),
            "With competing events there is no utility, and without them no share with an event of interest.");

    internal VariancePlan VarianceOfStream(int stream) =>
        VarianceOf(Bootstrap, Seed.For(Purpose.Bootstrap).Child(stream));

    internal VariancePlan VarianceOfStream(int stream, int permutation) =>
        VarianceOf(InnerBootstrap, Seed.For(Purpose.InnerBootstrap).Child(permutation).Child(stream));

    private VariancePlan VarianceOf(int resamples, Seed seed) => Variance switch
    {
        VarianceMethod.Bootstrap => VariancePlan.Bootstrap(new(resamples, seed, BootstrapScheme)),
        VarianceMethod.Sandwich => VariancePlan.Sandwich,
        _ => VariancePlan.Information,
    };

    private Estimand EstimandOf(Quantity quantity) => quantity switch
    {
        Quantity.UtilityDifference => new(quantity, Utility ?? default),
        Quantity.RmstDifference => new(quantity, Horizon: Targets.RestrictedTo ?? double.PositiveInfinity),
        _ => new(quantity),
    };
}
