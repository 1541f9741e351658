using System.Text.Json.Serialization;
using MstInterop.Core;

namespace MstInterop;

/// <summary>The options of <see cref="Mst.Compare"/>. Naming any covariate turns on the logistic-Cox model.</summary>
public sealed record CompareOptions : AnalysisOptions
{
    /// <summary>The two groups; every difference is First − Second. Null means the data's two labels, sorted.</summary>
    [JsonConverter(typeof(PairConverter<string>))]
    public (string First, string Second)? Groups { get; init; }

    /// <summary>
    /// The number of permutations, or 0 for no permutation test. Null means 9999 without covariates and 0 with them.
    /// </summary>
    public int? Permutations { get; init; }

    /// <summary>The number of bootstrap resamples of each group within each permutation. The default is 100.</summary>
    public int InnerBootstrap { get; init; } = 100;

    /// <summary>The alternative hypothesis of every contrast. The default is two-sided.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>
    /// The difference in MST under the null hypothesis. Other differences are tested against 0, and the ratio against
    /// 1.
    /// </summary>
    public double NullValue { get; init; }

    /// <summary>How a two-sided permutation test treats its tails. The default doubles the smaller.</summary>
    public TwoSidedRule TwoSided { get; init; }

    /// <summary>If set, adds the difference in restricted mean survival time up to this time.</summary>
    public double? RmstHorizon { get; init; }

    /// <summary>If set, adds the difference in utility with these weights.</summary>
    public UtilityWeights? Utility { get; init; }

    /// <summary>
    /// Adds a wider interval for the difference in MST that allows for an unseen tail. Without covariates only.
    /// </summary>
    public bool SmallSample { get; init; }

    /// <summary>Whether the groups are compared by models, and not by Kaplan-Meier.</summary>
    [JsonIgnore]
    public bool IsAdjusted => !AllCovariates.IsEmpty;

    internal int PermutationCount => Permutations ?? (IsAdjusted ? 0 : 9999);

    /// <inheritdoc/>
    public override void Validate()
    {
        base.Validate();
        Refusal.Require(
            At.IsEmpty || IsAdjusted,
            "A profile was given, but no covariates.",
            "Name the covariates too.");
        Refusal.Require(
            !SmallSample || !IsAdjusted,
            "The small-sample interval is for comparisons without covariates.");
    }

    /// <inheritdoc/>
    public override ContrastPlan ToPlan()
    {
        var plan = base.ToPlan();
        return plan with
        {
            Quantities =
            [
                .. plan.Quantities,
                .. Utility is null ? [] : new[] { Quantity.UtilityDifference },
                .. RmstHorizon is null ? [] : new[] { Quantity.RmstDifference },
            ],
            Targets = plan.Targets with { RestrictedTo = RmstHorizon },
            Utility = Utility,
            Hypothesis = Hypothesis.Create(Level, Alternative, NullValue, TwoSided).OrThrow(),
            Permutations = PermutationCount,
            Variance = IsAdjusted ? Variance : VarianceMethod.Information,
            InnerBootstrap = InnerBootstrap,
            SmallSample = SmallSample,
        };
    }
}
