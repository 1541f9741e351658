namespace MstInterop.Checking;

/// <summary>Explains where smcure, as its users run it, gives another answer than smcure run to convergence.</summary>
internal static class SmcureVariants
{
    private const string Prefix = "smcure";

    public static ImmutableArray<SmcureDefault> Differing(IEnumerable<CheckedQuantity> checks, RAnswer answer) =>
    [
        .. checks
            .Where(check => check.Quantity.StartsWith($"{Prefix}[", StringComparison.Ordinal) && check.R is not null)
            .Select(check => Of(check, answer))
            .OfType<SmcureDefault>(),
    ];

    private static SmcureDefault? Of(CheckedQuantity converged, RAnswer answer)
    {
        double? Variant(string name) =>
            answer[name + converged.Quantity[Prefix.Length..]] is [var value] ? Ours.Finite(value) : null;
        double Error(double? value) => Math.Abs((value - converged.R) ?? double.PositiveInfinity);

        // A difference counts from a thousandth of the coefficient or its standard error.
        var defaults = Variant("smcure_defaults");
        if (Error(defaults) <= 1000 * converged.Tolerance)
        {
            return null;
        }

        var reason = Error(Variant("smcure_defaults_centred")) < Error(defaults) / 10
            ? "smcure does not centre covariates, so its EM fails or stops too soon"
            : "by default EM stops early, after at most 50 iterations";
        return new(converged.Quantity, converged.R!.Value, defaults, reason);
    }
}
