using MstInterop.Reports.Layout;
using static MstInterop.Reports.Analyses.ModelWords;
using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>Each group's families as a table, from the best AIC to the worst, below Kaplan-Meier.</summary>
internal static class SurveySections
{
    public static IEnumerable<Section> Of(ModelSurvey survey)
    {
        var options = survey.Options;
        var profile = options.AllCovariates.IsEmpty ? "" : $", at {options.At[0]}";
        string[] header =
        [
            "Family",
            "AIC",
            "+AIC",
            "BIC",
            options.Horizon is null ? "Cure" : "Event-free",
            $"MST ({Level(options.Level)} interval)",
            "Beyond",
        ];
        string[] notes =
        [
            $"+AIC is the distance from the best; up to {ModelSurvey.CloseAic} is about as good. Beyond is the share "
                + "of the uncured whom the fit places after the end of follow-up. Without cure, everyone counts as "
                + "uncured. * marks a parameter at its limit, where an interval would mislead.",
            FromLogScale,
            .. Notes(options),
        ];
        foreach (var group in survey.Groups)
        {
            string[] kaplanMeier =
            [
                KaplanMeier(options),
                "",
                "",
                "",
                Percent(group.Cure.Value),
                WithInterval(group.Mst, Number),
                "",
            ];
            yield return new(
                $"{group.Label}: {Count(group.Count, "subject")}, {Count(group.Events, "event")}{profile}",
                [header, kaplanMeier, .. survey.Ranked(group.Label).Select(fit => Row(survey, fit))],
                ReferenceEquals(group, survey.Groups[^1]) ? notes : []);
        }
    }

    private static string[] Row(ModelSurvey survey, ModelFit fit) =>
    [
        fit.Name + (fit.IsAtBoundary ? " *" : ""),
        Criterion(fit.Aic),
        Criterion(survey.AicAboveBest(fit)),
        Criterion(fit.Bic),
        Percent(fit.Predictions[0].Cure.Value),
        fit.IsAtBoundary && fit.Predictions[0].Mst.Value is { } mst
            ? Number(mst)
            : WithInterval(fit.Predictions[0].Mst, Number),
        Percent(fit.Predictions[0].UncuredBeyondFollowUp),
    ];
}
