using MstInterop.Core;

namespace MstInterop;

/// <summary>
/// A value with its standard error and two-sided interval. What does not exist is null, and a warning says why.
/// </summary>
public sealed record Estimate
{
    /// <summary>The estimate.</summary>
    public double? Value { get; init; }

    /// <summary>Its standard error, on the same scale.</summary>
    public double? StandardError { get; init; }

    /// <summary>The interval's lower limit.</summary>
    public double? Lower { get; init; }

    /// <summary>The interval's upper limit.</summary>
    public double? Upper { get; init; }

    /// <summary>Whether it is infinite, as the MST of a heavy-tailed law is. It then has no value.</summary>
    public bool IsInfinite { get; init; }

    internal static Estimate None { get; } = new();

    internal static double? Finite(double? value) => value is { } x && double.IsFinite(x) ? x : null;

    internal static Estimate Of(Inferred inferred) => new()
    {
        Value = inferred.Estimate,
        StandardError = inferred.StandardError,
        Lower = Finite(inferred.Lower),
        Upper = Finite(inferred.Upper),
    };

    /// <inheritdoc/>
    public override string ToString() =>
        IsInfinite ? "infinite" : $"{Words.Number(Value)} ({Words.Interval(Lower, Upper)})";
}
