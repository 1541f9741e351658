using MstInterop.Core;

namespace MstInterop;

/// <summary>
/// A test that a quantity is the same in all groups. What does not exist is null, and a warning says why.
/// </summary>
public sealed record GlobalTest
{
    /// <summary>The difference in MST, in cure, or in the share with an event of interest.</summary>
    public Quantity Quantity { get; init; }

    /// <summary>By the chi-squared law, or by permuting all labels.</summary>
    public InferenceMethod Method { get; init; }

    /// <summary>The covariate values that it holds at, or null if it is not adjusted.</summary>
    public Profile? At { get; init; }

    /// <summary>What its numbers mean.</summary>
    public Estimand Estimand { get; init; } = new();

    /// <summary>The sum of the squared distances of the groups from their mean, each over its variance.</summary>
    public double? Statistic { get; init; }

    /// <summary>The number of groups less one.</summary>
    public int DegreesOfFreedom { get; init; }

    /// <summary>The p-value.</summary>
    public double? PValue { get; init; }

    /// <summary>The permutations behind the test, or null if it is asymptotic.</summary>
    public Resampling? Resampling { get; init; }

    /// <inheritdoc/>
    public override string ToString() =>
        $"all groups, {Estimand.Label(Quantity)}{(At is null ? "" : $" at {At}")}, {Words.Name(Method, ' ')}: "
        + $"W {Words.Number(Statistic)} on {DegreesOfFreedom} df, p {Words.PValue(PValue)}";

    internal static GlobalTest Of(GlobalRow row, CompareOptions options) => new()
    {
        Quantity = row.Quantity,
        Method = row.Method,
        At = options.At.ElementAtOrDefault(row.Profile),
        Statistic = row.Inferred.Statistic,
        DegreesOfFreedom = options.GroupList.Length - 1,
        PValue = row.Inferred.PValue,
        Resampling = row.Inferred.Resampling,
    };
}
