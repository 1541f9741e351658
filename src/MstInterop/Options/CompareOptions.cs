using MstInterop.Core.Inference;

namespace MstInterop;

/// <summary>The options of <see cref="Mst.Compare"/>. Naming any covariate turns on the logistic-Cox model.</summary>
public sealed record CompareOptions : AnalysisOptions
{
    /// <summary>The two groups; every difference is First − Second. Null means the data's two labels, sorted.</summary>
    public (string First, string Second)? Groups { get; init; }

    /// <summary>The number of permutations, or 0 for no permutation test. Null means 9999 without covariates and 0 with them.</summary>
    public int? Permutations { get; init; }

    /// <summary>The number of bootstrap resamples of each group within each permutation. The default is 100.</summary>
    public int InnerBootstrap { get; init; } = 100;

    /// <summary>The alternative hypothesis of every contrast. The default is two-sided.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>The difference in MST under the null hypothesis. Other differences are tested against 0, and the ratio against 1.</summary>
    public double NullValue { get; init; }

    /// <summary>How a two-sided permutation test treats its tails. The default doubles the smaller.</summary>
    public TwoSidedRule TwoSided { get; init; }

    /// <summary>If set, adds the difference in restricted mean survival time up to this time.</summary>
    public double? RmstHorizon { get; init; }

    /// <summary>If set, adds the difference in utility with these weights.</summary>
    public UtilityWeights? Utility { get; init; }

    /// <summary>Adds a wider interval for the difference in MST that allows for an unseen tail. Without covariates only.</summary>
    public bool SmallSample { get; init; }

    internal bool IsAdjusted => AllCovariates.Any();

    internal int PermutationCount => Permutations ?? (IsAdjusted ? 0 : 9999);

    internal Estimand[] Estimands =>
    [
        new(Quantity.MstDifference),
        new(Quantity.CureDifference),
        new(Quantity.MstRatio),
        .. Utility is { } weights ? [new(Quantity.UtilityDifference, weights)] : Array.Empty<Estimand>(),
        .. RmstHorizon is { } horizon ? [new(Quantity.RmstDifference, Horizon: horizon)] : Array.Empty<Estimand>(),
    ];

    internal Hypothesis Hypothesis(Quantity quantity) => new(Level, Alternative, quantity == Quantity.MstDifference ? NullValue : 0, TwoSided);

    internal override void Check()
    {
        base.Check();
        RequireResamples(PermutationCount, 0, "permutations");
        RequireResamples(InnerBootstrap, 2, "inner bootstrap resamples");
        Require(Enum.IsDefined(Alternative) && Enum.IsDefined(TwoSided), "The alternative or the two-sided rule is unknown.");
        Require(Math.Abs(NullValue) <= Limits.Magnitude, "The null value must be a finite number.");
        Require(RmstHorizon is null or (> 0 and <= Limits.Magnitude), "The horizon of the restricted mean must be a finite time above 0.");
        Require(Utility is not { } weights || Math.Abs(weights.Cure) + Math.Abs(weights.Time) is > 0 and <= 1e50, "The utility's weights must be finite numbers, not both 0.");
        Require(At.IsEmpty || IsAdjusted, "A profile was given, but no covariates. Name the covariates too.");
        Require(!SmallSample || !IsAdjusted, "The small-sample interval is for comparisons without covariates.");
    }
}
