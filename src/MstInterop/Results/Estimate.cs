using MstInterop.Core.Inference;

namespace MstInterop;

/// <summary>A value with its standard error and two-sided interval. What does not exist is null, and a warning says why.</summary>
public sealed record Estimate
{
    internal Estimate()
    {
    }

    /// <summary>The estimate.</summary>
    public double? Value { get; internal init; }

    /// <summary>Its standard error, on the same scale.</summary>
    public double? StandardError { get; internal init; }

    /// <summary>The interval's lower limit.</summary>
    public double? Lower { get; internal init; }

    /// <summary>The interval's upper limit.</summary>
    public double? Upper { get; internal init; }

    internal static Estimate None { get; } = new();

    internal static double? Finite(double? value) => value is { } x && double.IsFinite(x) ? x : null;

    internal static Estimate Of(Inferred inferred) => double.IsFinite(inferred.Estimate)
        ? new() { Value = inferred.Estimate, StandardError = Finite(inferred.StandardError), Lower = Finite(inferred.Lower), Upper = Finite(inferred.Upper) }
        : None;

    internal static Estimate OfTime(Moment time, double level) => Of(new Hypothesis(level).Wald(time).Within(0, double.PositiveInfinity));

    /// <inheritdoc/>
    public override string ToString() => $"{Words.Number(Value)} ({Words.Interval(Lower, Upper)})";
}
