using MstInterop.Reports.Analyses;
using MstInterop.Reports.Layout;
using OxyPlot;

namespace MstInterop.Reports.Plots;

/// <summary>A panel for each group, with the incidence of the competing events stacked on that of interest.</summary>
internal static class IncidencePlot
{
    private const string Name = "incidence";
    private const int Columns = 2;
    private const int PanelHeight = 340;
    private const byte Opacity = 90;

    /// <summary>The cumulative incidences at each time of a group's curve.</summary>
    public static List<(double Time, double OfInterest, double Any)> Points(GroupSummary group) =>
    [
        .. from point in @group.Curve
           let any = 1 - point.Survival
           select (point.Time, Math.Min((@group.EventShare?.Value ?? 0) * (1 - point.UncuredSurvival), any), any),
    ];

    public static Figure Of(ReportWords words)
    {
        var scale = new TimeScale(words.Options, CurvePlots.EndOfFollowUp(words.Result));
        var panels = words.Result.Groups.Select(group => Panel(group, scale));
        var caption = $"Cumulative incidences by {words.KaplanMeier}. The lower band is {EstimandWords.Interest}, and "
            + "the competing events are stacked on it. Those above both have had no event of any kind.";
        return new(Name, caption, SvgText.Grid([.. panels], Name, Columns, Chart.Width / Columns, PanelHeight));
    }

    private static PlotModel Panel(GroupSummary group, TimeScale scale)
    {
        var panel = Chart.Panel(group.Label, scale.Axis(), Chart.ShareAxis("Share with an event"));
        var points = StepCurve.Thinned(Points(group), point => point.Time, scale.End);
        DataPoint[] Edge(Func<(double Time, double OfInterest, double Any), double> height) =>
        [
            .. StepCurve.Corners(points.Select(point => (point.Time, 1 - height(point))))
                .Select(corner => new DataPoint(corner.X, 1 - corner.Y)),
        ];
        DataPoint[][] edges = [Edge(_ => 0), Edge(point => point.OfInterest), Edge(point => point.Any)];
        foreach (var (band, title) in ((string[])["Of interest", "Competing"]).Index())
        {
            var colour = Chart.ColourAfterGroups(1 + band);
            panel.Annotations.Add(CurvePlots.Shade([.. edges[band + 1], .. edges[band].Reverse()], colour, Opacity));
            panel.Series.Add(CurvePlots.Line(edges[band + 1], title, colour, Chart.Dashes(band)));
        }

        return panel;
    }
}
