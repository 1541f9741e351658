using MstInterop.Core;
using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>Warns where families that fit about equally well lead to different conclusions.</summary>
internal static class SurveyWarnings
{
    private const string Undecided = "The data do not settle this: report the range, not the best fit alone.";

    /// <summary>
    /// A fit's own limits matter if its AIC is within this of the best. One idle parameter more costs exactly so much.
    /// </summary>
    private const double Leading = 2;

    /// <summary>A cure fraction under this is as good as none.</summary>
    private const double LeastCure = 0.1;

    public static IEnumerable<AnalysisWarning> Of(ModelSurvey survey)
    {
        var close = survey.Groups.Select(group => InTheRunning(survey, group.Label)).ToList();
        IEnumerable<string?> disagreements =
        [
            .. survey.Groups.Zip(close, (group, fits) => OnGroup(survey, group, fits)),
            .. close is [var first, var second] ? OnDifferences(survey, first, second) : [],
        ];
        return
        [
            .. disagreements.OfType<string>().Select(seen => new AnalysisWarning("models_disagree", seen, Undecided)),
            .. close.SelectMany(fits => OfLimits(fits.FindAll(fit => fit == fits[0] || IsLeading(survey, fit)))),
        ];
    }

    public static AnalysisWarning OfFailed(IGrouping<string, string> names) => new(
        "no_fit",
        $"In group {Quote(names.Key)} the likelihood has no maximum for {List(names, 14)}.",
        "Use the other families.");

    /// <summary>
    /// The fits near the best AIC, from the best on. A mixture with nobody cured is only its law without cure again.
    /// </summary>
    private static List<ModelFit> InTheRunning(ModelSurvey survey, string group)
    {
        var close = survey.Ranked(group).Where(fit => survey.AicAboveBest(fit) <= ModelSurvey.CloseAic).ToList();
        bool Repeats(ModelFit fit) => fit is { HasCure: true, IsAtBoundary: true } && close.Exists(plain =>
            plain.Model == fit.Model && !plain.HasCure && fit.LogLikelihood < plain.LogLikelihood + 1e-4);
        return close.FindAll(fit => !Repeats(fit));
    }

    /// <summary>
    /// A law without cure mimics a plateau by a tail that has no mean, which is no news of the uncured.
    /// </summary>
    private static bool IsLeading(ModelSurvey survey, ModelFit fit) =>
        fit.HasCure && survey.AicAboveBest(fit) < Leading;

    private static IEnumerable<AnalysisWarning> OfLimits(List<ModelFit> fits)
    {
        string Names(Func<ModelFit, bool> isOne) => List(fits.Where(isOne).Select(fit => fit.Name), 14);
        if (Names(fit => fit.Predictions[0].Mst.IsInfinite) is [_, ..] infinite)
        {
            yield return new(
                "infinite_mst",
                $"{Opening(fits, Leading)} the MST is infinite under {infinite}.",
                "Do not use these to compare MSTs.");
        }

        if (Names(fit => fit.IsAtBoundary) is [_, ..] bounded)
        {
            yield return new(
                "boundary_fit",
                $"{Opening(fits, Leading)} a parameter is at its limit, as when nobody is cured, under {bounded}.",
                "Do not rely on their intervals.");
        }
    }

    private static string Opening(List<ModelFit> close, double within = ModelSurvey.CloseAic) =>
        $"In group {Quote(close[0].Group)}, within {within} of the best AIC,";

    /// <summary>Where follow-up is warned of, that already says that the group's cure and MST are unsettled.</summary>
    private static string? OnGroup(ModelSurvey survey, GroupSummary group, List<ModelFit> close) =>
        survey.Options.Horizon is not null ? OnMst(close)
        : group.Diagnostics.HasSufficientFollowUp ? OnCure(close) ?? OnMst(close)
        : null;

    private static string? OnCure(List<ModelFit> close) =>
        close.Find(fit => fit.Predictions[0].Cure.Value > LeastCure) is { } with
        && close.Find(fit => fit.Predictions[0].Cure.Value == 0) is { } without
            ? $"{Opening(close)} {with.Name} levels off at {Percent(with.Predictions[0].Cure.Value)}, but "
                + $"{without.Name} has nobody cured."
            : null;

    /// <summary>An MST disagrees with the best fit's if each is outside the other's interval.</summary>
    private static string? OnMst(List<ModelFit> close)
    {
        static bool Excludes(Estimate one, Estimate other) => other.Value < one.Lower || other.Value > one.Upper;
        var best = close[0].Predictions[0].Mst;
        bool Differs(ModelFit fit) => Excludes(best, fit.Predictions[0].Mst) && Excludes(fit.Predictions[0].Mst, best);
        return close.Find(Differs) is { } rival
            ? $"{Opening(close)} the MST is {best} under {close[0].Name}, but {rival.Predictions[0].Mst} under "
                + $"{rival.Name}."
            : null;
    }

    /// <summary>A fit with nobody cured is compared with its like only, as its MST is of everyone.</summary>
    private static IEnumerable<string?> OnDifferences(ModelSurvey survey, List<ModelFit> first, List<ModelFit> second)
    {
        var pairs = (
            from a in first
            from b in second
            let excess = survey.AicAboveBest(a) + survey.AicAboveBest(b)
            where excess <= ModelSurvey.CloseAic && a.Predictions[0].Cure.Value > 0 == b.Predictions[0].Cure.Value > 0
            orderby excess
            select (First: a, Second: b)).ToList();


        // A verdict that turns on the last decimal of a p-value is no disagreement: the estimates must differ too.
        string? On(string quantity, Func<Prediction, Estimate> of)
        {
            var tests = (
                from pair in pairs
                let test = survey.Options.Interval.Wald(MomentOf(pair.First, of) - MomentOf(pair.Second, of))
                where test.PValue is not null
                let verdict = test.Lower > 0 ? $"higher in {Quote(pair.First.Group)}"
                    : test.Upper < 0 ? $"higher in {Quote(pair.Second.Group)}"
                    : "not clearly different"
                select new { test, verdict, Words = $"{verdict} by {pair.First.Name} against {pair.Second.Name}" })
                .ToList();
            var rival = tests.Find(other => other.verdict != tests[0].verdict
                && Math.Abs((other.test.Estimate - tests[0].test.Estimate)!.Value) > tests[0].test.StandardError);
            return rival is null
                ? null
                : $"Within {ModelSurvey.CloseAic} of the best AIC, the {quantity} is {tests[0].Words}, but "
                    + $"{rival.Words}.";
        }

        return [On("MST", prediction => prediction.Mst), On("cure fraction", prediction => prediction.Cure)];
    }

    private static Moment MomentOf(ModelFit fit, Func<Prediction, Estimate> of) =>
        of(fit.Predictions[0]) is { Value: { } value, StandardError: { } error }
            ? new(value, error * error)
            : Moment.Undetermined;
}
