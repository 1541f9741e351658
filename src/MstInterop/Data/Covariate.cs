namespace MstInterop;

/// <summary>A named column of numbers, or a factor.</summary>
internal sealed record Covariate(string Name, ImmutableArray<double> Numbers, Categories? Factor = null)
{
    public Covariate Rows(int[] rows) => Factor is null ? this with { Numbers = [.. rows.Select(row => Numbers[row])] } : this with { Factor = Factor.Rows(rows) };
}
