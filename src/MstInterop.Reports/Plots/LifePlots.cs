using MstInterop.Reports.Analyses;
using MstInterop.Reports.Layout;
using OxyPlot;
using OxyPlot.Series;

namespace MstInterop.Reports.Plots;

/// <summary>The all-cause curves behind life-years, over Kaplan-Meier and under the general population's.</summary>
internal static class LifePlots
{
    /// <summary>Of a survey's fits in one group.</summary>
    private const int MostFits = 4;

    private static readonly double[] Dotted = [1, 3];

    /// <summary>One figure for all groups, or for a survey one for each.</summary>
    public static IEnumerable<Figure> Of(ReportWords words) => words.Result switch
    {
        { Models: var models } when models.All(model => model.LifeCurve.IsEmpty) => [],
        ModelSurvey survey => survey.Groups.Select((group, index) => Of(
            words,
            $"life-years-{index + 1}",
            $"of {group.Label} by the {MostFits} fits with the best AIC",
            [group],
            survey.Ranked(group.Label).Take(MostFits).Select(fit => (fit.Name, fit)))),
        var result =>
        [
            Of(
            words,
            "life-years",
            $"by the {words.Estimator.Title} model",
            result.Groups,
            result.Models.Select(fit => (fit.Group, fit))),
        ],
    };

    private static Figure Of(
        ReportWords words,
        string name,
        string subject,
        IEnumerable<GroupSummary> groups,
        IEnumerable<(string Title, ModelFit Fit)> fits)
    {
        var options = words.Result.Settings;
        var scale = new TimeScale(words.Options with { TimeEnd = null, TimeStep = null }, options.LifeYears ?? 0);
        var model = Chart.New(scale.Axis(), Chart.ShareAxis(words.Options.Endpoint ?? "Share alive"));
        foreach (var group in groups.Where(group => !group.Curve.IsEmpty))
        {
            model.Series.Add(CurvePlots.Observed(group, scale.End, title: null));
        }

        static LineSeries Line(
            ModelFit fit,
            Func<LifePoint, double> of,
            string title,
            OxyColor colour,
            double[]? dashes) =>
            CurvePlots.Line(fit.LifeCurve.Select(point => new DataPoint(point.Time, of(point))), title, colour, dashes);
        foreach (var (index, (title, fit)) in fits.Index())
        {
            model.Series.Add(Line(fit, point => point.Survival, title, Chart.Colour(index), Chart.Dashes(index)));
        }

        if (options.LifeTable is not null)
        {
            var any = words.Result.Models.First(fit => !fit.LifeCurve.IsEmpty);
            var title = "General population" + (options.Smr == 1 ? "" : $", hazard times {Words.Number(options.Smr)}");
            model.Series.Add(Line(any, point => point.Expected, title, OxyColors.DimGray, Dotted));
        }

        var caption = $"All-cause survival {subject}, averaged over all subjects, with Kaplan-Meier in grey. "
            + $"The life-years are the area under a curve{(options.Discount > 0 ? ", after discounting" : "")}.";
        return Chart.Export(name, caption, model);
    }
}
