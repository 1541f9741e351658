using MstInterop.Reports.Analyses;
using MstInterop.Reports.Layout;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using static MstInterop.Words;

namespace MstInterop.Reports.Plots;

/// <summary>Cure, the MST and their differences along each numeric covariate, with any model's over them.</summary>
internal static class CovariatePlots
{
    private const int Columns = 2;
    private const int PanelHeight = 300;
    private const byte BandOpacity = 36;

    public static IEnumerable<Figure> Of(ReportWords words) => words.Result.CovariateCurves
        .GroupBy(curve => curve.Along)
        .Select((curves, place) => Of(curves.Key, [.. curves], $"covariate-{place + 1}", words));

    private static Figure Of(Bandwidth along, List<CovariateCurve> curves, string name, ReportWords words)
    {
        var options = words.Result.Settings;
        var isLocal = words.Estimator is Core.LocalModel;
        var others = options.At[0].Values.Where(pair => pair.Key != along.Covariate).ToList();
        var panels = curves
            .GroupBy(curve => (IsDifference: curve.Group is null, IsCure: curve.Quantity == "cure"))
            .OrderBy(panel => (panel.Key.IsDifference, !panel.Key.IsCure))
            .Select(panel => Panel([.. panel], !isLocal, words));
        var caption = $"Local Kaplan-Meier estimates along {along.Covariate}, from the subjects within "
            + $"{Number(along.HalfWidth)} of each value, with pointwise {Level(options.Level)} bands."
            + (!isLocal
                ? $" The thick lines are the {words.Estimator.Title} model, averaged over the same subjects. Where "
                    + "they leave their bands for long, the model does not follow the data."
                : others.Count > 0 ? " The other covariates are those of the first profile."
                : "");
        return new(name, caption, SvgText.Grid([.. panels], name, Columns, Chart.Width / Columns, PanelHeight));
    }

    private static PlotModel Panel(List<CovariateCurve> curves, bool showsModel, ReportWords words)
    {
        var (isCure, groups) = (curves[0].Quantity == "cure", words.Result.Groups);
        var label = words.Label(isCure ? Quantity.CureDifference : Quantity.MstDifference);
        var title = curves[0].Group is null ? $"{groups[0].Label} minus {groups[1].Label}" : "";
        var panel = Chart.Panel(
            title,
            Chart.Axis(AxisPosition.Bottom, curves[0].Along.Covariate),
            Chart.Axis(AxisPosition.Left, label));
        foreach (var curve in curves)
        {
            var index = groups.Select(group => group.Label).ToList().IndexOf(curve.Group!);
            var colour = index < 0 ? OxyColors.Black : Chart.Colour(index);
            List<DataPoint> Along(Func<CovariatePoint, double> of) =>
                [.. curve.Points.Select(point => new DataPoint(point.Value, (isCure ? 100 : 1) * of(point)))];
            var band = new AreaSeries { Fill = OxyColor.FromAColor(BandOpacity, colour), StrokeThickness = 0 };
            band.Points.AddRange(Along(point => point.Lower));
            band.Points2.AddRange(Along(point => point.Upper));
            panel.Series.Add(band);
            var dashes = Chart.Dashes(Math.Max(index, 0));
            if (showsModel)
            {
                panel.Series.Add(CurvePlots.Line(Along(point => point.Estimate), null, colour, dashes, thickness: 0.8));
            }

            var named = groups.Length > 1 ? curve.Group : null;
            panel.Series.Add(CurvePlots.Line(Along(point => point.Model), named, colour, dashes, thickness: 2.5));
            if (index < 0)
            {
                panel.Annotations.Add(Chart.Rule(LineAnnotationType.Horizontal, 0, OxyColors.Gray, LineStyle.Dash));
            }
        }

        return panel;
    }
}
