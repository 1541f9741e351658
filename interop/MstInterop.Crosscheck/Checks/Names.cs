namespace MstInterop.Checking;

/// <summary>The names of quantities, as the R side spells them too.</summary>
internal static class Names
{
    public static string Term(ModelPart part, string term) => $"{Words.Name(part)}: {term}";

    /// <summary>Empty without covariates.</summary>
    public static string Tag(Profile? at, int profile) => at is null ? "" : $"[profile {profile + 1}]";

    /// <summary>Beside a model, only the restricted mean is Kaplan-Meier's.</summary>
    public static bool IsOfModel(Comparison comparison, Contrast contrast) =>
        comparison.Options.UsesModel && contrast.Quantity != Quantity.RmstDifference;

    public static string Prediction(string quantity, string group, int profile) =>
        $"{quantity}[{group}, profile {profile + 1}]";

    public static string Hazards(string group, HazardsCheck test) => $"proportional_hazards[{group}, {test.Term}]";

    public static IEnumerable<NamedContrast> Standardized(Comparison comparison) =>
        from row in comparison.Contrasts
        where row.IsStandardized
        select new NamedContrast($"standardized.{Words.Name(row.Quantity)}", row, 0);

    /// <summary>The contrasts of one method that are not standardized, in their order.</summary>
    public static IEnumerable<NamedContrast> Contrasts(Comparison comparison, InferenceMethod method)
    {
        var seen = new Dictionary<Quantity, int>();
        var suffix = method == InferenceMethod.Asymptotic ? "" : $".{Words.Name(method)}";
        foreach (var contrast in comparison.Contrasts.Where(row => row.Method == method && !row.IsStandardized))
        {
            var profile = seen.GetValueOrDefault(contrast.Quantity);
            seen[contrast.Quantity] = profile + 1;
            yield return new(Words.Name(contrast.Quantity) + Tag(contrast.At, profile) + suffix, contrast, profile);
        }
    }
}

/// <summary>A contrast with its name, and its profile's place from 0.</summary>
internal sealed record NamedContrast(string Name, Contrast Contrast, int Profile)
{
    /// <summary>The size of what is subtracted, which sets the rounding of the difference.</summary>
    public double Scale => Contrast.Quantity == Quantity.MstRatio || Contrast.Quantity.IsShare()
        ? 1
        : Math.Max(Math.Abs(Contrast.First ?? 0), Math.Abs(Contrast.Second ?? 0));

    public Ours[] Limits(double relative) =>
    [
        Ours.One($"{Name}.conf_low", Contrast.Lower, relative, Scale + Contrast.StandardError),
        Ours.One($"{Name}.conf_high", Contrast.Upper, relative, Scale + Contrast.StandardError),
    ];

    /// <summary>The p-value and the limits that follow from counting and ranking resampled values.</summary>
    public Ours[] ResampledTest() =>
    [
        Ours.One($"{Name}.p_value", Contrast.PValue, Tolerance.Share),
        Ours.One($"{Name}.p_value_mc_error", Contrast.Resampling?.MonteCarloError, Tolerance.Formula),
        .. Limits(Tolerance.Formula),
    ];
}
