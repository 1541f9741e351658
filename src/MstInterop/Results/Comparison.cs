namespace MstInterop;

/// <summary>Two groups compared. Every difference is the first of <see cref="AnalysisResult.Groups"/> minus the second.</summary>
public sealed class Comparison : AnalysisResult
{
    internal Comparison(CompareOptions options) => Options = options;

    /// <summary>The options used, with the groups, the profiles and the number of permutations filled in.</summary>
    public CompareOptions Options { get; }

    /// <summary>Every contrast: by profile in the order given, then by quantity, then by method.</summary>
    public ImmutableArray<Contrast> Contrasts { get; internal init; } = [];

    /// <summary>With utility weights, where the preferred group changes: one entry for each profile, or one without covariates.</summary>
    public ImmutableArray<BreakEven> BreakEvens { get; internal init; } = [];

    internal override AnalysisOptions Settings => Options;

    /// <summary>Finds one contrast.</summary>
    /// <param name="quantity">What is compared.</param>
    /// <param name="method">By which method.</param>
    /// <param name="profile">The profile's place in the options, from 0.</param>
    /// <exception cref="MstException">The options did not ask for that contrast.</exception>
    public Contrast GetContrast(Quantity quantity, InferenceMethod method = InferenceMethod.Asymptotic, int profile = 0) =>
        Contrasts.Where(contrast => contrast.Quantity == quantity && contrast.Method == method).ElementAtOrDefault(profile)
        ?? throw MstException.BadOption($"The options did not ask for the {Words.Name(method, ' ')} {Words.Name(quantity, ' ')} at profile {profile}.");

    /// <inheritdoc/>
    public override string ToString() => Describe([$"{Groups[0].Label} against {Groups[1].Label}, with {Words.Level(Options.Level)} intervals:", .. Contrasts, .. BreakEvens]);
}

/// <summary>How the preferred group depends on the utility's weights, by the point estimates.</summary>
public sealed record BreakEven
{
    internal BreakEven()
    {
    }

    /// <summary>The profile, or null without covariates.</summary>
    public Profile? At { get; internal init; }

    /// <summary>The ratio w₁ / w₂, in units of time, at which the utilities are equal. Null if no positive weights change the preference.</summary>
    public double? Ratio { get; internal init; }

    /// <summary>The group preferred above that ratio, or at all positive weights if there is none. Null if neither is.</summary>
    public string? Preferred { get; internal init; }

    /// <inheritdoc/>
    public override string ToString() => (At is null ? "" : $"At {At}: ") + (
        Preferred is null ? "The utility prefers neither group."
        : Ratio is null ? $"The utility prefers {Preferred} at all positive weights."
        : $"The utility prefers {Preferred} when a cure is worth more than {Words.Number(Ratio)} time units (w1 / w2), and the other group below that.");
}
