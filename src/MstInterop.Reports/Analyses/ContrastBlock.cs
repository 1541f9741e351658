namespace MstInterop.Reports.Analyses;

/// <summary>
/// The contrasts of one pair of groups that rest on the same estimates: at one profile, averaged, or unadjusted.
/// </summary>
internal sealed record ContrastBlock(Comparison Pair, List<Contrast> Rows)
{
    public string First => Pair.Groups[0].Label;

    public string Second => Pair.Groups[1].Label;

    public IEnumerable<Contrast> Primary => Rows.Where(IsPrimary);

    /// <summary>
    /// What the estimates hold for, such as "at age = 50, by the Weibull model". Empty for plain Kaplan-Meier.
    /// </summary>
    public string Scope => (Rows[0], Pair.Options) switch
    {
        ({ IsStandardized: true }, var options) =>
            $"averaged over all subjects, by the {ModelWords.NameOf(options)} model",
        ({ At: { } profile }, var options) => $"at {profile}, by the {ModelWords.NameOf(options)} model",
        (_, { Propensity: [_, ..] names }) => $"after weighting for {Wording.Series(names)}",
        (_, { UsesModel: false, Weights: { } weights }) => $"weighted by {weights}",
        (_, { UsesModel: false }) => "",
        ({ Quantity: Quantity.RmstDifference }, var options) => $"by {ModelWords.KaplanMeier(options)}",
        (_, var options) => $"by the {ModelWords.NameOf(options)} model",
    };

    public string Heading => $"{First} minus {Second}{(Scope == "" ? "" : $", {Scope}")}";

    /// <summary>A profile that is asked for twice gets two blocks.</summary>
    public static List<ContrastBlock> Of(Comparison comparison)
    {
        var blocks = new List<ContrastBlock>();
        var rows = comparison.Pairs.SelectMany(pair => pair.Contrasts, (pair, row) => (pair, row));
        foreach (var (pair, contrast) in rows)
        {
            var opens = contrast.Quantity == Quantity.MstDifference
                || (contrast.Quantity == Quantity.RmstDifference && pair.Options.UsesModel);
            if (blocks.Count == 0 || (opens && contrast.Method == InferenceMethod.Asymptotic))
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
            : Wording.PrecisionOf(contrast).Of(group == 0 ? contrast.First : contrast.Second);
}
