namespace MstInterop;

/// <summary>The options of <see cref="Mst.Verify"/>.</summary>
public sealed record VerifyOptions
{
    /// <summary>
    /// The largest relative change that passes. Null holds closed-form values to 1e-9, and those from iterative fits
    /// to 1e-6.
    /// </summary>
    public double? Tolerance { get; init; }

    /// <summary>The most threads to use; null means all cores. It never changes a result.</summary>
    public int? Threads { get; init; }

    internal void Validate() => Refusal.Require(
        Tolerance is null or (>= 0 and < double.PositiveInfinity),
        "The tolerance must be a finite number, 0 or more.");
}
