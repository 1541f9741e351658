using System.Text.Json.Serialization;
using MstInterop.Storage;

namespace MstInterop;

/// <summary>
/// Two groups compared. Every difference is the first of <see cref="AnalysisResult.Groups"/> minus the second.
/// </summary>
public sealed record Comparison : AnalysisResult
{
    private readonly OptionsUsed<CompareOptions> options = new(new());
    private readonly Contents<Contrast> contrasts;
    private readonly Contents<BreakEven> breakEvens;
    private readonly Contents<TippingPoint> sensitivity;

    /// <summary>The options used, with the groups, the profiles and the number of permutations filled in.</summary>
    public CompareOptions Options { get => options.Value; init => options = new(value); }

    /// <summary>Every contrast: by profile in the order given, then by quantity, then by method.</summary>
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

    /// <inheritdoc/>
    [JsonIgnore]
    public override AnalysisOptions Settings => Options;

    /// <summary>Reads a comparison that this or any earlier release stored.</summary>
    /// <param name="json">The text of <see cref="AnalysisResult.ToJson"/>.</param>
    /// <param name="name">Its file's name, for messages.</param>
    /// <exception cref="MstException">It is not a comparison, or is incomplete.</exception>
    public static new Comparison FromJson(string json, string? name = null) =>
        Json.Read(json, "result", name, ResultReader.ReadComparison);

    /// <summary>Finds one contrast.</summary>
    /// <param name="quantity">What is compared.</param>
    /// <param name="method">By which method.</param>
    /// <param name="profile">The profile's place in the options, from 0.</param>
    /// <exception cref="MstException">The options did not ask for that contrast.</exception>
    public Contrast GetContrast(Quantity quantity, InferenceMethod method = InferenceMethod.Asymptotic, int profile = 0)
    {
        var rows = Contrasts.Where(contrast => contrast.Quantity == quantity && contrast.Method == method);
        var name = $"{Words.Name(method, ' ')} {Words.Name(quantity, ' ')}";
        return rows.ElementAtOrDefault(profile)
            ?? throw Refusal.OfOption($"The options did not ask for the {name} at profile {profile}.");
    }

    /// <inheritdoc/>
    public override string ToString()
    {
        var labels = string.Join(" against ", Groups.Select(group => group.Label));
        return Describe(
            [$"{labels}, with {Words.Level(Options.Level)} intervals:", .. Contrasts, .. BreakEvens, .. Sensitivity]);
    }
}
