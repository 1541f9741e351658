using System.ComponentModel;
using System.Text.Json.Serialization;
using MstInterop.Core;

namespace MstInterop;

/// <summary>
/// The options of <see cref="Mst.Compare"/>. Naming a model or any covariate turns on a model for each group.
/// </summary>
public sealed record CompareOptions : AnalysisOptions
{
    private readonly Contents<string> groupList;
    private readonly Contents<string> propensity;
    private readonly Contents<string> strata;
    private readonly Contents<string> competingValues;
    private readonly Contents<string> averagedGroups;

    /// <summary>Two groups; every difference is First − Second. Null means all the data's labels, sorted.</summary>
    [JsonConverter(typeof(PairConverter<string>))]
    public (string First, string Second)? Groups { get; init; }

    /// <summary>In place of <see cref="Groups"/>: three or more. Each is compared with every later one.</summary>
    public ImmutableArray<string> GroupList { get => groupList; init => groupList = value; }

    /// <summary>The one group to compare each other group with. Every difference is then the other minus it.</summary>
    public string? Control { get; init; }

    /// <summary>
    /// Weighs the Kaplan-Meier curves by the inverse of a logistic probability of each subject's group, given these
    /// covariates. <see cref="AnalysisOptions.Variance"/> is then the bootstrap or the sandwich.
    /// </summary>
    public ImmutableArray<string> Propensity { get => propensity; init => propensity = value; }

    /// <summary>Whom the propensity's weights stand for. The default is all subjects.</summary>
    public PropensityTarget Target { get; init; }

    /// <summary>
    /// The labels among <see cref="SurvivalData.Causes"/> that are competing events. The cured then have no event of
    /// any kind, and the MST is that of the other events, whose share is compared too. For Kaplan-Meier only.
    /// </summary>
    public ImmutableArray<string> CompetingValues { get => competingValues; init => competingValues = value; }

    /// <summary>Adds the models' contrasts averaged over the covariates of all subjects.</summary>
    public bool Standardize { get; init; }

    /// <summary>The data's covariates within whose combined levels the labels are permuted.</summary>
    public ImmutableArray<string> Strata { get => strata; init => strata = value; }

    /// <summary>
    /// The number of permutations, or 0 for no permutation test. Null means 9999, or 0 with a model, weights or
    /// clusters.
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
    public bool UsesModel => IsAdjusted || Model is not null || Estimator is not null;

    internal int PermutationCount =>
        Permutations ?? (UsesModel || HasPropensity || (Weights ?? Cluster) is not null ? 0 : 9999);

    internal bool HasPropensity => !Propensity.IsEmpty;

    /// <summary>The groups that were named, in their order.</summary>
    internal ImmutableArray<string> NamedGroups => Groups is var (first, second) ? [first, second] : GroupList;

    private protected override IEnumerable<string> OwnColumns => [.. Propensity, .. Strata];

    /// <summary>
    /// The options that compare two of several groups alone, once the profiles and horizon are filled in.
    /// </summary>
    internal CompareOptions OfPair((string, string) pair) =>
        this with
        {
            Groups = pair,
            GroupList = [],
            Control = null,
            AutoHorizon = false,
            AveragedGroups = LifeYears is null ? [] : GroupList,
        };

    /// <summary>For a pair among several groups: all of them, as life-years are over all their subjects.</summary>
    internal ImmutableArray<string> AveragedGroups { get => averagedGroups; private init => averagedGroups = value; }

    /// <summary>These options as a result holds them.</summary>
    internal CompareOptions Filled(ImmutableArray<Profile> profiles) =>
        this with { Permutations = PermutationCount, At = IsAdjusted ? profiles : [] };

    /// <inheritdoc/>
    public override void Validate()
    {
        base.Validate();
        Refusal.Require(Groups is null || GroupList.IsEmpty, "", "Give either Groups or GroupList.");
        Refusal.Require(Enum.IsDefined(Target), "The propensity's target is unknown.");
        Refusal.Require(GroupList.Length != 1, "A comparison needs two groups.", "Name more with {groups}.");
        Refusal.Require(
            !Standardize || IsAdjusted,
            "There are no covariates to average over.",
            "Name {covariates}, or leave out {standardize}.");
        Refusal.Require(
            Strata.IsEmpty || PermutationCount > 0,
            "Strata act on the permutation test, and there is none.",
            "Ask for {permutations}, or leave out {strata}.");
        Refusal.Require(
            At.IsEmpty || IsAdjusted,
            "A profile was given, but no covariates.",
            "Name the covariates too.");
        Refusal.Require(
            LateTime is null or (> 0 and < double.PositiveInfinity),
            "The late time must be finite and above 0.");
        Refusal.Require(
            !Sensitivity || !(UsesModel || HasPropensity || Cluster is not null) || Landmark is null,
            "An adjusted, modelled or clustered mean time after a landmark has no sensitivity analysis.",
            "Give either {sensitivity} or {landmark}.");
    }

    /// <inheritdoc/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public override ContrastPlan ToPlan()
    {
        var plan = base.ToPlan();
        return plan with
        {
            Quantities =
            [
                .. plan.Quantities,
                .. CompetingValues.IsEmpty ? [] : new[] { Quantity.EventShareDifference },
                .. Utility is null ? [] : new[] { Quantity.UtilityDifference },
                .. RmstHorizon is null ? [] : new[] { Quantity.RmstDifference },
            ],
            Targets = plan.Targets with { RestrictedTo = RmstHorizon },
            Utility = Utility,
            Hypothesis = Hypothesis.Create(Level, Alternative, NullValue, TwoSided).OrThrow(),
            Permutations = PermutationCount,
            Variance = UsesModel || HasPropensity ? Variance : VarianceMethod.Information,
            InnerBootstrap = InnerBootstrap,
            SmallSample = SmallSample,
        };
    }
}
