using MstInterop.Reports.Layout;
using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>A comparison's contrasts as tables, one for each profile, with their reading in words.</summary>
internal static class ContrastSections
{
    public static IEnumerable<Section> Of(Comparison comparison)
    {
        var options = comparison.Options;
        var difference = $"{comparison.Groups[0].Label} minus {comparison.Groups[1].Label}";
        string[] header = [difference, "Method", "Estimate", "SE", $"{Level(options.Level)} interval", "p"];
        header = comparison.Contrasts[0].Group1 is null ? header : [.. header, "Holm's p"];
        var blocks = Blocks(comparison);

        // The break-even points are the model's, so they stay out of Kaplan-Meier's table.
        var lastOfUtility = ModelWords.IsChosen(options)
            ? blocks.Last(block => block[0].Quantity != Quantity.RmstDifference)
            : blocks[^1];
        foreach (var block in blocks)
        {
            var notes = new List<string>();
            if (block[0].Quantity == Quantity.MstDifference)
            {
                notes.Add(Reading(block, comparison));
            }

            if (block[0].IsStandardized || !options.Propensity.IsEmpty)
            {
                notes.Add(DesignSections.Causal);
            }

            if (block == lastOfUtility)
            {
                notes.AddRange(comparison.BreakEvens.Select(breakEven => $"{breakEven}"));
            }

            if (block == blocks[^1])
            {
                notes.Add(HowTested(comparison));
            }

            var rows = block.Select(contrast => Row(contrast, comparison)[..header.Length]);
            yield return new Section(Heading(block[0], options), [header, .. rows], [.. notes]);
        }
    }

    /// <summary>Differences in cure are written in percentage points.</summary>
    public static Func<double?, string> Format(Quantity quantity) =>
        quantity == Quantity.CureDifference ? PercentagePoints : Number;

    private static string PercentagePoints(double? difference) => Percent(difference).TrimEnd('%');

    /// <summary>Runs of contrasts at one profile. A profile that is asked for twice gets two runs.</summary>
    private static List<List<Contrast>> Blocks(Comparison comparison)
    {
        var blocks = new List<List<Contrast>>();
        foreach (var contrast in comparison.Contrasts)
        {
            var opensProfile = contrast is { Quantity: Quantity.MstDifference, Method: InferenceMethod.Asymptotic };
            var leavesModel = comparison.Options.UsesModel
                && contrast is { Quantity: Quantity.RmstDifference, Method: InferenceMethod.Asymptotic };
            if (blocks.Count == 0 || opensProfile || leavesModel || !Equals(contrast.At, blocks[^1][0].At))
            {
                blocks.Add([]);
            }

            blocks[^1].Add(contrast);
        }

        return blocks;
    }

    private static string? Heading(Contrast first, CompareOptions options) => first switch
    {
        { IsStandardized: true } => $"Standardized: averaged over all subjects{ModelWords.ByModel(options)}",
        { At: { } profile } => $"At {profile}{ModelWords.ByModel(options)}",
        _ when !options.UsesModel => null,
        { Quantity: Quantity.RmstDifference } when ModelWords.IsChosen(options) =>
            $"All subjects, by {ModelWords.KaplanMeier(options)}",
        { Quantity: Quantity.RmstDifference } => "All subjects, unadjusted",
        _ => $"By the {ModelWords.NameOf(options)} model",
    };

    private static string[] Row(Contrast contrast, Comparison comparison)
    {
        var isFirst = contrast.Method == InferenceMethod.Asymptotic;
        var label = isFirst ? AnalysisDocument.Label(contrast.Quantity, comparison) : "";
        var method = Name(contrast.Method, ' ');
        if (InfiniteMeans.Behind(comparison, contrast) is [_, ..])
        {
            return [label, method, "infinite MST", "", "", "", ""];
        }

        var format = Format(contrast.Quantity);
        var isUnbounded = contrast is { PValue: not null, Lower: null, Upper: null };
        return
        [
            label,
            method,
            format(contrast.Estimate),
            format(contrast.StandardError),
            isUnbounded ? "unbounded" : Interval(contrast.Lower, contrast.Upper, format),
            PValue(contrast.PValue),
            PValue(contrast.AdjustedPValue),
        ];
    }

    private static string Reading(List<Contrast> block, Comparison comparison)
    {
        var time = block[0];
        var cure = block.First(contrast => contrast.Quantity == Quantity.CureDifference);
        var (who, shares) = comparison.Options.Horizon switch
        {
            { } horizon => ($"Those with an event by {Number(horizon)}", $"are event-free at {Number(horizon)}"),
            _ when CureWords.IsSupported(comparison) => ("The uncured", "are cured"),
            _ when comparison.Options.IsParametric =>
                ("By the model the uncured", "would never have the event, if it holds beyond the follow-up"),
            _ => ("Those with an event so far", "have had none, which may not be a cure"),
        };
        var opening = comparison.Options.Landmark is { } landmark
            ? $"{who} who outlast {Number(landmark)} have a mean time left of"
            : $"{who} last on average";
        var infinite = InfiniteMeans.At(comparison, time.At);
        string Time(double? value, int group) =>
            infinite.Contains(comparison.Groups[group].Label) ? "an infinite time" : Number(value);
        return $"{opening} {Time(time.First, 0)} in {comparison.Groups[0].Label} "
            + $"and {Time(time.Second, 1)} in {comparison.Groups[1].Label}; "
            + $"{Percent(cure.First)} and {Percent(cure.Second)} {shares}.";
    }

    private static string HowTested(Comparison comparison)
    {
        var options = comparison.Options;
        var sides = options.Alternative switch
        {
            Alternative.TwoSided => "Two-sided tests",
            Alternative.Greater => $"One-sided tests that {comparison.Groups[0].Label} is higher",
            _ => $"One-sided tests that {comparison.Groups[0].Label} is lower",
        };
        var permuted = comparison.Contrasts.FirstOrDefault(contrast => contrast.Method == InferenceMethod.Permutation);
        var permutations = permuted?.Resampling switch
        {
            null => null,
            { Exact: true } all => $"all {Count(all.Resamples)} assignments (exact)",
            var random => Count(random.Resamples, "permutation"),
        };
        string?[] parts =
        [
            sides,
            options.NullValue == 0 ? null : $"the MST's null value is {Number(options.NullValue)}",
            options.UsesModel ? null : "Klein's for the asymptotic cure row",
            options.Strata.IsEmpty ? permutations : $"{permutations} within {List(options.Strata)}",
            $"seed {options.Seed}",
        ];
        return string.Join("; ", parts.OfType<string>()) + ".";
    }
}
