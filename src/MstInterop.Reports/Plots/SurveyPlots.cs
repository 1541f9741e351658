using MstInterop.Reports.Analyses;
using MstInterop.Reports.Layout;
using OxyPlot;
using static MstInterop.Reports.Analyses.ModelWords;

namespace MstInterop.Reports.Plots;

/// <summary>One figure for each group, with a panel for each family's fits over the Kaplan-Meier curve.</summary>
internal static class SurveyPlots
{
    private const int Columns = 2;
    private const int PanelHeight = 290;

    public static IEnumerable<Figure> Of(ModelSurvey survey, ReportWords words) =>
        survey.Groups.Any(group => group.Curve.IsEmpty)
            ? []
            : survey.Groups.Select((group, index) => OfGroup(survey, group, $"families-{index + 1}", words));

    private static Figure OfGroup(ModelSurvey survey, GroupSummary group, string name, ReportWords words)
    {
        var estimand = words.Estimands.Reported;
        var panels = survey.Ranked(group.Label)
            .GroupBy(fit => fit.Model)
            .Select(family => Panel(survey, group, family, words));
        var profile = estimand.IsAdjusted ? $" at {survey.Options.At[0]}" : "";
        var observed = estimand switch
        {
            { Survival: SurvivalKind.Relative } =>
                ". They are relative survival, so all-cause Kaplan-Meier is left out",
            { IsAdjusted: true } => ", over the Kaplan-Meier curve of all its subjects (grey)",
            _ => ", over its Kaplan-Meier curve (grey)",
        };
        var caption = $"The fits to {group.Label}{profile}, with cure (solid) and without (dashed){observed}. "
            + "The best family is first, and the numbers are the distance from the best AIC.";
        return new(name, caption, SvgText.Grid([.. panels], name, Columns, Chart.Width / Columns, PanelHeight));
    }

    private static PlotModel Panel(
        ModelSurvey survey,
        GroupSummary group,
        IGrouping<string, ModelFit> family,
        ReportWords words)
    {
        var end = CurvePlots.EndOfFollowUp(survey);
        var share = words.CurveTitle(words.Options.Endpoint ?? "Share without an event");
        var panel =
            Chart.Panel(Capitalized(Family(family.Key)), new TimeScale(words.Options, end)
                .Axis(), Chart.ShareAxis(share));
        if (!words.Estimands.Reported.IsRelative())
        {
            panel.Series.Add(CurvePlots.Observed(group, end, title: null));
        }

        foreach (var fit in family.Where(fit => !fit.Predictions[0].Curve.IsEmpty).OrderBy(fit => !fit.HasCure))
        {
            var style = fit.HasCure ? 0 : 1;
            var title = $"{(fit.HasCure ? "cure" : "no cure")} +{Criterion(survey.AicAboveBest(fit))}";
            panel.Series.Add(CurvePlots.Smooth(fit.Predictions[0], title, Chart.Colour(style), Chart.Dashes(style)));
        }

        return panel;
    }
}
