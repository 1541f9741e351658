namespace MstInterop;

/// <summary>How the preferred group depends on the utility's weights, by the point estimates.</summary>
public sealed record BreakEven
{
    /// <summary>With three or more groups, the first of the pair that it is about.</summary>
    public string? Group1 { get; init; }

    /// <summary>With three or more groups, the second of that pair.</summary>
    public string? Group2 { get; init; }

    /// <summary>The profile, or null without covariates and for standardized estimates.</summary>
    public Profile? At { get; init; }

    /// <summary>What its numbers mean.</summary>
    public Estimand Estimand { get; init; } = new();

    /// <summary>
    /// The ratio w₁ / w₂, in units of time, at which the utilities are equal. Null if no positive weights change the
    /// preference.
    /// </summary>
    public double? Ratio { get; init; }

    /// <summary>
    /// The group preferred above that ratio, or at all positive weights if there is none. Null if neither is.
    /// </summary>
    public string? Preferred { get; init; }

    /// <inheritdoc/>
    public override string ToString()
    {
        var preference = (Preferred, Ratio) switch
        {
            (null, _) => "The utility prefers neither group.",
            (_, null) => $"The utility prefers {Preferred} at all positive weights.",
            _ => $"The utility prefers {Preferred} when a cure is worth more than {Words.Number(Ratio)} time units "
                + "(w1 / w2), and the other group below that.",
        };
        var pair = Group1 is null ? "" : $"{Group1} against {Group2}: ";
        return pair + (At is null ? preference : $"At {At}: {preference}");
    }
}
