namespace MstInterop.Analysis;

/// <summary>Holm's step-down adjustment for several tests.</summary>
internal static class Holm
{
    /// <summary>One of a family's p-values, adjusted. A test that does not exist is not counted.</summary>
    public static double? Adjusted(double? pValue, IEnumerable<double?> family)
    {
        var all = family.OfType<double>().Order().ToList();
        return pValue is null
            ? null
            : Math.Min(
                1,
                all.TakeWhile(other => other <= pValue).Select((other, rank) => other * (all.Count - rank)).Max());
    }

    /// <summary>Every pair has the same rows in the same order, and those in one place are a family.</summary>
    public static ImmutableArray<Contrast> OverPairs(ImmutableArray<Contrast> contrasts, int pairs)
    {
        var rows = contrasts.Length / pairs;
        var families = contrasts.Index().ToLookup(row => row.Index % rows, row => row.Item.PValue);
        return
        [
            .. contrasts.Select(
                (row, place) => row with { AdjustedPValue = Adjusted(row.PValue, families[place % rows]) }),
        ];
    }
}
