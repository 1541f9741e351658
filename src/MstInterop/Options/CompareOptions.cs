using System.Text.Json.Serialization;
using MstInterop.Core;

namespace MstInterop;

/// <summary>
/// The options of <see cref="Mst.Compare"/>. Naming a model or any covariate turns on a model for each group.
/// </summary>
public sealed record CompareOptions : AnalysisOptions
{
    /// <summary>The two groups; every difference is First − Second. Null means the data's two labels, sorted.</summary>
    [JsonConverter(typeof(PairConverter<string>))]
    public (string First, string Second)? Groups { get; init; }

    /// <summary>
    /// The number of permutations, or 0 for no permutation test. Null means 9999 by Kaplan-Meier and 0 with a model.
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
    /// Adds wider intervals for the MSTs and their difference that allow for an unseen tail. For Kaplan-Meier only.
    /// </summary>
    public bool SmallSample { get; init; }

    /// <summary>
    /// Adds how many late events among the cured would change each conclusion, even if follow-up is supported.
    /// </summary>
    public bool Sensitivity { get; init; }

    /// <summary>When those late events happen. Null means 1.5 times the last time of all.</summary>
    public double? LateTime { get; init; }

    /// <summary>Whether there are covariates.</summary>
    [JsonIgnore]
    public bool IsAdjusted => !AllCovariates.IsEmpty;

    /// <summary>Whether the groups are compared by models, and not by Kaplan-Meier.</summary>
    [JsonIgnore]
    public bool UsesModel => IsAdjusted || Model is not null;

    internal int PermutationCount => Permutations ?? (UsesModel ? 0 : 9999);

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
        Refusal.Require(
            LateTime is null or (> 0 and < double.PositiveInfinity),
            "The late time must be finite and above 0.");
        Refusal.Require(
            !(Sensitivity || LateTime is not null) || (Horizon is null && !AutoHorizon),
            "Late events change nothing before a horizon.",
            $"Give either {(Sensitivity ? "{sensitivity}" : "{late_time}")} or {{horizon}}.");
        Refusal.Require(
            !Sensitivity || !UsesModel || Landmark is null,
            "A model's mean time after a landmark has no sensitivity analysis.",
            "Give either {sensitivity} or {landmark}.");
        Refusal.Require(!SmallSample || !UsesModel, "", "Give either {small_sample} or {model}.");
        Refusal.Require(
            UsesModel || (Link == IncidenceLink.Logit && !Firth),
            "Kaplan-Meier has no incidence model.",
            $"Name covariates or a {{model}}, or leave out {(Firth ? "{firth}" : "{link}")}.");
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
            Variance = UsesModel ? Variance : VarianceMethod.Information,
            InnerBootstrap = InnerBootstrap,
            SmallSample = SmallSample,
        };
    }
}
