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
        var blocks = Blocks(comparison);
        foreach (var block in blocks)
        {
            var notes = new List<string>();
            if (block[0].Quantity == Quantity.MstDifference)
            {
                notes.Add(Reading(block, comparison));
            }

            if (block == blocks[^1])
            {
                notes.AddRange(comparison.BreakEvens.Select(breakEven => $"{breakEven}"));
                notes.Add(HowTested(comparison));
            }

            var rows = block.Select(contrast => Row(contrast, options));
            yield return new Section(Heading(block[0].At, options), [header, .. rows], [.. notes]);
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
            if (blocks.Count == 0 || opensProfile || !Equals(contrast.At, blocks[^1][0].At))
            {
                blocks.Add([]);
            }

            blocks[^1].Add(contrast);
        }

        return blocks;
    }

    private static string? Heading(Profile? profile, CompareOptions options)
    {
        if (profile is not null)
        {
            return $"At {profile}";
        }

        return options.IsAdjusted ? "All subjects, unadjusted" : null;
    }

    private static string[] Row(Contrast contrast, CompareOptions options)
    {
        var format = Format(contrast.Quantity);
        var isUnbounded = contrast is { PValue: not null, Lower: null, Upper: null };
        return
        [
            contrast.Method == InferenceMethod.Asymptotic ? AnalysisDocument.Label(contrast.Quantity, options) : "",
            Name(contrast.Method, ' '),
            format(contrast.Estimate),
            format(contrast.StandardError),
            isUnbounded ? "unbounded" : Interval(contrast.Lower, contrast.Upper, format),
            PValue(contrast.PValue),
        ];
    }

    private static string Reading(List<Contrast> block, Comparison comparison)
    {
        var time = block[0];
        var cure = block.First(contrast => contrast.Quantity == Quantity.CureDifference);
        var opening = comparison.Options.Landmark is { } landmark
            ? $"The uncured who outlast {Number(landmark)} have a mean time left of"
            : "The uncured last on average";
        return $"{opening} {Number(time.First)} in {comparison.Groups[0].Label} "
            + $"and {Number(time.Second)} in {comparison.Groups[1].Label}; "
            + $"{Percent(cure.First)} and {Percent(cure.Second)} are cured.";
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
            options.IsAdjusted ? null : "Klein's for the asymptotic cure row",
            permutations,
            $"seed {options.Seed}",
        ];
        return string.Join("; ", parts.OfType<string>()) + ".";
    }
}
