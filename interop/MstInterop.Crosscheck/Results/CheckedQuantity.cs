namespace MstInterop;

/// <summary>What R computed a quantity from.</summary>
public enum CheckBasis
{
    /// <summary>The rows and the settings alone.</summary>
    Data,

    /// <summary>The rows, with our random draws: assignments, bootstrap counts or exponential variates.</summary>
    OurDraws,

    /// <summary>The values that we found in all resamples, of which R repeats only the first.</summary>
    OurValues,
}

/// <summary>One quantity in .NET and in R. For a curve, a matrix or resamples, the point that agrees least.</summary>
public sealed record CheckedQuantity
{
    /// <summary>Its name, such as <c>mst_difference.permutation.p_value</c>.</summary>
    public string Quantity { get; init; } = "";

    /// <summary>Among subgroups, the value of the one that it is of. Its name then starts with that too.</summary>
    public string? Subgroup { get; init; }

    /// <summary>Our value, or null if we have none.</summary>
    public double? Ours { get; init; }

    /// <summary>R's value, or null if it has none.</summary>
    public double? R { get; init; }

    /// <summary>Ours − R.</summary>
    public double? Difference => Ours - R;

    /// <summary>The largest absolute difference that passes, or null if the quantity was not checked.</summary>
    public double? Tolerance { get; init; }

    /// <summary>Whether the two agree, or null if R could not check it. A value on one side only fails.</summary>
    public bool? Passed { get; init; }

    /// <summary>What R computed it from.</summary>
    public CheckBasis Basis { get; init; }

    /// <summary>What was compared, or why nothing was.</summary>
    public string? Note { get; init; }

    /// <summary><c>passed</c>, <c>failed</c> or <c>not checked</c>.</summary>
    public string Verdict => Passed switch
    {
        true => "passed",
        false => "failed",
        null => "not checked",
    };

    /// <inheritdoc/>
    public override string ToString()
    {
        static string Text(double? value) => value is { } number ? Words.Exact(number) : "none";
        var inR = Passed is null ? "" : $", {Text(R)} in R, tolerance {Words.Number(Tolerance)}";
        return $"{Quantity} {Verdict}: {Text(Ours)} in .NET{inR}{(Note is null ? "" : $" ({Note})")}";
    }
}
