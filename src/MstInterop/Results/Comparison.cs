using System.Text.Json.Serialization;
using MstInterop.Storage;

namespace MstInterop;

/// <summary>
/// Groups compared. With two, every difference is the first of <see cref="AnalysisResult.Groups"/> minus the second.
/// With more, each row names its pair, and <see cref="Pairs"/> has each as a comparison of two.
/// </summary>
public sealed record Comparison : AnalysisResult
{
    private readonly OptionsUsed<CompareOptions> options = new(new());
    private readonly Contents<Contrast> contrasts;
    private readonly Contents<BreakEven> breakEvens;
    private readonly Contents<TippingPoint> sensitivity;
    private readonly Contents<GlobalTest> globalTests;
    private readonly Contents<TermBalance> balance;

    /// <summary>The options used, with the groups, the profiles and the number of permutations filled in.</summary>
    public CompareOptions Options { get => options.Value; init => options = new(value); }

    /// <summary>
    /// Every contrast: by pair, then by profile in the order given, then by quantity, then by method. Standardized ones
    /// come before the profiles.
    /// </summary>
    public ImmutableArray<Contrast> Contrasts { get => contrasts; init => contrasts = value; }

    /// <summary>
    /// With utility weights, where the preferred group changes: one entry for each profile, or one without covariates.
    /// </summary>
    public ImmutableArray<BreakEven> BreakEvens { get => breakEvens; init => breakEvens = value; }

    /// <summary>
    /// How many late events would change each conclusion. It is filled if the options ask for it, or if follow-up is
    /// warned of and there is no horizon.
    /// </summary>
    public ImmutableArray<TippingPoint> Sensitivity { get => sensitivity; init => sensitivity = value; }

    /// <summary>With three or more groups, the tests that all have one MST, and one cure fraction.</summary>
    public ImmutableArray<GlobalTest> GlobalTests { get => globalTests; init => globalTests = value; }

    /// <summary>
    /// For context, the unadjusted log-rank test of all groups. Null under weights, entry times or clusters.
    /// </summary>
    public Core.LogRank? LogRank { get; init; }

    /// <summary>With a propensity, how far the groups differ in each term, before and after weighting.</summary>
    public ImmutableArray<TermBalance> Balance { get => balance; init => balance = value; }

    /// <summary>Each pair that was compared, as a comparison of two groups. With two groups it is this one.</summary>
    [JsonIgnore]
    public ImmutableArray<Comparison> Pairs => Groups.Length <= 2
        ? [this]
        : [.. Contrasts.Select(row => (row.Group1 ?? "", row.Group2 ?? "")).Distinct().Select(OfPair)];

    /// <inheritdoc/>
    [JsonIgnore]
    public override AnalysisOptions Settings => Options;

    /// <summary>Reads a comparison that this or any earlier release stored.</summary>
    /// <param name="json">The text of <see cref="AnalysisResult.ToJson"/>.</param>
    /// <param name="name">Its file's name, for messages.</param>
    /// <exception cref="MstException">It is not a comparison, or is incomplete.</exception>
    public static new Comparison FromJson(string json, string? name = null) =>
        Json.Read(json, "result", name, ResultReader.ReadComparison);

    /// <summary>The contrast of two groups that the report leads with: the one by the primary method.</summary>
    /// <param name="quantity">What is compared.</param>
    /// <param name="profile">
    /// A profile's place in the options, from 0. Null takes any standardized row, or else 0.
    /// </param>
    /// <exception cref="MstException">The options did not ask for that contrast.</exception>
    public Contrast GetPrimary(Quantity quantity, int? profile = null) =>
        profile is null && Contrasts.Any(row => row.Quantity == quantity && row.IsStandardized)
            ? GetStandardized(quantity)
            : GetContrast(quantity, PrimaryMethod(quantity), profile ?? 0);

    /// <summary>Finds one contrast of two groups that is not standardized.</summary>
    /// <param name="quantity">What is compared.</param>
    /// <param name="method">By which method.</param>
    /// <param name="profile">The profile's place in the options, from 0.</param>
    /// <exception cref="MstException">The options did not ask for that contrast.</exception>
    public Contrast GetContrast(Quantity quantity, InferenceMethod method = InferenceMethod.Asymptotic, int profile = 0)
    {
        Refusal.Require(Groups.Length <= 2, "There are several pairs of groups.", "Ask one of the Pairs.");
        var rows = Contrasts.Where(row => row.Quantity == quantity && row.Method == method && !row.IsStandardized);
        var name = $"{Words.Name(method, ' ')} {Words.Name(quantity, ' ')}";
        return rows.ElementAtOrDefault(profile)
            ?? throw Refusal.OfOption($"The options did not ask for the {name} at profile {profile}.");
    }

    /// <summary>
    /// The method to report for a quantity, which the options fix before any result is seen: the small-sample interval
    /// if there is one, or else the permutation test, or else the asymptotic one.
    /// </summary>
    /// <param name="quantity">What is compared.</param>
    public InferenceMethod PrimaryMethod(Quantity quantity) => Options switch
    {
        { SmallSample: true } when quantity == Quantity.MstDifference => InferenceMethod.SmallSample,
        { PermutationCount: > 0 } => InferenceMethod.Permutation,
        _ => InferenceMethod.Asymptotic,
    };

    /// <summary>Finds one contrast that is averaged over all subjects.</summary>
    /// <param name="quantity">What is compared.</param>
    /// <exception cref="MstException">The options did not ask for that contrast.</exception>
    public Contrast GetStandardized(Quantity quantity) =>
        Contrasts.FirstOrDefault(row => row.Quantity == quantity && row.IsStandardized)
        ?? throw Refusal.OfOption($"The options did not ask for the standardized {Words.Name(quantity, ' ')}.");

    /// <inheritdoc/>
    public override string ToString()
    {
        var labels = string.Join(" against ", Groups.Select(group => group.Label));
        var heading = $"{labels}, with {Words.Level(Options.Level)} intervals:";
        return Describe([heading, .. GlobalTests, .. Contrasts, .. BreakEvens, .. Sensitivity]);
    }

    private Comparison OfPair((string First, string Second) pair)
    {
        string[] labels = [pair.First, pair.Second];
        return this with
        {
            Options = Options.OfPair(pair),
            Groups = [.. labels.SelectMany(label => Groups.Where(group => group.Label == label))],
            Models = [.. labels.SelectMany(label => Models.Where(model => model.Group == label))],
            Contrasts = [.. Contrasts.Where(row => (row.Group1, row.Group2) == pair)],
            BreakEvens = [.. BreakEvens.Where(row => (row.Group1, row.Group2) == pair)],
            Sensitivity = [.. Sensitivity.Where(row => (row.Group1, row.Group2) == pair)],
            GlobalTests = [],
            LogRank = null,
        };
    }
}
