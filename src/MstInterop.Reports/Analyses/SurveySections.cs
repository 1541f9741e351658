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

        if (options.LifeYears is not null)
        {
            yield return LifeYears(survey, words);
        }
    }

    /// <summary>Each family's life-years in all groups side by side, by the sum of its AICs.</summary>
    private static Section LifeYears(ModelSurvey survey, ReportWords words)
    {
        var digits = new Precision(survey.Groups.Min(group => survey.Ranked(group.Label)[0].LifeYears?.StandardError));
        string[] Cells(ModelFit? fit) => fit?.LifeYears is not { } years
            ? ["", "", ""]
            :
            [
                Criterion(survey.AicAboveBest(fit)),
                digits.Of(years.Value),
                fit.IsAtBoundary || years.Lower is null ? "*" : digits.Interval(years.Lower, years.Upper),
            ];
        var rows =
            from family in survey.Models.GroupBy(fit => fit.Name)
            orderby -family.Count(), family.Sum(fit => fit.Aic)
            let fits = survey.Groups.Select(each => family.FirstOrDefault(fit => fit.Group == each.Label))
            select (string[])[family.Key, .. fits.SelectMany(Cells)];
        var interval = $"{Level(survey.Options.Level)} interval";
        string[] header = ["Family", .. survey.Groups.SelectMany(group => new[] { "+AIC", group.Label, interval })];
        return new($"{words.Label(Quantity.LifeYearsDifference)}, averaged over all subjects", [header, .. rows]);
    }
}
