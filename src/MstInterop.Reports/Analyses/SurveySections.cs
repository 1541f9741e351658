using MstInterop.Reports.Layout;
using static MstInterop.Reports.Analyses.ModelWords;
using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>Each group's families as a table, from the best AIC to the worst, below Kaplan-Meier.</summary>
internal static class SurveySections
{
    public static IEnumerable<Section> Of(ModelSurvey survey, ReportWords words)
    {
        var options = survey.Options;
        var profile = options.AllCovariates.IsEmpty ? "" : $", at {options.At[0]}";
        var share = words.Label(Quantity.CureDifference);
        string[] header = ["Family", "AIC", "+AIC", "BIC", share, words.InUnit("MST"), .. words.Limits, "Beyond (%)"];
        string[] notes =
        [
            $"+AIC is the distance from the best; up to {ModelSurvey.CloseAic} is about as good. Beyond is the share "
                + "of the uncured whom the fit places after the end of follow-up. Without cure, everyone counts as "
                + "uncured but those on a Gompertz law's own plateau. * marks a parameter at its limit, where an "
                + "interval would mislead.",
            FromLogScale,
            .. Notes(options),
        ];
        foreach (var group in survey.Groups)
        {
            var digits = new Precision(group.Mst.StandardError);
            string[] Cells(Estimate cure, Estimate mst, bool hasInterval)
            {
                var cells = digits.Cells(mst);
                return [Precision.OfShare(null).Of(cure.Value), cells[0], .. hasInterval ? cells[2..] : ["", ""]];
            }

            string[] Row(ModelFit fit) =>
            [
                fit.Name + (fit.IsAtBoundary ? " *" : ""),
                Criterion(fit.Aic),
                Criterion(survey.AicAboveBest(fit)),
                Criterion(fit.Bic),
                .. Cells(fit.Predictions[0].Cure, fit.Predictions[0].Mst, !fit.IsAtBoundary),
                Precision.OfShare(null).Of(fit.Predictions[0].UncuredBeyondFollowUp),
            ];
            string[] kaplanMeier = [words.KaplanMeier, "", "", "", .. Cells(group.Cure, group.Mst, true), ""];

            // All-cause estimates cannot stand in the columns of relative ones.
            var isApart = words.Estimands.Reported.IsRelative();
            var beside = $"{kaplanMeier[0]}: {words.Label(Quantity.CureDifference, group.Estimand)} {kaplanMeier[4]}; "
                + $"{words.Label(Quantity.MstDifference, group.Estimand)} {kaplanMeier[5]}.";
            yield return new(
                $"{group.Label}: {Count(group.Count, "subject")}, {Count(group.Events, "event")}{profile}",
                [header, .. isApart ? [] : new[] { kaplanMeier }, .. survey.Ranked(group.Label).Select(Row)],
                [.. isApart ? [beside] : Array.Empty<string>(), .. group == survey.Groups[^1] ? notes : []]);
        }
    }
}
