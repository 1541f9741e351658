using MstInterop.Reports.Layout;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace MstInterop.Reports.Plots;

/// <summary>Each term's standardized difference between the groups, before and after weighting.</summary>
internal static class BalancePlot
{
    // In pixels.
    private const int LineHeight = 24;
    private const int HeightWithoutLines = 110;

    public static Figure Of(Comparison comparison)
    {
        var terms = comparison.Balance;
        var reach = 1.1 * Math.Max(
            2 * TermBalance.Balanced,
            terms.Max(row => Math.Max(Math.Abs(row.Before), Math.Abs(row.After))));
        var names = new CategoryAxis
        {
            Position = AxisPosition.Left,
            StartPosition = 1,
            EndPosition = 0,
            Minimum = -0.5,
            Maximum = terms.Length - 0.5,
            TickStyle = TickStyle.None,
        };
        names.Labels.AddRange(terms.Select(row => Chart.Plain(row.Term, Chart.Width / 3.0)));
        var model = Chart.New(Chart.Axis(AxisPosition.Bottom, "Standardized difference", -reach, reach), names);
        model.Annotations.Add(Chart.Rule(LineAnnotationType.Vertical, 0, OxyColors.Gray, LineStyle.Solid));
        foreach (var side in (int[])[-1, 1])
        {
            var limit = side * TermBalance.Balanced;
            model.Annotations.Add(Chart.Rule(LineAnnotationType.Vertical, limit, OxyColors.Gray, LineStyle.Dash));
        }

        model.Series.Add(Marks("Before weighting", terms.Select(row => row.Before), MarkerType.Triangle, 1));
        model.Series.Add(Marks("After", terms.Select(row => row.After), MarkerType.Circle, 0));
        var caption = $"Balance of the propensity's covariates: {comparison.Groups[0].Label} minus "
            + $"{comparison.Groups[1].Label}. Between the dashed lines a term counts as balanced.";
        return Chart.Export("balance", caption, model, HeightWithoutLines + (LineHeight * terms.Length));
    }

    private static ScatterSeries Marks(string title, IEnumerable<double> values, MarkerType marker, int colour) => new()
    {
        Title = title,
        ItemsSource = values.Select((value, line) => new ScatterPoint(value, line)).ToList(),
        MarkerType = marker,
        MarkerFill = Chart.ColourAfterGroups(colour),
        MarkerSize = 5,
    };
}
