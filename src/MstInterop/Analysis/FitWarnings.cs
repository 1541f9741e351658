using MstInterop.Core;
using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>The warning that a parametric law does not fit.</summary>
internal static class FitWarnings
{
    /// <summary>The size of the tests of fit, over all groups.</summary>
    private const double Size = 0.04;

    /// <summary>A law is beaten by a rival whose AIC is lower by more than this.</summary>
    private const double Beaten = 6;

    /// <summary>In a larger group the test of fit needs no help, and rivals would be costly.</summary>
    private const int MostWithRivals = 5000;

    /// <summary>A light tail and a heavy one.</summary>
    private static readonly LatencyModel[] Rivals = [LatencyModel.Weibull, LatencyModel.Lognormal];

    /// <param name="model">A group's model; in a survey, its best.</param>
    /// <param name="fit">The fit behind it.</param>
    /// <param name="groups">The number of groups that are tested.</param>
    /// <param name="options">The options.</param>
    public static IEnumerable<AnalysisWarning> Of(ModelFit model, Fit fit, int groups, AnalysisOptions options)
    {
        var isSurvey = options is SurveyOptions;
        if ((ByTest(fit, groups, options) ?? (isSurvey ? null : ByRivals(fit))) is { } evidence)
        {
            var law = isSurvey ? $"even the best law, {model.Name}," : $"the {model.Name} law";
            var warning = new AnalysisWarning(
                "poor_fit",
                $"In group {Quote(model.Group)} {law} does not fit{evidence}. Its estimates may be biased, and their "
                    + "intervals do not allow for that.",
                isSurvey ? "Prefer the Kaplan-Meier estimates." : "Try another family ({model}).");
            yield return Advice.For(warning, options, Advice.WithoutFamily(options));
        }
    }

    private static string? ByTest(Fit fit, int groups, AnalysisOptions options) =>
        fit.TestFit() is { Worst: var (from, to, observed, expected) } test && test.PValue < Size / Math.Max(groups, 2)
            ? $" ({WarningWords.P(test.PValue)}): from {options.Time(from)} to {options.Time(to)} it expects "
                + $"{Number(expected)} {(options.IsRelative ? "excess " : "")}events, and there are {Number(observed)}"
            : null;

    private static string? ByRivals(Fit fit)
    {
        if (fit is not ParametricFit { Sample.Count: <= MostWithRivals } own)
        {
            return null;
        }

        var best = Rivals.Where(family => family != own.Model.Family)
            .Select(family => (own.Model with { Family = family }).Maximise(own.Sample))
            .Where(rival => rival.Succeeded)
            .MinBy(rival => rival.Value.Aic)?.Value;
        return own.Aic - best?.Aic is > Beaten and var gap
            ? $": the AIC of the {best!.Model.Name} law is lower by {Number(gap)}"
            : null;
    }
}
