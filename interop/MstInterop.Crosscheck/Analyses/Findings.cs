namespace MstInterop.Checking;

/// <summary>The checks of some part of an analysis, and where smcure's defaults give another answer in it.</summary>
internal sealed record Findings(ImmutableArray<CheckedQuantity> Checks, ImmutableArray<SmcureDefault> SmcureDefaults)
{
    public static Findings Of(IEnumerable<ICheckList> lists, RAnswer answer)
    {
        ImmutableArray<CheckedQuantity> checks = [.. answer.Check(lists)];
        return new(checks, SmcureVariants.Differing(checks, answer));
    }

    public static Findings Join(IEnumerable<Findings> parts)
    {
        var all = parts.ToList();

        // A group that is in several pairs is explained once.
        var defaults = all.SelectMany(part => part.SmcureDefaults).Distinct();
        return new([.. all.SelectMany(part => part.Checks)], [.. defaults]);
    }

    /// <summary>The same under names that say which pair or subgroup they are of.</summary>
    public Findings Within(string prefix, string? subgroup = null) => new(
        [.. Checks.Select(check => check with { Quantity = prefix + check.Quantity, Subgroup = subgroup })],
        [.. SmcureDefaults.Select(row => subgroup is null ? row : row with { Quantity = prefix + row.Quantity })]);
}
