using MstInterop.R;

namespace MstInterop.Crosscheck;

/// <summary>One quantity in .NET and in R. For a curve, the point where they differ most.</summary>
internal sealed record Check(string Quantity, double Ours, double? R, double Tolerance, string? Note)
{
    public double? Difference => Ours - R;

    /// <summary>Null if R did not compute it.</summary>
    public bool? Passed => Difference is { } difference ? Math.Abs(difference) <= Tolerance : null;

    public string Verdict => Passed is { } passed ? (passed ? "passed" : "FAILED") : "not checked";
}

/// <summary>A coefficient for which smcure's defaults give another answer than smcure run to convergence.</summary>
internal sealed record SmcureDefault(string Quantity, double Converged, double? Defaults, string Reason);

internal sealed record CrosscheckResult(Comparison Comparison, ImmutableArray<(string Name, string Version)> Versions, ImmutableArray<Check> Checks, ImmutableArray<SmcureDefault> SmcureDefaults, ImmutableArray<string> RWarnings)
{
    public bool Passed => Checks.All(check => check.Passed != false);

    public static CrosscheckResult Of(Comparison comparison, RResult answer)
    {
        var (versions, values) = ((RList)((RList)answer.Value)["versions"], (RList)((RList)answer.Value)["values"]);
        ImmutableArray<Check> checks = [.. OurSide.Of(comparison).Select(ours => Compare(ours, values.Vector<double?>(ours.Name)))];
        return new(
            comparison,
            [.. versions.Items.Select(item => (item.Name, versions.Vector<string?>(item.Name)[0] ?? ""))],
            checks,
            [.. checks.Where(check => check.Quantity.StartsWith("smcure[", StringComparison.Ordinal) && check.R is not null).Select(check => Defaults(check, values)).OfType<SmcureDefault>()],
            [.. answer.Warnings.Distinct()]);
    }

    private static Check Compare(Ours ours, ImmutableArray<double?> theirs)
    {
        if (theirs.IsEmpty || theirs.Any(value => Estimate.Finite(value) is null))
        {
            return new(ours.Name, ours.Values[0], null, ours.Tolerance, ours.Excuse);
        }

        if (theirs.Length != ours.Values.Length)
        {
            return new(ours.Name, ours.Values.Length, theirs.Length, 0, "the number of points");
        }

        var worst = Enumerable.Range(0, theirs.Length).MaxBy(point => Math.Abs(ours.Values[point] - theirs[point]!.Value));
        return new(ours.Name, ours.Values[worst], theirs[worst], ours.Tolerance, theirs.Length > 1 ? $"the worst of {Words.Count(theirs.Length)} points" : null);
    }

    private static SmcureDefault? Defaults(Check converged, RList values)
    {
        double? Variant(string name) => Estimate.Finite(values.Vector<double?>(name + converged.Quantity["smcure".Length..]).FirstOrDefault());

        // A difference counts from a thousandth of the coefficient or its standard error.
        double Error(double? value) => Math.Abs((value - converged.R) ?? double.PositiveInfinity);
        var defaults = Variant("smcure_defaults");
        return Error(defaults) <= 1000 * converged.Tolerance ? null : new(
            converged.Quantity,
            converged.R!.Value,
            defaults,
            Error(Variant("smcure_defaults_centred")) < Error(defaults) / 10
                ? "smcure does not centre covariates, so its EM fails or stops too soon"
                : "by default EM stops early, after at most 50 iterations");
    }
}
