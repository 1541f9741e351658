using MstInterop.Core;
using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>Warns where families that fit about equally well lead to different conclusions.</summary>
internal static class SurveyWarnings
{
    private const string Undecided = "The data do not settle this: report the range, not the best fit alone.";

    public static IEnumerable<AnalysisWarning> Of(ModelSurvey survey)
    {
        List<ModelFit> Close(GroupSummary group) =>
            [.. survey.Ranked(group.Label).Where(fit => survey.AicAboveBest(fit) <= ModelSurvey.CloseAic)];

        var close = survey.Groups.Select(Close).ToList();
        IEnumerable<string?> disagreements =
        [
            .. survey.Options.Horizon is null ? close.Select(OnCure) : [],
            .. close.Select(OnMst),
            .. close is [var first, var second] ? OnDifferences(survey, first, second) : [],
        ];
        return
        [
            .. disagreements.OfType<string>().Select(seen => new AnalysisWarning("models_disagree", seen, Undecided)),
            .. survey.Models.GroupBy(fit => fit.Group).SelectMany(OfLimits),
        ];
    }

    public static AnalysisWarning OfFailed(IGrouping<string, string> names) => new(
        "no_fit",
        $"In group {Quote(names.Key)} the likelihood has no maximum for: {List(names, 14)}.",
        "Use the other families.");

    private static IEnumerable<AnalysisWarning> OfLimits(IGrouping<string, ModelFit> fits)
    {
        string Names(Func<ModelFit, bool> isOne) => List(fits.Where(isOne).Select(fit => fit.Name), 14);
        if (Names(fit => fit.Predictions[0].Mst.IsInfinite) is [_, ..] infinite)
        {
            yield return new(
                "infinite_mst",
                $"In group {Quote(fits.Key)} the MST is infinite under: {infinite}.",
                "Do not use these to compare MSTs.");
        }

        if (Names(fit => fit.IsAtBoundary) is [_, ..] bounded)
        {
            yield return new(
                "boundary_fit",
                $"In group {Quote(fits.Key)} a parameter is at its limit, as when nobody is cured, under: {bounded}.",
                "Do not rely on their intervals.");
        }
    }

    /// <summary>A Gompertz law with a falling hazard levels off, so it is a cure model in disguise.</summary>
    private static bool LevelsOff(ModelFit fit) =>
        fit.Predictions[0].Cure.Value > 0
        || (fit.Model == Name(LatencyModel.Gompertz) && fit.Predictions[0].Mst.IsInfinite);

    private static string Opening(List<ModelFit> close) =>
        $"In group {Quote(close[0].Group)}, within {ModelSurvey.CloseAic} of the best AIC,";

    private static string? OnCure(List<ModelFit> close) =>
        (close.Find(LevelsOff), close.Find(fit => !LevelsOff(fit))) is ({ } with, { } without)
            ? $"{Opening(close)} {with.Name} levels off, but {without.Name} has nobody cured."
            : null;

    /// <summary>An MST disagrees with the best fit's if it is outside that one's interval.</summary>
    private static string? OnMst(List<ModelFit> close)
    {
        static double Size(ModelFit fit) =>
            fit.Predictions[0].Mst is { IsInfinite: false } mst ? mst.Value ?? double.NaN : double.PositiveInfinity;

        var best = close[0].Predictions[0].Mst;
        bool Differs(ModelFit fit) =>
            fit.Predictions[0].Mst.IsInfinite != best.IsInfinite || Size(fit) < best.Lower || Size(fit) > best.Upper;
        return close.Find(Differs) is { } rival
            ? $"{Opening(close)} the MST is {best} under {close[0].Name}, but {rival.Predictions[0].Mst} under "
                + $"{rival.Name}."
            : null;
    }

    private static IEnumerable<string?> OnDifferences(ModelSurvey survey, List<ModelFit> first, List<ModelFit> second)
    {
        var pairs = (
            from a in first
            from b in second
            let excess = survey.AicAboveBest(a) + survey.AicAboveBest(b)
            where excess <= ModelSurvey.CloseAic
            orderby excess
            select (First: a, Second: b)).ToList();

        string? On(string quantity, Func<Prediction, Estimate> of)
        {
            var verdicts = pairs
                .Select(pair =>
                    (pair.First, pair.Second, Verdict: Verdict(pair.First, pair.Second, of, survey.Options.Interval)))
                .Where(pair => pair.Verdict is not null)
                .DistinctBy(pair => pair.Verdict)
                .Select(pair => $"{pair.Verdict} by {pair.First.Name} against {pair.Second.Name}")
                .ToList();
            return verdicts.Count > 1
                ? $"Within {ModelSurvey.CloseAic} of the best AIC, the {quantity} is {string.Join(", but ", verdicts)}."
                : null;
        }

        return [On("MST", prediction => prediction.Mst), On("cure fraction", prediction => prediction.Cure)];
    }

    private static string? Verdict(ModelFit first, ModelFit second, Func<Prediction, Estimate> of, Hypothesis interval)
    {
        Moment Of(ModelFit fit) => of(fit.Predictions[0]) is { Value: { } value, StandardError: { } error }
            ? new(value, error * error)
            : Moment.Undetermined;
        return interval.Wald(Of(first) - Of(second)) switch
        {
            { PValue: null } => null,
            { Lower: > 0 } => $"higher in {Quote(first.Group)}",
            { Upper: < 0 } => $"higher in {Quote(second.Group)}",
            _ => "not clearly different",
        };
    }
}
