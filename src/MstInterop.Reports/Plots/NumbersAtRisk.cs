using OxyPlot;

namespace MstInterop.Reports.Plots;

/// <summary>
/// The table under the Kaplan-Meier plot: a line for each group, with its label and a count at each tick.
/// </summary>
internal static class NumbersAtRisk
{
    private const string Heading = "Number at risk";

    // In pixels, from the plot's origin.
    private const int HeadingDown = 60;
    private const int RowHeight = 19;
    private const int WidestLabel = 170;
    private const int Gap = 10;

    private static readonly DataPoint Origin = new(0, 0);

    /// <summary>Adds the table and the margins that it needs, and gives the height of the lower one.</summary>
    public static int Add(PlotModel model, ImmutableArray<GroupSummary> groups, TimeScale scale)
    {
        var labels = groups.Select(group => Chart.Plain(group.Label, WidestLabel)).ToList();
        var halfCount = TextMeasurer.Width(Words.Count(groups.Max(group => group.Count)), Chart.FontSize) / 2;
        var left = labels.Append(Heading).Max(label => TextMeasurer.Width(label, Chart.FontSize)) + halfCount + Gap;
        var below = HeadingDown + (RowHeight * (groups.Length + 1));
        model.PlotMargins = new(left, top: double.NaN, right: double.NaN, bottom: below);
        var heading = Chart.Note(Heading, Origin, right: -left, down: HeadingDown);
        heading.FontWeight = FontWeights.Bold;
        model.Annotations.Add(heading);
        foreach (var (index, group) in groups.Index())
        {
            var colour = Chart.Colour(index);
            var down = HeadingDown + (RowHeight * (index + 1));
            model.Annotations.Add(Chart.Note(labels[index], Origin, right: -left, down, colour: colour));
            foreach (var time in scale.Ticks)
            {
                // Past the group's last time there is no point, and the default has nobody at risk.
                var atRisk = Words.Count(group.Curve.FirstOrDefault(point => point.Time >= time).AtRisk);
                model.Annotations.Add(
                    Chart.Note(atRisk, new(time, 0), right: 0, down, HorizontalAlignment.Center, colour));
            }
        }

        return below;
    }
}
