namespace MstInterop.Core;

/// <summary>
/// An estimate with its test and interval. What does not exist is null, and an open side is infinite.
/// </summary>
public sealed record Inferred
{
    /// <summary>The estimate.</summary>
    public double? Estimate { get; init; }

    /// <summary>Its standard error, on the same scale.</summary>
    public double? StandardError { get; init; }

    /// <summary>The test's statistic.</summary>
    public double? Statistic { get; init; }

    /// <summary>The p-value.</summary>
    public double? PValue { get; init; }

    /// <summary>The interval's lower limit.</summary>
    public double? Lower { get; init; }

    /// <summary>The interval's upper limit.</summary>
    public double? Upper { get; init; }

    /// <summary>The resamples behind the test, if any.</summary>
    public Resampling? Resampling { get; init; }

    /// <inheritdoc/>
    public override string ToString()
    {
        var interval = Lower is null && Upper is null ? "" : $" ({Words.Interval(Finite(Lower), Finite(Upper))})";
        return $"{Words.Number(Estimate)}{interval}, p {Words.PValue(PValue)}";
    }

    internal static double? Finite(double? value) => value is { } x && double.IsFinite(x) ? x : null;

    internal static Inferred PointOnly(Moment moment) => double.IsFinite(moment.Value)
        ? new() { Estimate = moment.Value, StandardError = Finite(moment.StandardError) }
        : new();

    internal Inferred Between((double Lower, double Upper) limits) =>
        this with { Lower = limits.Lower, Upper = limits.Upper };

    internal Inferred WithLimits(Func<double, double> change) => this with
    {
        Lower = Lower is { } lower ? change(lower) : null,
        Upper = Upper is { } upper ? change(upper) : null,
    };

    /// <summary>From a log ratio to the ratio. The standard error moves to the ratio's scale too.</summary>
    internal Inferred Exponentiated()
    {
        var ratio = Estimate is { } logRatio ? Finite(Math.Exp(logRatio)) : null;
        return WithLimits(Math.Exp) with { Estimate = ratio, StandardError = Finite(ratio * StandardError) };
    }
}
