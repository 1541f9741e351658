using OxyPlot;
using OxyPlot.Annotations;

namespace MstInterop.Reports.Plots;

/// <summary>The table under the Kaplan-Meier plot: each group's label, and below it a count at each tick.</summary>
internal static class NumbersAtRisk
{
    // In pixels, from the plot's origin.
    private const int Outdent = 60;
    private const int HeadingDown = 60;
    private const int FirstLabelDown = 80;
    private const int FirstCountsDown = 96;
    private const int RowHeight = 36;
    private const int MarginWithoutRows = 72;

    private static readonly DataPoint Origin = new(0, 0);

    /// <summary>The room that the time axis and the table need under the plot.</summary>
    public static int Margin(int groups) => MarginWithoutRows + (RowHeight * groups);

    public static TextAnnotation Heading() => Chart.Note("Number at risk", Origin, right: -Outdent, down: HeadingDown);

    public static void AddRow(PlotModel model, GroupSummary group, int index, double end)
    {
        var colour = Chart.Colour(index);
        var labelDown = FirstLabelDown + (RowHeight * index);
        var countsDown = FirstCountsDown + (RowHeight * index);
        model.Annotations.Add(Chart.Note(group.Label, Origin, right: -Outdent, labelDown, colour: colour));
        foreach (var time in Chart.RoundTimes(end))
        {
            // Past the group's last time there is no point, and the default has nobody at risk.
            var atRisk = Words.Count(group.Curve.FirstOrDefault(point => point.Time >= time).AtRisk);
            var note = Chart.Note(atRisk, new(time, 0), right: 0, countsDown, HorizontalAlignment.Center, colour);
            model.Annotations.Add(note);
        }
    }
}
