using MstInterop.Reports.Layout;

namespace MstInterop.Reports.Plots;

/// <summary>Chooses the plots of a comparison's contrasts.</summary>
internal static class ContrastPlots
{
    private const int MostHistograms = 6;

    public static IEnumerable<Figure> Of(Comparison comparison, Analyses.ReportWords words)
    {
        var permuted = comparison.Contrasts.Where(contrast =>
            contrast is { Quantity: Quantity.MstDifference, Statistic: not null, Resampling.Statistics.IsEmpty: false }
        );
        Figure Histogram(Contrast contrast, int index) =>
            PermutationHistogram.Of(contrast, index, words) with { Place = FigurePlace.Appendix };
        return
        [
            .. comparison.Balance.IsEmpty ? [] : new[] { BalancePlot.Of(comparison) },
            .. permuted.Take(MostHistograms).Select(Histogram),
            ForestPlot.Of(comparison, Quantity.CureDifference, "forest-cure", words),
            .. comparison.Options.CompetingValues.IsEmpty
                ? []
                : new[] { ForestPlot.Of(comparison, Quantity.EventShareDifference, "forest-share", words) },
            ForestPlot.Of(comparison, Quantity.MstDifference, "forest-mst", words),
            .. comparison.Pairs
                .SelectMany((pair, place) => TippingPlots.Of(pair, place, words))
                .Select(figure => comparison.Groups.Length > 2 ? figure with { Place = FigurePlace.Appendix } : figure),
        ];
    }
}
