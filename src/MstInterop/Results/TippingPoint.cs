namespace MstInterop;

/// <summary>
/// How many of those who count as cured in one group would have to have a late event to change the asymptotic
/// conclusion on a difference.
/// </summary>
public sealed record TippingPoint
{
    private readonly Detail<Lazy<ImmutableArray<TippingStep>>?> curve;

    /// <summary>The difference in MST, or in cure.</summary>
    public Quantity Quantity { get; init; }

    /// <summary>The group that has the late events.</summary>
    public string Group { get; init; } = "";

    /// <summary>With three or more groups, the first of the pair that it is about.</summary>
    public string? Group1 { get; init; }

    /// <summary>With three or more groups, the second of that pair.</summary>
    public string? Group2 { get; init; }

    /// <summary>The profile, or null without covariates and for standardized estimates.</summary>
    public Profile? At { get; init; }

    /// <summary>What its numbers mean.</summary>
    public Estimand Estimand { get; init; } = new();

    /// <summary>When the late events happen.</summary>
    public double LateTime { get; init; }

    /// <summary>The smallest share of the group's cured that changes the conclusion, or null if none does.</summary>
    public double? Share { get; init; }

    /// <summary>That share as a number of the group's subjects.</summary>
    public double? Events { get; init; }

    /// <summary>The group that is clearly higher as the data stand, or null if neither is.</summary>
    public string? HigherBefore { get; init; }

    /// <summary>The same at that share.</summary>
    public string? HigherAfter { get; init; }

    /// <summary>The difference at shares from 0 to 1, to plot. Empty in a stored result.</summary>
    public ImmutableArray<TippingStep> Curve { get => curve.Value?.Value ?? []; init => curve = new(new(value)); }

    internal Func<ImmutableArray<TippingStep>> LazyCurve { init => curve = new(new(value)); }

    /// <inheritdoc/>
    public override string ToString()
    {
        static string Verdict(string? higher) => higher is null ? "no clear difference" : $"higher in {higher}";
        var subject = (Group1 is null ? "" : $"{Group1} against {Group2}, ")
            + (Estimand is { Population: TargetPopulation.Everyone, IsModelled: true } ? "standardized, " : "")
            + $"{Estimand.Label(Quantity)}{(At is null ? "" : $" at {At}")}";
        return Share is null
            ? $"{subject}: {Verdict(HigherBefore)}, however many on {Group}'s plateau have a late event."
            : $"{subject}: from {Verdict(HigherBefore)} to {Verdict(HigherAfter)} if {Words.Percent(Share)} of "
                + $"{Group}'s plateau (about {Words.Count((long)Math.Ceiling(Events ?? 0), "subject")}) have the event "
                + $"at {Words.Number(LateTime)}.";
    }
}

/// <summary>A difference with its asymptotic interval, if a share of one group's cured have a late event.</summary>
/// <param name="Share">The share.</param>
/// <param name="Estimate">The difference.</param>
/// <param name="Lower">Its lower limit, if it has one.</param>
/// <param name="Upper">Its upper limit, if it has one.</param>
public readonly record struct TippingStep(double Share, double? Estimate, double? Lower, double? Upper);
