namespace MstInterop.Core;

/// <summary>One group's fit, and what it says at the profiles.</summary>
/// <param name="Fit">The fit.</param>
/// <param name="Estimates">Its estimates.</param>
public sealed record FittedGroup(Fit Fit, Estimates Estimates);

/// <summary>One quantity compared between the groups by one method.</summary>
/// <param name="Quantity">What is compared.</param>
/// <param name="Method">How the test and the interval were found.</param>
/// <param name="Profile">The profile's place among the targets, from 0.</param>
/// <param name="First">The first group's value.</param>
/// <param name="Second">The second group's value.</param>
/// <param name="Inferred">First − Second, or First / Second for a ratio, with its test and interval.</param>
public sealed record ContrastRow(
    Quantity Quantity,
    InferenceMethod Method,
    int Profile,
    double? First,
    double? Second,
    Inferred Inferred)
{
    /// <summary>
    /// That of the two groups' values. It is 0 unless clusters or an <see cref="Adjustment"/> tie them together.
    /// </summary>
    public double Correlation { get; init; }
}

/// <summary>Two groups compared.</summary>
/// <param name="First">The first group.</param>
/// <param name="Second">The second group.</param>
public sealed record ContrastSet(FittedGroup First, FittedGroup Second)
{
    private readonly Contents<ContrastRow> rows;

    /// <summary>By profile, then by quantity, then by method. Life-years come once, with the last profile.</summary>
    public ImmutableArray<ContrastRow> Rows { get => rows; init => rows = value; }

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join('\n', Rows.Select(row => $"{row.Quantity}, {row.Method}, profile {row.Profile}: {row.Inferred}"));
}
