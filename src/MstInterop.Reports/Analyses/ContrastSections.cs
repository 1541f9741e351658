using MstInterop.Reports.Layout;
using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>A comparison's contrasts as tables, one for each pair and profile.</summary>
internal sealed class ContrastSections(Comparison comparison, ReportWords words)
{
    private readonly List<ContrastBlock> blocks = ContrastBlock.Of(comparison);

    private string[] TestHeadings => comparison.Groups.Length > 2 ? ["p", "Holm's p"] : ["p"];

    /// <summary>Each difference by its primary method, beside the groups' own values.</summary>
    /// <param name="counts">Rows of one cell for each of two groups, to put at the top of the first table.</param>
    public IEnumerable<Section> Brief(IEnumerable<string[]> counts) => blocks.Select(block =>
    {
        string[] header = ["", block.First, block.Second, "Difference", .. words.Limits, .. TestHeadings];
        var top = (block == blocks[0] ? counts : [])
            .Select(row => (string[])[.. row, .. header[row.Length..].Select(_ => "")]);
        var rows =
            from row in block.Primary
            where row.Quantity != Quantity.MstRatio
            orderby ReportWords.Rank(row.Quantity)
            let cells = Cells(block, row)
            select (string[])
            [
                words.Label(row.Quantity, row.Estimand),
                block.Value(row, 0),
                block.Value(row, 1),
                cells[0],
                .. cells[2..],
            ];
        var heading = block.Scope(words) == "" && comparison.Groups.Length == 2 ? null : block.Heading(words);
        return new Section(heading, [header, .. top, .. rows], [.. Notes(block)]);
    });

    /// <summary>Every quantity by every method.</summary>
    public IEnumerable<Section> Whole() => blocks.Select(block =>
    {
        string[] Row(Contrast row) =>
        [
            row.Method == InferenceMethod.Asymptotic ? words.Label(row.Quantity, row.Estimand) : "",
            Name(row.Method, ' ') + (block.IsPrimary(row) ? " (primary)" : ""),
            .. Cells(block, row),
        ];
        string[] header = ["Quantity", "Method", "Estimate", "SE", .. words.Limits, .. TestHeadings];
        var rows = block.Rows.OrderBy(row => ReportWords.Rank(row.Quantity)).Select(Row);
        return new Section(block.Heading(words), [header, .. rows], [.. Notes(block)]);
    });

    /// <summary>The estimate, its standard error, its limits and its p-values.</summary>
    private string[] Cells(ContrastBlock block, Contrast row)
    {
        if (InfiniteMeans.Behind(block.Pair, row) is [_, ..])
        {
            return ["infinite MST", "", "", "", .. TestHeadings.Select(_ => "")];
        }

        var digits = ReportWords.PrecisionOf(row);
        string Limit(double? limit) => limit is null && row.PValue is not null ? "unbounded" : digits.Of(limit);
        string[] tests = [words.PValue(row), Precision.PValue(row.AdjustedPValue, words.IsAtFloor(row))];
        return
        [
            digits.Of(row.Estimate),
            digits.Of(row.StandardError),
            Limit(row.Lower),
            Limit(row.Upper),
            .. tests[..TestHeadings.Length],
        ];
    }

    private IEnumerable<string> Notes(ContrastBlock block)
    {
        if (EstimandSentences.Causal(block.Rows) is { } causal)
        {
            yield return causal;
        }

        var hasUtility = block.Rows.Exists(row => row.Quantity == Quantity.UtilityDifference);
        if (hasUtility && block.Pair.BreakEvens.FirstOrDefault(row => Equals(row.At, block.Rows[0].At)) is { } point)
        {
            yield return $"{point with { At = null }}".Replace(
                "time units",
                words.Options.TimeUnit ?? "time units",
                StringComparison.Ordinal);
        }

        if (block == blocks[^1])
        {
            yield return HowTested(block);
        }
    }

    private string HowTested(ContrastBlock block)
    {
        var options = comparison.Options;
        var first = comparison.Groups.Length > 2 ? "the first group" : block.First;
        var direction = options.Alternative == Alternative.Greater ? "higher" : "lower";
        var permuted = comparison.Contrasts.FirstOrDefault(contrast => contrast.Method == InferenceMethod.Permutation);
        var method = permuted?.Resampling switch
        {
            null when block.Rows[0].DegreesOfFreedom is not null =>
                $"use Student's t over the clusters of {options.Cluster}",
            null => "are asymptotic",
            { Exact: true } all => $"use all {Count(all.Resamples)} possible assignments",
            var random => $"use {Count(random.Resamples, "permutation")}",
        };
        var tests = options.Alternative == Alternative.TwoSided
            ? "The two-sided tests"
            : $"The one-sided tests, of whether {first} is {direction},";
        string?[] sentences =
        [
            comparison.Groups.Length > 2 ? null : $"Differences are {block.First} minus {block.Second}.",
            $"{tests} {method}{(options.Strata.IsEmpty ? "" : $", within the strata of {List(options.Strata)}")}.",
            options.SmallSample ? "The MST has the small-sample interval." : null,
            options.NullValue == 0 ? null : $"The difference in MST is tested against {words.Time(options.NullValue)}.",
            comparison.LogRank is { } test
                ? $"The log-rank test{(options.CompetingValues.IsEmpty ? "" : " of any event")} gives "
                    + $"{InProse(PValue(test.PValue))}."
                : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }
}
