namespace MstInterop;

/// <summary>
/// One quantity compared between the groups by one method. What does not exist or is unbounded is null, and a warning
/// says why.
/// </summary>
public sealed record Contrast
{
    /// <summary>What is compared.</summary>
    public Quantity Quantity { get; init; }

    /// <summary>How the test and the interval were found.</summary>
    public InferenceMethod Method { get; init; }

    /// <summary>With three or more groups, the first of the pair that it is about.</summary>
    public string? Group1 { get; init; }

    /// <summary>With three or more groups, the second of that pair.</summary>
    public string? Group2 { get; init; }

    /// <summary>Whether it is a model's contrast averaged over all subjects.</summary>
    public bool IsStandardized { get; init; }

    /// <summary>The covariate values that it holds at, or null if it holds at none.</summary>
    public Profile? At { get; init; }

    /// <summary>What its numbers mean.</summary>
    public Estimand Estimand { get; init; } = new();

    /// <summary>The first group's value.</summary>
    public double? First { get; init; }

    /// <summary>The second group's value.</summary>
    public double? Second { get; init; }

    /// <summary>First − Second, or First / Second for a ratio.</summary>
    public double? Estimate { get; init; }

    /// <summary>The estimate's standard error, on the same scale.</summary>
    public double? StandardError { get; init; }

    /// <summary>The studentized statistic. A ratio's is on the log scale, and Klein's on the log-log scale.</summary>
    public double? Statistic { get; init; }

    /// <summary>Under clusters, the degrees of freedom of Student's t. Otherwise null.</summary>
    public int? DegreesOfFreedom { get; init; }

    /// <summary>The p-value.</summary>
    public double? PValue { get; init; }

    /// <summary>With three or more groups, the p-value after Holm's adjustment over the pairs.</summary>
    public double? AdjustedPValue { get; init; }

    /// <summary>The interval's lower limit.</summary>
    public double? Lower { get; init; }

    /// <summary>The interval's upper limit.</summary>
    public double? Upper { get; init; }

    /// <summary>The resamples behind the test, or null if it is asymptotic.</summary>
    public Resampling? Resampling { get; init; }

    /// <inheritdoc/>
    public override string ToString() =>
        (Group1 is null ? "" : $"{Group1} against {Group2}, ")
        + (IsStandardized ? "standardized, " : "")
        + $"{Estimand.Label(Quantity)}{(At is null ? "" : $" at {At}")}, "
        + $"{Words.Name(Method, ' ')} {(Quantity == Quantity.MstRatio ? "ratio" : "difference")}: "
        + $"{Words.Number(Estimate)} ({Words.Interval(Lower, Upper)}), p {Words.PValue(PValue)}"
        + (AdjustedPValue is null ? "" : $", adjusted {Words.PValue(AdjustedPValue)}");
}
