namespace MstInterop.Reports.Analyses;

/// <summary>
/// The contrasts of one pair of groups that rest on the same estimates: at one profile, averaged, or unadjusted.
/// </summary>
internal sealed record ContrastBlock(Comparison Pair, List<Contrast> Rows)
{
    public string First => Pair.Groups[0].Label;

    public string Second => Pair.Groups[1].Label;

    public IEnumerable<Contrast> Primary => Rows.Where(IsPrimary);

    public string Scope(ReportWords words) => words.Scope(Rows[0].Estimand, Rows[0].At);

    public string Heading(ReportWords words) =>
        $"{First} minus {Second}{(Scope(words) is [_, ..] scope ? $", {scope}" : "")}";

    /// <summary>A profile that is asked for twice gets two blocks.</summary>
    public static List<ContrastBlock> Of(Comparison comparison)
    {
        var blocks = new List<ContrastBlock>();
        var rows = comparison.Pairs.SelectMany(pair => pair.Contrasts, (pair, row) => (pair, row));
        foreach (var (pair, contrast) in rows)
        {
            if (blocks.Count == 0
                || contrast is
                { Quantity: Quantity.MstDifference or Quantity.LifeYearsDifference, Method: InferenceMethod.Asymptotic }
                || contrast.Estimand.IsModelled != blocks[^1].Rows[0].Estimand.IsModelled)
            {
                blocks.Add(new(pair, []));
            }

            blocks[^1].Rows.Add(contrast);
        }

        return blocks;
    }

    public bool IsPrimary(Contrast contrast) => contrast.Method == Pair.PrimaryMethod(contrast.Quantity);

    /// <summary>One group's value, which may be infinite.</summary>
    public string Value(Contrast contrast, int group) =>
        InfiniteMeans.Behind(Pair, contrast).Contains(Pair.Groups[group].Label)
            ? "infinite"
            : ReportWords.PrecisionOf(contrast).Of(group == 0 ? contrast.First : contrast.Second);
}
